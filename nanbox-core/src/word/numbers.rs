//! The float and the main integer. Numbers are what an interpreter is fastest at, so a word is tested
//! for these two before its tag is looked up.

use super::schema::{Float, Schema, VariantOf};
use super::sets::{All, Inline, WordSet};
use crate::layout::{Set, Test, main_integer, numbers_test};

/// The enum's main integer variant, or variant 0 if it has none.
pub(super) struct Integer<E>(E);

impl<E: Schema> VariantOf for Integer<E> {
    type Enum = E;

    const INDEX: usize = if let Some(integer) = Numbers::<E>::INTEGER { integer } else { 0 };
}

/// The inline words of the main integer, for a word that is known not to be a float.
struct IntegerUnlessFloat<E>(E);

impl<E: Schema> WordSet for IntegerUnlessFloat<E> {
    type Enum = E;

    const SET: Set = Inline::<Integer<E>>::SET;
    const TEST: Test =
        if let Some(test) = numbers_test(E::LAYOUT) { test } else { Inline::<Integer<E>>::TEST };
}

/// The number variants of `E`.
pub(super) struct Numbers<E>(E);

impl<E: Schema> Numbers<E> {
    pub(super) const HAS_FLOAT: bool = E::LAYOUT.float.is_some();
    pub(super) const INTEGER: Option<usize> = main_integer(E::LAYOUT);
    /// Whether [`Self::is_integer`] is true of every float too.
    pub(super) const ARE_NEIGHBOURS: bool = numbers_test(E::LAYOUT).is_some();

    /// Whether words are tested for this variant, or a part of it, before any other is looked up.
    #[inline(always)]
    pub(super) const fn is_tested_first(variant: usize) -> bool {
        Self::HAS_FLOAT && variant == Float::<E>::OUTER
            || const { Self::INTEGER.is_some() } && variant == Integer::<E>::OUTER
    }

    #[inline(always)]
    pub(super) fn is_float(word: u64) -> bool {
        if Self::HAS_FLOAT { All::<Float<E>>::contains(word) } else { false }
    }

    /// Whether `word`, which a value has, is an inline main integer. For a float, the answer is
    /// [`Self::ARE_NEIGHBOURS`].
    #[inline(always)]
    pub(super) fn is_integer(word: u64) -> bool {
        if const { Self::INTEGER.is_some() } { IntegerUnlessFloat::<E>::contains(word) } else { false }
    }
}
