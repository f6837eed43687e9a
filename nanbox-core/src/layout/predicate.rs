//! One test of a word, as data.

use super::form::Form;

/// A test that is right for every word that a value can have, and says nothing about others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Test {
    /// The same answer for every word.
    Constant(bool),
    /// `(word & mask == value) == equal`.
    Mask {
        /// The bits to look at.
        mask: u64,
        /// What to compare them with.
        value: u64,
        /// Whether the test passes when they are equal, or when they are not.
        equal: bool,
    },
    /// `(word & mask).wrapping_sub(start) <= span`: one compare if the range starts at zero or
    /// ends at the top, signed or unsigned.
    Range {
        /// The bits to look at.
        mask: u64,
        /// The first word of the range.
        start: u64,
        /// The length of the range, less one.
        span: u64,
    },
    /// `word & mask == value && word != value`, for a pointer whose null word is a constant.
    NonNull {
        /// The bits to look at.
        mask: u64,
        /// The null word.
        value: u64,
    },
    /// No single test exists: find the variant first.
    Lookup,
}

impl Test {
    /// Runs the test. [`Test::Lookup`] passes nothing.
    #[inline(always)]
    #[must_use]
    pub const fn passes(self, word: u64) -> bool {
        match self {
            Self::Constant(answer) => answer,
            Self::Mask { mask, value, equal } => (word & mask == value) == equal,
            Self::Range { mask, start, span } => (word & mask).wrapping_sub(start) <= span,
            Self::NonNull { mask, value } => (word & mask == value) & (word != value),
            Self::Lookup => false,
        }
    }
}

impl Form {
    /// The test that looks at every bit of the tag.
    #[inline(always)]
    pub(crate) const fn test(&self) -> Test {
        let (mask, value) = (self.mask(), self.tag);
        if self.lends_zero { Test::NonNull { mask, value } } else { Test::Mask { mask, value, equal: true } }
    }
}
