//! Tells the words that have something to drop from those that do not.

use core::hint::assert_unchecked;

use super::coder::Coder;
use super::dispatch::{dispatch, inlined};
use super::peek::Peek;
use super::{Schema, Word};
use crate::layout::{Set, Test};

impl<E: Schema<Holder = H>, H> Word<E, H> {
    const OWNERS: Test = E::LAYOUT.test(Set::Owners);

    /// Whether the value has something to drop.
    #[inline(always)]
    pub(super) fn owns(&self) -> bool {
        if const { !matches!(Self::OWNERS, Test::Lookup) } {
            return self.passes(Self::OWNERS);
        }
        self.dispatch(
            #[inline(always)]
            |variant| {
                let coder = Coder::of::<E>(variant);
                coder.inline.owns || coder.is_on_heap(self.word())
            },
        )
    }
}

/// As [`dispatch`], with no code for the variants that `OWNS` rules out.
///
/// # Safety
///
/// The word meets invariant 1, and [`Word::owns`] says `OWNS` of it.
#[inline(always)]
pub(super) unsafe fn dispatch_among<E: Schema, R, const OWNS: bool>(
    word: impl Peek,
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
    unsafe { dispatch::<E, _>(word, then) }
}
