//! Tests a word for one variant or group.

use super::coder::Coder;
use super::float::is_float;
use super::{Schema, Word};
use crate::layout::{Set, Storage, Test, Variant};

/// Constants about variant `I`, each worked out once and only if it is used.
pub(super) struct Known<E, const I: usize>(E);

impl<E: Schema, const I: usize> Known<E, I> {
    pub(super) const CODER: &'static Coder = &Coder::of::<E>(I);
    /// Whether some words of the variant are inline and some point to the heap.
    pub(super) const MIXED: bool = matches!(Self::CODER.storage, Storage::Split | Storage::SelfTagged);
    pub(super) const TEST: Test = E::LAYOUT.machine_test(Set::Variant(I));
    pub(super) const INLINE: Test =
        if Self::MIXED { E::LAYOUT.machine_test(Set::Inline(I)) } else { Self::TEST };
    pub(super) const HEAP: Test =
        if Self::MIXED { E::LAYOUT.machine_test(Set::Heap(I)) } else { Test::Constant(false) };
}

impl<E: Schema<Holder = H>, H> Word<E, H> {
    #[inline(always)]
    pub fn is<const I: usize>(&self) -> bool {
        let word = self.word();
        if const { !matches!(Known::<E, I>::TEST, Test::Lookup) } {
            Known::<E, I>::TEST.passes(word)
        } else if Known::<E, I>::MIXED {
            Known::<E, I>::INLINE.passes(word) || Known::<E, I>::HEAP.passes(word)
        } else {
            // A single form always has a test, so this is the float.
            E::LAYOUT.is_valid_word_a_float(word)
        }
    }

    /// As `is`, for a `variant` that becomes a constant only by inlining.
    #[inline(always)]
    pub(super) fn is_variant(&self, variant: usize) -> bool {
        let (word, Variant { inline, heap, .. }) = (self.word(), &E::LAYOUT.variants[variant]);
        match (inline, heap) {
            (Some(inline), Some(heap)) => inline.test().passes(word) || heap.test().passes(word),
            (Some(form), None) | (None, Some(form)) => form.test().passes(word),
            (None, None) => is_float::<E>(word),
        }
    }

    #[inline(always)]
    pub fn in_group<const G: usize>(&self) -> bool {
        match const { E::LAYOUT.machine_test(Set::Group(G)) } {
            Test::Lookup => self.dispatch(
                #[inline(always)]
                |variant| E::LAYOUT.contains(Set::Group(G), variant, false),
            ),
            test => test.passes(self.word()),
        }
    }
}
