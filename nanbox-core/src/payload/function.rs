//! Function pointers.
//!
//! No impl can cover a signature with references, such as `fn(&mut Vm)`, since it is generic
//! over a lifetime. The derive finds those through [`probe`](super::probe) and stores them by
//! the same two functions.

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
        // SAFETY: the value is its pointer, which is never null, and is `Copy`.
        unsafe impl<R, $($arg),*> Payload for $($qualifier)* fn($($arg),*) -> R {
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
