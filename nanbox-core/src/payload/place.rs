//! Pointers to the fields of a variant, nested in pairs, and what can be done to each field in turn.
#![expect(clippy::multiple_unsafe_ops_per_block, reason = "one argument covers the same call on both halves")]

/// A pointer to one field, or a pair of places.
pub trait Place: Copy {
    /// The fields, nested in the same way.
    type Value;

    /// Moves the fields out.
    ///
    /// # Safety
    ///
    /// The fields are live, and the caller does not use or drop them again.
    unsafe fn read(self) -> Self::Value;
}

/// A place whose fields all have `Clone`.
#[diagnostic::on_unimplemented(
    message = "`derived(Clone)` says that the enum's `Clone` is derived, but a field of this variant has no `Clone`",
    label = "a derived `clone` would need it",
    note = "remove `Clone` from `derived(…)`: the packed type then calls the enum's own impl"
)]
pub trait ClonePlace: Place {
    /// # Safety
    ///
    /// The fields may be borrowed during the call.
    unsafe fn cloned(self) -> Self::Value;
}

/// A place whose fields all have `PartialEq`.
#[diagnostic::on_unimplemented(
    message = "`derived(PartialEq)` says that the enum's `PartialEq` is derived, but a field of this variant has no `PartialEq`",
    label = "a derived `eq` would need it",
    note = "remove `PartialEq` from `derived(…)`: the packed type then calls the enum's own impl"
)]
pub trait EqPlace: Place {
    /// # Safety
    ///
    /// The fields of both places may be borrowed during the call.
    unsafe fn equals(self, other: Self) -> bool;
}

impl<T> Place for *const T {
    type Value = T;

    #[inline(always)]
    unsafe fn read(self) -> T {
        // SAFETY: the field is live, and the caller gives it up.
        unsafe { core::ptr::read(self) }
    }
}

#[diagnostic::do_not_recommend]
impl<T: Clone> ClonePlace for *const T {
    #[inline(always)]
    unsafe fn cloned(self) -> T {
        // SAFETY: the caller lends the field.
        T::clone(unsafe { &*self })
    }
}

#[diagnostic::do_not_recommend]
impl<T: PartialEq> EqPlace for *const T {
    #[inline(always)]
    unsafe fn equals(self, other: Self) -> bool {
        // SAFETY: the caller lends both fields.
        unsafe { T::eq(&*self, &*other) }
    }
}

impl<A: Place, B: Place> Place for (A, B) {
    type Value = (A::Value, B::Value);

    #[inline(always)]
    unsafe fn read(self) -> Self::Value {
        // SAFETY: the halves are different fields, and the caller gives up all of them.
        unsafe { (self.0.read(), self.1.read()) }
    }
}

#[diagnostic::do_not_recommend]
impl<A: ClonePlace, B: ClonePlace> ClonePlace for (A, B) {
    #[inline(always)]
    unsafe fn cloned(self) -> Self::Value {
        // SAFETY: the caller lends the fields of both halves.
        unsafe { (self.0.cloned(), self.1.cloned()) }
    }
}

#[diagnostic::do_not_recommend]
impl<A: EqPlace, B: EqPlace> EqPlace for (A, B) {
    #[inline(always)]
    unsafe fn equals(self, other: Self) -> bool {
        // SAFETY: the caller lends the fields of both halves of both places.
        unsafe { self.0.equals(other.0) && self.1.equals(other.1) }
    }
}
