//! `#[nanbox(with = …)]`: another crate's type as a payload.

use core::marker::PhantomData;
use core::mem::{forget, needs_drop};

use super::{Payload, Raw};
use crate::error::Misfit;
use crate::shape::Shape;

/// Stores another crate's `Copy` type `T` as a payload, for a field with `#[nanbox(with = Self)]`.
///
/// ```
/// use core::net::Ipv4Addr;
/// use nanbox_core::{Convert, NanBox};
///
/// struct AsNumber;
///
/// impl Convert<Ipv4Addr> for AsNumber {
///     type Stored = u32;
///
///     fn store(address: Ipv4Addr) -> u32 { address.to_bits() }
///     fn load(number: u32) -> Ipv4Addr { Ipv4Addr::from_bits(number) }
/// }
///
/// #[derive(NanBox)]
/// enum Value { Number(f64), Host(#[nanbox(with = AsNumber)] Ipv4Addr) }
///
/// assert_eq!(PackedValue::Host(Ipv4Addr::LOCALHOST).as_host(), Some(Ipv4Addr::LOCALHOST));
/// ```
///
/// For a handle that owns something or borrows, implement [`Adapter`].
pub trait Convert<T: Copy> {
    /// What the word holds. It must not be a nested enum.
    type Stored: Payload + Copy + Send + Sync + 'static;

    /// Converts a value that is being packed. If it panics, that value is leaked.
    fn store(value: T) -> Self::Stored;

    /// Undoes `store`. It is called for every read, and `try_from_bits` can call it with any
    /// `Stored`. If it panics, the process aborts.
    fn load(stored: Self::Stored) -> T;
}

/// [`Payload`] for another crate's type `T`, in a field with `#[nanbox(with = Self)]`.
///
/// The field is viewed by value if it is `Copy`, and else through [`Lent`](crate::Lent). The manual's
/// reference has an example.
///
/// # Safety
///
/// The first three rules of [`Payload`] hold of `T` with these items.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is no adapter for `{T}`",
    note = "implement `Convert<{T}>` for it if that type is `Copy`, or else `Adapter<{T}>`"
)]
pub unsafe trait Adapter<T> {
    /// As [`Payload::SHAPE`].
    const SHAPE: Shape;

    /// As [`Payload::to_raw`].
    fn to_raw(value: &T) -> Raw;

    /// As [`Payload::from_raw`].
    ///
    /// # Safety
    ///
    /// `raw` came from `to_raw` of a value that was then forgotten, or `SHAPE` accepts it.
    unsafe fn from_raw(raw: Raw) -> T;

    #[doc(hidden)]
    #[inline(always)]
    fn try_to_raw(value: &T) -> Result<Raw, Misfit> {
        Ok(Self::to_raw(value))
    }
}

// SAFETY: the word holds a `Copy` payload that any thread may have, and safe code makes the `T` of it.
// That is `Copy` too, so it has no `Cell`, `Box` or `&mut`.
#[diagnostic::do_not_recommend]
unsafe impl<T: Copy, A: Convert<T>> Adapter<T> for A {
    const SHAPE: Shape = match A::Stored::SHAPE {
        shape if shape.is_nested() => Shape::unfit_type::<T>(),
        shape => Shape { builtin: false, ..shape },
    };

    #[inline(always)]
    fn to_raw(value: &T) -> Raw {
        A::store(*value).to_raw()
    }

    #[inline(always)]
    fn try_to_raw(value: &T) -> Result<Raw, Misfit> {
        A::store(*value).try_to_raw()
    }

    #[inline(always)]
    unsafe fn from_raw(raw: Raw) -> T {
        /// Unwinding would drop the borrowed copy of an owner that stands beside this field.
        struct Abort;

        impl Drop for Abort {
            fn drop(&mut self) {
                panic!("`Convert::load` must not panic")
            }
        }

        let abort = Abort;
        // SAFETY: the `Raw` and the shape are those of the stored type.
        let value = A::load(unsafe { A::Stored::from_raw(raw) });
        forget(abort);
        value
    }
}

/// The adapter of a codec. The type of a view names none, since it does not depend on it.
///
/// # Safety
///
/// As for [`Adapter`].
pub unsafe trait Adapts<T> {
    const SHAPE: Shape;

    fn to_raw(value: &T) -> Result<Raw, Misfit>;

    /// # Safety
    ///
    /// As for [`Adapter::from_raw`].
    unsafe fn from_raw(raw: Raw) -> T;
}

/// The adapter `A`.
pub struct With<A>(PhantomData<A>);

// SAFETY: the contract of `A`.
unsafe impl<T, A: Adapter<T>> Adapts<T> for With<A> {
    const SHAPE: Shape = Shape {
        owns: A::SHAPE.owns || needs_drop::<T>(),
        in_word: false,
        unlendable: false,
        adapted: true,
        ..A::SHAPE
    };

    #[inline(always)]
    fn to_raw(value: &T) -> Result<Raw, Misfit> {
        A::try_to_raw(value)
    }

    #[inline(always)]
    unsafe fn from_raw(raw: Raw) -> T {
        // SAFETY: the `Raw` and the shape are the adapter's.
        unsafe { A::from_raw(raw) }
    }
}

// SAFETY: nothing is stored with an unfit shape.
unsafe impl<T> Adapts<T> for () {
    const SHAPE: Shape = Shape::unfit_type::<T>();

    fn to_raw(_: &T) -> Result<Raw, Misfit> {
        super::codec::never_stored_so()
    }

    unsafe fn from_raw(_: Raw) -> T {
        super::codec::never_stored_so()
    }
}
