//! Lends the enum to code that was written for it.

use core::hint::unreachable_unchecked;
use core::mem::MaybeUninit;

use super::bits::Bits;
use super::coder::Coder;
use super::known::Known;
use super::{Image, Schema, Visitor, Word};
use crate::Raw;
use crate::layout::Variant;
use crate::payload::codec::Codec;

/// What is known about a word besides its variant. There is no code for what it rules out.
pub(super) type Among = u8;
/// It is not spilled whole.
pub(super) const ANY: Among = 0;
/// It owns nothing.
pub(super) const IMMEDIATE: Among = 1;
/// It owns something, and its variant never allocates: an `Rc`, typically.
pub(super) const COUNTED: Among = 2;

const fn admits(among: Among, variant: &Variant) -> bool {
    match among {
        ANY => !variant.is_whole(),
        IMMEDIATE => !variant.always_owns(),
        _ => variant.shape.owns && !variant.allocates(),
    }
}

struct Rebuild<'a, E, const AMONG: Among> {
    bits: Bits,
    slot: &'a mut MaybeUninit<E>,
}

impl<E: Schema, const AMONG: Among> Rebuild<'_, E, AMONG> {
    /// # Safety
    ///
    /// The bits are of variant `I`.
    #[inline(always)]
    unsafe fn raw<const I: usize>(&self) -> Raw {
        if const { !admits(AMONG, &E::LAYOUT.variants[I]) } {
            // SAFETY: the caller of `rebuild` has ruled that out.
            unsafe { unreachable_unchecked() }
        }
        let coder = Known::<E, I>::CODER;
        // SAFETY: the caller names the variant, and a word on the heap owns its cell.
        unsafe { coder.decode_as(self.bits, AMONG == ANY && coder.is_on_heap(self.bits.word())) }
    }
}

impl<E: Schema, const AMONG: Among> Visitor<E> for Rebuild<'_, E, AMONG> {
    type Output = ();

    #[inline(always)]
    unsafe fn unit(self, value: E) {
        self.slot.write(value);
    }

    #[inline(always)]
    unsafe fn fields<const I: usize, C: Codec>(self, build: impl Fn(C::Value) -> E) {
        // SAFETY: the caller names the variant.
        let raw = unsafe { self.raw::<I>() };
        // SAFETY: rule 3 of `Payload` allows a copy that is only borrowed, and this is no `Box`.
        self.slot.write(build(unsafe { C::from_raw(raw) }));
    }

    #[inline(always)]
    unsafe fn boxed<const I: usize, C: Codec>(self, build: impl Fn(C::Value) -> E, image: Image<E>) {
        if const { C::SHAPE.unique } {
            // SAFETY: the caller names the variant.
            let raw = unsafe { self.raw::<I>() };
            // The enum may keep its discriminant in the null pointer, so `None` is built for real.
            if const { C::SHAPE.nonzero } || raw.bits != 0 {
                // SAFETY: the caller gives the image of a variant that holds a `Box`.
                return unsafe { image.write(self.slot, raw.ptr) };
            }
        }
        // SAFETY: the caller names the variant, and there is no `Box` to make.
        unsafe { self.fields::<I, C>(build) }
    }
}

/// Rebuilds a value in `slot`, to be borrowed only.
///
/// # Safety
///
/// `bits` are those of a live value of this `variant`, and `AMONG` is true of them.
#[inline(always)]
pub(super) unsafe fn rebuild<E: Schema, const AMONG: Among>(
    slot: &mut MaybeUninit<E>,
    bits: Bits,
    variant: usize,
) {
    // SAFETY: the caller makes the same promise.
    unsafe { E::visit(variant, Rebuild::<E, AMONG> { bits, slot }) }
}

impl<E: Schema<Holder = H>, H> Word<E, H> {
    #[inline(always)]
    pub fn with<R>(&self, f: impl FnOnce(&E) -> R) -> R {
        let (bits, mut slot) = (self.bits(), MaybeUninit::<E>::uninit());
        let cell = self.dispatch(
            #[inline(always)]
            |variant| {
                if E::LAYOUT.variants[variant].is_whole() {
                    return Some(Coder::of::<E>(variant).cell(bits).cast_const().cast());
                }
                // SAFETY: that is the variant.
                unsafe { rebuild::<E, ANY>(&mut slot, bits, variant) };
                None
            },
        );
        // SAFETY: the cell or the slot has the value, and all that it owns stays while we are borrowed.
        f(unsafe { &*cell.unwrap_or(slot.as_ptr()) })
    }
}
