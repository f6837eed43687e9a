//! Lends the enum to code that was written for it.

use core::mem::MaybeUninit;

use super::bits::Bits;
use super::dispatch::Known;
use super::{Image, Schema, Visitor, Word, is_whole};
use crate::payload::codec::Codec;

/// Points at an `E` that is equal to the packed one, and must only be borrowed. It is in the
/// value's cell, or else in `slot`.
pub(super) struct Lend<'a, E> {
    pub(super) bits: Bits,
    pub(super) slot: &'a mut MaybeUninit<E>,
}

impl<E: Schema> Visitor<E> for Lend<'_, E> {
    type Output = *const E;

    #[inline(always)]
    unsafe fn unit(self, value: E) -> *const E {
        self.slot.write(value)
    }

    #[inline(always)]
    unsafe fn fields<const I: usize, C: Codec>(self, build: impl Fn(C::Value) -> E) -> *const E {
        // SAFETY: the caller names the variant.
        let raw = unsafe { Known::<E, I>::CODER.decode(self.bits) };
        if is_whole::<E, I>() {
            return raw.ptr();
        }
        // SAFETY: rule 3 of `Payload` allows a copy that is only borrowed, and this is no `Box`.
        self.slot.write(build(unsafe { C::from_raw(raw) }))
    }

    #[inline(always)]
    unsafe fn boxed<const I: usize, C: Codec>(
        self,
        build: impl Fn(C::Value) -> E,
        image: Image<E>,
    ) -> *const E {
        if const { C::SHAPE.unique } {
            // SAFETY: the caller names the variant.
            let raw = unsafe { Known::<E, I>::CODER.decode(self.bits) };
            // The enum may keep its discriminant in the null pointer, so `None` is built for real.
            if const { C::SHAPE.nonzero } || raw.bits != 0 {
                // SAFETY: the caller gives the image of a variant that holds a `Box`.
                unsafe { image.write(self.slot, raw.ptr) };
                return self.slot.as_ptr();
            }
        }
        // SAFETY: the caller names the variant, and there is no `Box` to make.
        unsafe { self.fields::<I, C>(build) }
    }
}

impl<E: Schema<Holder = H>, H> Word<E, H> {
    /// The value as an `E`, which is rebuilt in `slot` unless it is on the heap.
    ///
    /// # Safety
    ///
    /// The value is of this `variant`.
    #[inline(always)]
    pub(super) unsafe fn lend<'a>(&'a self, variant: usize, slot: &'a mut MaybeUninit<E>) -> &'a E {
        // SAFETY: the caller names the variant.
        let value = unsafe { E::visit(variant, Lend { bits: self.bits(), slot }) };
        // SAFETY: the cell, the slot and all that the value owns stay as they are during `'a`.
        unsafe { &*value }
    }

    #[inline(always)]
    pub fn with<R>(&self, f: impl FnOnce(&E) -> R) -> R {
        let mut slot = MaybeUninit::uninit();
        // SAFETY: that is the variant.
        f(unsafe { self.lend(self.variant(), &mut slot) })
    }
}
