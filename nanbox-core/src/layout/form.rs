//! A set of words that have one tag.

use crate::num::shr;

/// A set of words: `tag`, with any of the bits of `payload` added.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Form {
    /// The word whose payload is zero.
    pub tag: u64,
    /// The bits that vary. For a pointer, this leaves out the low bits that tags use.
    pub payload: u64,
    /// The lowest bit of the field.
    pub shift: u32,
    /// The width of the field, or of the address.
    pub bits: u32,
    /// Whether the payload is never zero, so that `tag` itself is not one of the words.
    pub nonzero: bool,
    /// Whether another variant has taken the word `tag`.
    pub lends_zero: bool,
    /// Whether the payload is an address.
    pub pointer: bool,
    /// Whether a word of this form has something to drop.
    pub owns: bool,
    /// Whether an attribute chose the tag.
    pub pinned: bool,
    /// Whether the low bits outside `payload` are zero by the payload's type.
    pub(crate) aligned: bool,
    /// The bits of the word that alignment keeps zero in the payload.
    pub(crate) zeros: u64,
    /// The bits that tell this form from the others: a word of another leaf differs from `tag` in
    /// one of them. All ones where the verifier has found nothing shorter.
    pub(crate) distinguishing: u64,
}

impl Form {
    /// Stands where a variant has no such form. It matches no word.
    pub(crate) const NONE: Self = Self {
        tag: 1,
        payload: u64::MAX,
        shift: 0,
        bits: 0,
        nonzero: false,
        lends_zero: false,
        pointer: false,
        owns: false,
        pinned: false,
        aligned: false,
        zeros: 0,
        distinguishing: u64::MAX,
    };

    /// The bits that identify the form: `word & mask() == tag`.
    #[must_use]
    #[inline]
    pub const fn mask(&self) -> u64 {
        !self.payload
    }

    /// The form without the payload bits that alignment keeps zero.
    #[inline(always)]
    pub(crate) const fn tight(&self) -> Self {
        Self { payload: self.payload & !self.zeros, ..*self }
    }

    /// Whether `word` is one of the form's words. Its payload may still be invalid.
    #[must_use]
    #[inline]
    pub const fn matches(&self, word: u64) -> bool {
        word & !self.payload == self.tag && !(self.nonzero && word == self.tag)
    }

    /// The payload of `word`, moved down to bit 0: the field's bits, or the address.
    #[inline(always)]
    #[must_use]
    pub const fn field(&self, word: u64) -> u64 {
        shr(word & self.payload, self.shift)
    }

    /// A word that both forms have.
    pub(super) const fn shared_word(&self, other: &Self) -> Option<u64> {
        if (self.tag ^ other.tag) & !self.payload & !other.payload != 0 {
            return None;
        }
        let lowest = self.tag | other.tag;
        if self.matches(lowest) && other.matches(lowest) {
            return Some(lowest);
        }
        let free = self.payload & other.payload;
        if free == 0 { None } else { Some(lowest | 1 << free.trailing_zeros()) }
    }
}
