//! Lends a `Box` inside its enum without making one.

use core::mem::{MaybeUninit, transmute_copy};
use core::ptr;

use crate::payload::codec::Codec;

/// The bytes of an enum value that holds a `Box`, with a hole where the `Box` goes.
///
/// Making or moving a `Box` asserts that nothing else points to its pointee, which is false while
/// a view is alive. So a value is lent by copying its image, which was made at compile time, and
/// writing the pointer into the hole.
pub struct Image<E> {
    bytes: MaybeUninit<E>,
    hole: usize,
}

impl<E> Image<E> {
    /// For a variant that holds no `Box`.
    pub const NONE: Self = Self { bytes: MaybeUninit::uninit(), hole: 0 };

    #[must_use]
    pub const fn is_needed<C: Codec>() -> bool {
        C::SHAPE.unique
    }

    /// # Safety
    ///
    /// This runs at compile time, `is_needed::<C>()`, and the result is never used or dropped.
    #[must_use]
    pub const unsafe fn stand_in<C: Codec>() -> C::Value {
        // SAFETY: a unique payload is one pointer, and this one has the size and alignment.
        unsafe { transmute_copy(&C::STAND_IN) }
    }

    /// # Safety
    ///
    /// `field` is the only field of `value`, and a unique payload.
    #[must_use]
    pub const unsafe fn of<T>(value: &MaybeUninit<E>, field: &T) -> Self {
        // SAFETY: the field lies inside the value.
        let hole = unsafe { ptr::from_ref(field).byte_offset_from_unsigned(value) };
        // SAFETY: a copy of a `MaybeUninit` asserts nothing.
        let mut image = Self { bytes: unsafe { ptr::read(value) }, hole };
        // SAFETY: the hole is as the caller says. Clearing it keeps the stand-in out of the binary.
        unsafe { Self::fill(&mut image.bytes, hole, ptr::null_mut()) };
        image
    }

    /// Makes `slot` the value whose `Box` has this `pointer`.
    ///
    /// # Safety
    ///
    /// The image is not [`Self::NONE`].
    #[inline(always)]
    pub(super) unsafe fn write(self, slot: &mut MaybeUninit<E>, pointer: *mut u8) {
        *slot = self.bytes;
        // SAFETY: the slot has the image's bytes, and so its hole.
        unsafe { Self::fill(slot, self.hole, pointer) }
    }

    /// # Safety
    ///
    /// `bytes` has a pointer at the offset `hole`.
    #[inline(always)]
    const unsafe fn fill(bytes: &mut MaybeUninit<E>, hole: usize, pointer: *mut u8) {
        // SAFETY: the caller's promise.
        unsafe { bytes.as_mut_ptr().wrapping_byte_add(hole).cast::<*mut u8>().write_unaligned(pointer) }
    }
}

/// The [`Image`] of a variant with one field. It expands to unsafe calls, which hold if `$codec`
/// is that of the field.
#[doc(hidden)]
#[macro_export]
macro_rules! __image {
    ($codec:ty, $variant:ident, $field:tt) => {
        const {
            if $crate::__private::Image::<Self>::is_needed::<$codec>() {
                let __value = $crate::__private::MaybeUninit::new(Self::$variant {
                    $field: $crate::__private::Image::<Self>::stand_in::<$codec>(),
                });
                match $crate::__private::MaybeUninit::assume_init_ref(&__value) {
                    Self::$variant { $field: __field } => $crate::__private::Image::of(&__value, __field),
                    _ => $crate::__private::Image::NONE,
                }
            } else {
                $crate::__private::Image::NONE
            }
        }
    };
}
