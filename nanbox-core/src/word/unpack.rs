//! From the word to the enum, or to nothing.

use core::mem::forget;

use super::bits::Bits;
use super::dispatch::{inlined, visit};
use super::known::Known;
use super::owners::dispatch_among;
use super::{Schema, Visitor, Word};
use crate::layout::Layout;
use crate::payload::codec::Codec;

impl<E: Schema<Holder = H>, H> Word<E, H> {
    #[inline(always)]
    pub fn unpack(self) -> E {
        // SAFETY: the bits meet the invariants, and `self` is given up.
        unsafe { unpack(self.into_bits()) }
    }
}

/// # Safety
///
/// `bits` meet the invariants of a packed `E`, and the caller gives them up.
#[inline(always)]
pub(super) unsafe fn unpack<E: Schema>(bits: Bits) -> E {
    // SAFETY: the caller makes the same promise.
    unsafe { visit::<E, _>(bits, Unpack(bits)) }
}

/// # Safety
///
/// As for [`unpack`]; the bits are of variant `I`, which has the codec `C`.
#[inline(always)]
pub(super) unsafe fn take<E: Schema, const I: usize, C: Codec>(bits: Bits) -> C::Value {
    let coder = Known::<E, I>::CODER;
    // SAFETY: the caller makes the same promise.
    let raw = unsafe { coder.decode(bits) };
    // SAFETY: by invariants 2 and 3 the bits own the value.
    let value = unsafe { C::from_raw(raw) };
    // SAFETY: the value is out of the cell, and the bits are not used again.
    unsafe { coder.release(bits) };
    value
}

struct Unpack(Bits);

impl<E: Schema> Visitor<E> for Unpack {
    type Output = E;

    #[inline(always)]
    unsafe fn unit(self, value: E) -> E {
        value
    }

    #[inline(always)]
    unsafe fn fields<const I: usize, C: Codec>(self, build: impl Fn(C::Value) -> E) -> E {
        // SAFETY: the caller names the variant, and `unpack` was given the bits.
        build(unsafe { take::<E, I, C>(self.0) })
    }
}

/// Up to this many reference-counted variants, their decrement is inlined.
const FEW_COUNTED: usize = 2;

/// Drops what the value owns.
///
/// # Safety
///
/// The value is not used or dropped again.
#[inline(always)]
pub(super) unsafe fn release<E: Schema>(value: &Word<E, E::Holder>) {
    if !value.owns() {
        return;
    }
    if const { count_counted(E::LAYOUT) <= FEW_COUNTED } {
        // SAFETY: the caller makes the same promise, and the test has passed.
        unsafe { release_counted::<E>(value) }
    } else {
        // SAFETY: as above.
        unsafe { release_owner::<E>(value.bits()) }
    }
}

const fn count_counted(plan: &Layout) -> usize {
    let mut count = 0;
    each!(i in 0, plan.variants.len() => count += (plan.variants[i].shape.owns && !plan.variants[i].allocates()) as usize);
    count
}

/// # Safety
///
/// As for [`release`], and the value owns something.
#[inline]
unsafe fn release_counted<E: Schema>(value: &Word<E, E::Holder>) {
    let then = inlined(
        #[inline(always)]
        |variant| {
            if E::LAYOUT.variants[variant].allocates() {
                // SAFETY: the caller makes the same promise.
                unsafe { release_owner::<E>(value.bits()) }
            } else {
                // SAFETY: that is the variant of the bits.
                unsafe { E::visit(variant, Release(value.bits())) }
            }
        },
    );
    // SAFETY: the caller makes the same promise.
    unsafe { dispatch_among::<E, _, true>(value, then) }
}

/// # Safety
///
/// As for [`unpack`], and the bits own something.
#[inline(never)]
unsafe fn release_owner<E: Schema>(bits: Bits) {
    // SAFETY: that is the variant of the bits.
    let then = inlined(
        #[inline(always)]
        |variant| unsafe { E::visit(variant, Release(bits)) },
    );
    // SAFETY: the caller makes the same promise.
    unsafe { dispatch_among::<E, _, true>(bits.word(), then) }
}

struct Release(Bits);

impl<E: Schema> Visitor<E> for Release {
    type Output = ();

    #[inline(always)]
    unsafe fn unit(self, value: E) {
        forget(value);
    }

    #[inline(always)]
    unsafe fn fields<const I: usize, C: Codec>(self, _: impl Fn(C::Value) -> E) {
        if const { Known::<E, I>::CODER.inline.owns || Known::<E, I>::CODER.heap.owns } {
            // SAFETY: the caller names the variant, and `release` was given the bits.
            drop(unsafe { take::<E, I, C>(self.0) });
        }
    }
}
