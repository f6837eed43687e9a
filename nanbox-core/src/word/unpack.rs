//! From the word to the enum, or to nothing.

use core::hint::unreachable_unchecked;
use core::mem::forget;

use super::bits::Bits;
use super::dispatch::visit;
use super::known::Known;
use super::{Schema, Visitor, Word};
use crate::layout::{Set, Test, Variant};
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

struct Owners<E>(E);

impl<E: Schema> Owners<E> {
    const TEST: Test = E::LAYOUT.machine_test(Set::Owners);
    /// Whether there is one test for them. If not, [`may_own`] is true of every word.
    const EXACT: bool = !matches!(Self::TEST, Test::Lookup);
}

/// Whether a valid `word` has something to drop, as far as one test can say: if not, it has not.
#[inline(always)]
pub(super) fn may_own<E: Schema>(word: u64) -> bool {
    !Owners::<E>::EXACT || Owners::<E>::TEST.passes(word)
}

/// Whether [`may_own`] can give this `answer` for a word of `variant`.
#[inline(always)]
pub(super) fn can_answer<E: Schema>(variant: &Variant, answer: bool) -> bool {
    let inline_owns = matches!(variant.inline, Some(form) if form.owns);
    match (Owners::<E>::EXACT, answer) {
        (false, _) => answer,
        (true, true) => inline_owns || variant.heap.is_some(),
        (true, false) => !inline_owns && (variant.inline.is_some() || variant.heap.is_none()),
    }
}

/// Drops what the bits own.
///
/// # Safety
///
/// As for [`unpack`].
#[inline(always)]
pub(super) unsafe fn release<E: Schema>(bits: Bits) {
    if may_own::<E>(bits.word()) {
        // SAFETY: the caller makes the same promise, and the test has passed.
        unsafe { release_owner::<E>(bits) }
    }
}

/// # Safety
///
/// As for [`unpack`], and [`may_own`] is true of the word.
#[inline(never)]
unsafe fn release_owner<E: Schema>(bits: Bits) {
    // SAFETY: the caller makes the same promise.
    unsafe { visit::<E, _>(bits, Release(bits)) }
}

struct Release(Bits);

impl Release {
    /// For a variant that owns nothing.
    #[inline(always)]
    fn nothing<E: Schema>(self) {
        if Owners::<E>::EXACT {
            // SAFETY: a `Release` is made only for a word that passed the test.
            unsafe { unreachable_unchecked() }
        }
    }
}

impl<E: Schema> Visitor<E> for Release {
    type Output = ();

    #[inline(always)]
    unsafe fn unit(self, value: E) {
        forget(value);
        self.nothing::<E>();
    }

    #[inline(always)]
    unsafe fn fields<const I: usize, C: Codec>(self, _: impl Fn(C::Value) -> E) {
        if const { Known::<E, I>::CODER.inline.owns || Known::<E, I>::CODER.heap.owns } {
            // SAFETY: the caller names the variant, and `release` was given the bits.
            drop(unsafe { take::<E, I, C>(self.0) });
        } else {
            self.nothing::<E>();
        }
    }
}
