//! Lends the enum to code that was written for it.

use core::marker::PhantomData;
use core::mem::MaybeUninit;

use super::bits::Bits;
use super::known::Known;
use super::{Image, Schema, Visitor, Word, is_whole};
use crate::payload::codec::Codec;

/// Points at an `E` that is equal to the packed one, and must only be borrowed. It is in the
/// value's cell, or else in `slot`.
struct Lend<'a, E> {
    bits: Bits,
    slot: &'a mut MaybeUninit<E>,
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

/// Where a lent value is rebuilt, and where it then is.
pub(super) struct Slot<'a, E> {
    rebuilt: *mut MaybeUninit<E>,
    value: *const E,
    borrow: PhantomData<&'a mut MaybeUninit<E>>,
}

impl<'a, E: Schema> Slot<'a, E> {
    #[inline(always)]
    pub(super) fn new(room: &'a mut MaybeUninit<E>) -> Self {
        Self { rebuilt: room, value: core::ptr::null(), borrow: PhantomData }
    }

    /// # Safety
    ///
    /// `bits` are those of a live value of this `variant`.
    #[inline(always)]
    pub(super) unsafe fn fill(&mut self, bits: Bits, variant: usize) {
        // SAFETY: the room is ours during `'a`, and nothing borrows it while we are borrowed mutably.
        let slot = unsafe { &mut *self.rebuilt };
        // SAFETY: the caller names the variant.
        self.value = unsafe { E::visit(variant, Lend { bits, slot }) };
    }

    /// # Safety
    ///
    /// The slot was filled, and that value is borrowed for as long as the result.
    #[inline(always)]
    pub(super) unsafe fn get(&self) -> &E {
        // A pointer that is the same on every path lets the value live in registers.
        let value = if const { E::LAYOUT.spills_whole() } { self.value } else { self.rebuilt.cast() };
        // SAFETY: the cell, the slot and all that the value owns stay as they are.
        unsafe { &*value }
    }
}

impl<E: Schema<Holder = H>, H> Word<E, H> {
    #[inline(always)]
    pub fn with<R>(&self, f: impl FnOnce(&E) -> R) -> R {
        let mut room = MaybeUninit::uninit();
        let mut slot = Slot::new(&mut room);
        // SAFETY: that is the variant.
        self.dispatch(
            #[inline(always)]
            |variant| unsafe { slot.fill(self.bits(), variant) },
        );
        // SAFETY: the slot was filled from `self`.
        f(unsafe { slot.get() })
    }
}
