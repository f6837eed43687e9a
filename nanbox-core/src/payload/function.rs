//! Function pointers.
//!
//! No impl can cover every signature with references, such as `fn(&mut Vm<'_>)`, since those are generic
//! over lifetimes. The derive finds them by their spelling or through [`probe`](super::probe), and stores
//! them by the same two functions. Neither works on an alias with a type parameter, so the common ones have impls.

use core::mem::transmute_copy;

use super::{Payload, Raw, view_by_value};
use crate::shape::Shape;

/// Code addresses have no alignment to rely on: Thumb sets their lowest bit.
pub(super) const SHAPE: Shape =
    Shape { copy: true, code: true, ..Shape::pointer::<u8>().nonzero().aligned() };

/// # Safety
///
/// `F` is a function pointer, or an `Option` of one.
#[inline(always)]
pub(super) unsafe fn to_raw<F>(function: &F) -> Raw {
    const { assert!(size_of::<F>() == size_of::<*const ()>()) };
    // SAFETY: the sizes are equal, and any initialised bytes are a valid raw pointer.
    Raw::from_ptr(unsafe { transmute_copy::<F, *const ()>(function) })
}

/// # Safety
///
/// `raw` came from `to_raw::<F>`, or is null if `F` is an `Option`.
#[inline(always)]
pub(super) unsafe fn from_raw<F>(raw: Raw) -> F {
    // SAFETY: the same bytes and provenance go back. The docs of `fn` ask for exactly this: a
    // transmute from a raw pointer, never from an integer.
    unsafe { transmute_copy::<*const (), F>(&raw.ptr::<()>().cast_const()) }
}

macro_rules! signature {
    ([$($qualifier:tt)*] $($arg:ident)*) => {
        signature!(impl [$($arg,)*] $($qualifier)* fn($($arg),*) -> R);
    };
    ($(#[$attribute:meta])* impl [$($generics:tt)*] $function:ty) => {
        $(#[$attribute])*
        // SAFETY: the value is its pointer, which is never null, and is `Copy`.
        unsafe impl<R, $($generics)*> Payload for $function {
            const SHAPE: Shape = SHAPE;
            const VALUE_IS_RAW: bool = true;
            view_by_value!();

            #[inline(always)]
            fn to_raw(&self) -> Raw {
                // SAFETY: `Self` is a function pointer.
                unsafe { to_raw(self) }
            }

            #[inline(always)]
            unsafe fn from_raw(raw: Raw) -> Self {
                // SAFETY: the caller promises that `raw` came from `to_raw`.
                unsafe { from_raw(raw) }
            }
        }
    };
}

macro_rules! signatures {
    ($($first:ident $($rest:ident)*)?) => {
        signature!([] $($first $($rest)*)?);
        signature!([unsafe] $($first $($rest)*)?);
        signature!([extern "C"] $($first $($rest)*)?);
        signature!([unsafe extern "C"] $($first $($rest)*)?);
        $(signatures!($($rest)*);)?
    };
}

signatures!(A B C D E F G H);

/// Each way to take the remaining arguments by value or by reference. The first word says whether one so far is
/// a reference: the other signatures have impls already.
macro_rules! borrowing {
    (plain $generics:tt $args:tt) => {};
    (borrows [$($generics:tt)*] [$($arg:tt)*]) => {
        signature! {
            #[allow(coherence_leak_check, reason = "`fn(&A)` is another type than `fn(A)` of a reference")]
            #[doc(hidden)]
            impl [$($generics)*] fn($($arg)*) -> R
        }
    };
    ($so_far:ident [$($generics:tt)*] [$($arg:tt)*] $next:ident $($rest:ident)*) => {
        borrowing!($so_far [$($generics)*] [$($arg)*]);
        borrowing!($so_far [$($generics)* $next,] [$($arg)* $next,] $($rest)*);
        borrowing!(borrows [$($generics)* $next: ?Sized,] [$($arg)* &$next,] $($rest)*);
        borrowing!(borrows [$($generics)* $next: ?Sized,] [$($arg)* &mut $next,] $($rest)*);
    };
}

borrowing!(plain [] [] A B C D);
