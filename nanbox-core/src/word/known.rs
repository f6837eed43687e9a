//! Tests a word for one variant or group.

use super::coder::Coder;
use super::float::is_float;
use super::peek::Peek;
use super::{Schema, Word};
use crate::layout::{Set, Storage, Test, Variant};

/// Constants about variant `I`, each worked out once and only if it is used.
pub(super) struct Known<E, const I: usize>(E);

impl<E: Schema, const I: usize> Known<E, I> {
    pub(super) const CODER: &'static Coder = &Coder::of::<E>(I);
    /// Whether some words of the variant are inline and some point to the heap.
    pub(super) const MIXED: bool = matches!(Self::CODER.storage, Storage::Split | Storage::SelfTagged);
    pub(super) const TEST: Test = E::LAYOUT.test(Set::Variant(I));
    pub(super) const INLINE: Test = if Self::MIXED { E::LAYOUT.test(Set::Inline(I)) } else { Self::TEST };
    pub(super) const HEAP: Test =
        if Self::MIXED { E::LAYOUT.test(Set::Heap(I)) } else { Test::Constant(false) };
}

impl<E: Schema<Holder = H>, H> Word<E, H> {
    #[inline(always)]
    pub fn is<const I: usize>(&self) -> bool {
        if const { !matches!(Known::<E, I>::TEST, Test::Lookup) } {
            self.passes(Known::<E, I>::TEST)
        } else if Known::<E, I>::MIXED {
            self.passes(Known::<E, I>::INLINE) || self.passes(Known::<E, I>::HEAP)
        } else {
            // A single form always has a test, so this is the float.
            E::LAYOUT.is_valid_word_a_float(self.word())
        }
    }

    /// As `is`, for a `variant` that becomes a constant only by inlining.
    #[inline(always)]
    pub(super) fn is_variant(&self, variant: usize) -> bool {
        let Variant { inline, heap, .. } = &E::LAYOUT.variants[variant];
        match (inline, heap) {
            (Some(inline), Some(heap)) => self.passes(inline.test()) || self.passes(heap.test()),
            (Some(form), None) | (None, Some(form)) => self.passes(form.test()),
            (None, None) => is_float::<E>(self),
        }
    }

    #[inline(always)]
    pub fn in_group<const G: usize>(&self) -> bool {
        match const { E::LAYOUT.test(Set::Group(G)) } {
            Test::Lookup => self.dispatch(
                #[inline(always)]
                |variant| E::LAYOUT.contains(Set::Group(G), variant, false),
            ),
            test => self.passes(test),
        }
    }
}
