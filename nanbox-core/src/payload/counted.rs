//! `Rc`, `Arc` and their `Weak`s, and the views that borrow them without touching a count.

macro_rules! counted {
    ($module:ident, $Strong:ident, $StrongRef:ident, $WeakRef:ident, $to_strong:ident) => {
        pub(crate) mod $module {
            use alloc::$module::{$Strong, Weak};
            use core::fmt;
            use core::marker::PhantomData;
            use core::mem::ManuallyDrop;
            use core::ptr::{self, NonNull};

            use crate::payload::{Payload, Raw, Unique};
            use crate::shape::Shape;

            #[doc = concat!("A borrowed [`", stringify!($Strong), "<T>`]. Making, copying and dropping it leave the count alone.")]
            ///
            /// It dereferences to `T`. Functions that could hide a method of `T` are called as
            #[doc = concat!("`", stringify!($StrongRef), "::ptr_eq(a, b)`.")]
            #[repr(transparent)]
            pub struct $StrongRef<'a, T> {
                /// From `into_raw` of a pointer that lives for `'a`. A `&T` would not do: it
                /// gives no right to the counts in front of the value.
                ptr: NonNull<T>,
                borrow: PhantomData<&'a $Strong<T>>,
            }

            impl<'a, T> $StrongRef<'a, T> {
                /// The pointee, for as long as the packed value is borrowed.
                #[inline(always)]
                #[must_use]
                pub fn into_ref(self) -> &'a T {
                    // SAFETY: a strong pointer keeps the value alive during `'a`.
                    unsafe { self.ptr.as_ref() }
                }

                /// A new owner of the allocation.
                #[inline(always)]
                #[must_use]
                pub fn $to_strong(self) -> $Strong<T> {
                    $Strong::clone(&self.lend())
                }

                /// Whether both point to one allocation.
                #[inline(always)]
                #[must_use]
                pub fn ptr_eq(this: Self, other: $StrongRef<'_, T>) -> bool {
                    this.ptr == other.ptr
                }

                /// The address of the pointee.
                #[inline(always)]
                #[must_use]
                pub fn as_ptr(this: Self) -> *const T {
                    this.ptr.as_ptr()
                }

                /// How many owners the allocation has.
                #[must_use]
                pub fn strong_count(this: Self) -> usize {
                    $Strong::strong_count(&this.lend())
                }

                /// A new weak pointer to the allocation.
                #[must_use]
                pub fn downgrade(this: Self) -> Weak<T> {
                    $Strong::downgrade(&this.lend())
                }

                #[inline(always)]
                fn lend(self) -> ManuallyDrop<$Strong<T>> {
                    // SAFETY: the pointer came from `into_raw`, and the result is never dropped.
                    ManuallyDrop::new(unsafe { $Strong::from_raw(self.ptr.as_ptr()) })
                }
            }

            impl<T> core::ops::Deref for $StrongRef<'_, T> {
                type Target = T;

                #[inline(always)]
                fn deref(&self) -> &T {
                    self.into_ref()
                }
            }

            impl<T> From<$StrongRef<'_, T>> for $Strong<T> {
                fn from(borrowed: $StrongRef<'_, T>) -> Self {
                    borrowed.$to_strong()
                }
            }

            like_a_reference!($StrongRef);

            // SAFETY: the value is its pointer; a copy that is never dropped leaves the count
            // right, and the view offers only what a reference to the pointer does.
            unsafe impl<T> Payload for $Strong<T> {
                const SHAPE: Shape = Shape::pointer::<T>().nonzero().aligned().of::<Self>();
                const VIEW_IS_RAW: bool = true;

                type View<'a>
                    = $StrongRef<'a, T>
                where
                    T: 'a;

                #[inline(always)]
                fn to_raw(&self) -> Raw {
                    // SAFETY: `into_raw` consumes the copy without touching the count.
                    Raw::from_ptr($Strong::into_raw(unsafe { ptr::read(self) }))
                }

                #[inline(always)]
                unsafe fn from_raw(raw: Raw) -> Self {
                    // SAFETY: the pointer came from `into_raw`, and its count is still held.
                    unsafe { $Strong::from_raw(raw.ptr()) }
                }

                #[inline(always)]
                unsafe fn view<'a>(raw: Raw) -> Self::View<'a>
                where
                    Self: 'a,
                {
                    // SAFETY: `into_raw` never returns null.
                    $StrongRef { ptr: unsafe { NonNull::new_unchecked(raw.ptr()) }, borrow: PhantomData }
                }
            }

            // SAFETY: `get_mut` of the pointer itself decides.
            unsafe impl<T> Unique for $Strong<T> {
                type Target = T;

                #[inline]
                unsafe fn get_mut<'a>(raw: Raw) -> Option<&'a mut T> {
                    // SAFETY: the caller has the value to itself.
                    let mut lent = unsafe { Self::view(raw) }.lend();
                    let target = ptr::from_mut($Strong::get_mut(&mut lent)?);
                    // SAFETY: there is no other owner, and during `'a` nobody can make one.
                    Some(unsafe { &mut *target })
                }
            }

            #[doc = concat!("A borrowed [`", stringify!($module), "::Weak<T>`](Weak).")]
            #[repr(transparent)]
            pub struct $WeakRef<'a, T> {
                /// From `to_raw` of a `Weak` that lives for `'a`.
                ptr: *const T,
                borrow: PhantomData<&'a Weak<T>>,
            }

            impl<T> $WeakRef<'_, T> {
                /// A new owner of the allocation, if the pointee still lives.
                #[inline]
                #[must_use]
                pub fn upgrade(self) -> Option<$Strong<T>> {
                    self.lend().upgrade()
                }

                /// A new weak pointer to the allocation.
                #[inline]
                #[must_use]
                pub fn to_weak(self) -> Weak<T> {
                    Weak::clone(&self.lend())
                }

                /// How many owners the allocation has.
                #[must_use]
                pub fn strong_count(self) -> usize {
                    self.lend().strong_count()
                }

                /// Whether both point to one allocation, or both to none.
                #[must_use]
                pub fn ptr_eq(self, other: $WeakRef<'_, T>) -> bool {
                    self.ptr == other.ptr
                }

                #[inline(always)]
                fn lend(self) -> ManuallyDrop<Weak<T>> {
                    // SAFETY: the pointer came from `to_raw`, and the result is never dropped.
                    ManuallyDrop::new(unsafe { Payload::from_raw(Raw::from_ptr(self.ptr)) })
                }
            }

            impl<T> Clone for $WeakRef<'_, T> {
                fn clone(&self) -> Self {
                    *self
                }
            }

            impl<T> Copy for $WeakRef<'_, T> {}

            impl<T> fmt::Debug for $WeakRef<'_, T> {
                fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                    fmt::Debug::fmt(&*self.lend(), f)
                }
            }

            // SAFETY: the value is its pointer, and a copy that is never dropped leaves the count
            // right. `Weak::new()` has an address of all ones, which
            // fits no field, so it is stored as `ptr::dangling()`; `to_raw` makes sure that no
            // real pointee is there.
            unsafe impl<T> Payload for Weak<T> {
                const SHAPE: Shape = <$Strong<T>>::SHAPE;
                const VIEW_IS_RAW: bool = true;

                type View<'a>
                    = $WeakRef<'a, T>
                where
                    T: 'a;

                #[inline(always)]
                fn to_raw(&self) -> Raw {
                    if self.ptr_eq(&Weak::new()) {
                        return Raw::from_ptr(ptr::dangling::<T>());
                    }
                    // SAFETY: `into_raw` consumes the copy without touching the count.
                    let pointer = Weak::into_raw(unsafe { ptr::read(self) });
                    // The counts lie between the lowest aligned address and any pointee.
                    assert!(pointer != ptr::dangling());
                    Raw::from_ptr(pointer)
                }

                #[inline(always)]
                unsafe fn from_raw(raw: Raw) -> Self {
                    if raw.ptr::<T>() == ptr::dangling_mut() {
                        return Weak::new();
                    }
                    // SAFETY: the pointer came from `into_raw`, and its count is still held.
                    unsafe { Weak::from_raw(raw.ptr()) }
                }

                #[inline(always)]
                unsafe fn view<'a>(raw: Raw) -> Self::View<'a>
                where
                    Self: 'a,
                {
                    $WeakRef { ptr: raw.ptr(), borrow: PhantomData }
                }
            }
        }
    };
}

counted!(rc, Rc, RcRef, RcWeakRef, to_rc);
#[cfg(target_has_atomic = "ptr")]
counted!(sync, Arc, ArcRef, ArcWeakRef, to_arc);

#[cfg(target_has_atomic = "ptr")]
mod threads {
    use super::sync::{ArcRef, ArcWeakRef};

    // SAFETY: the view stands for `&Arc<T>`, which has these bounds.
    unsafe impl<T: Send + Sync> Send for ArcRef<'_, T> {}
    // SAFETY: sharing the view gives no more than a copy of it, which is `Send`.
    unsafe impl<T: Send + Sync> Sync for ArcRef<'_, T> {}
    // SAFETY: the view stands for `&Weak<T>`, which has these bounds.
    unsafe impl<T: Send + Sync> Send for ArcWeakRef<'_, T> {}
    // SAFETY: sharing the view gives no more than a copy of it, which is `Send`.
    unsafe impl<T: Send + Sync> Sync for ArcWeakRef<'_, T> {}
}
