//! Tells the words that have something to drop from those that do not.

use core::hint::assert_unchecked;

use super::bits::Bits;
use super::coder::Coder;
use super::dispatch::{dispatch, inlined};
use super::{Schema, Word};
use crate::layout::{Set, Test};

struct Owners<E>(E);

impl<E: Schema> Owners<E> {
    const TEST: Test = E::LAYOUT.machine_test(Set::Owners);
}

impl<E: Schema<Holder = H>, H> Word<E, H> {
    #[inline(always)]
    pub(super) fn owns(&self) -> bool {
        // SAFETY: invariant 1.
        unsafe { owns::<E>(self.bits()) }
    }
}

/// Whether the bits have something to drop.
///
/// # Safety
///
/// They meet invariant 1.
#[inline(always)]
pub(super) unsafe fn owns<E: Schema>(bits: Bits) -> bool {
    let word = bits.word();
    if const { !matches!(Owners::<E>::TEST, Test::Lookup) } {
        return Owners::<E>::TEST.passes(word);
    }
    let then = inlined(
        #[inline(always)]
        |variant| {
            let coder = Coder::of::<E>(variant);
            coder.inline.owns || coder.is_on_heap(word)
        },
    );
    // SAFETY: the caller makes the same promise.
    unsafe { dispatch::<E, _>(word, then) }
}

/// As [`dispatch`], with no code for the variants that `OWNS` rules out.
///
/// # Safety
///
/// The bits meet invariant 1, and [`owns`] says `OWNS` of them.
#[inline(always)]
pub(super) unsafe fn dispatch_among<E: Schema, R, const OWNS: bool>(
    bits: Bits,
    then: impl FnOnce(usize) -> R,
) -> R {
    let then = inlined(
        #[inline(always)]
        |index| {
            let variant = &E::LAYOUT.variants[index];
            let possible =
                if OWNS { variant.always_owns() || variant.heap.is_some() } else { !variant.always_owns() };
            // SAFETY: the caller's promise.
            unsafe { assert_unchecked(possible) };
            then(index)
        },
    );
    // SAFETY: the caller's promise.
    unsafe { dispatch::<E, _>(bits.word(), then) }
}
