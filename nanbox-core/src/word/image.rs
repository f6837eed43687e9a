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
    hole: Option<usize>,
}

impl<E> Image<E> {
    /// For a variant that can never hold a `Box`.
    pub const NONE: Self = Self { bytes: MaybeUninit::uninit(), hole: None };

    /// A `Box` of a type without values cannot be made, even as a stand-in, and is never lent.
    #[must_use]
    pub const fn is_needed<C: Codec>() -> bool {
        C::SHAPE.unique && !C::STAND_IN.is_null()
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
        let hole = unsafe { ptr::from_ref(field).byte_offset_from(value) } as usize;
        // SAFETY: a copy of a `MaybeUninit` asserts nothing.
        let mut image = Self { bytes: unsafe { ptr::read(value) }, hole: Some(hole) };
        // Clearing the hole keeps the stand-in out of the binary.
        Self::fill(&mut image.bytes, hole, ptr::null_mut());
        image
    }

    /// Gives `slot` the bytes of the value whose `Box` has this `pointer`.
    #[inline(always)]
    pub(super) fn write(self, slot: &mut MaybeUninit<E>, pointer: *mut u8) {
        let Some(hole) = self.hole else {
            unreachable!("a payload has the shape of a `Box`, but is none that can exist")
        };
        *slot = self.bytes;
        Self::fill(slot, hole, pointer);
    }

    #[inline(always)]
    const fn fill(bytes: &mut MaybeUninit<E>, hole: usize, pointer: *mut u8) {
        assert!(size_of::<E>().saturating_sub(hole) >= size_of::<*mut u8>());
        // SAFETY: the hole lies within `bytes`, which may hold anything.
        unsafe { bytes.as_mut_ptr().wrapping_byte_add(hole).cast::<*mut u8>().write_unaligned(pointer) }
    }
}
