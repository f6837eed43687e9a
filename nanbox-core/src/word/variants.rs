//! Finds the variant of a valid word.

use core::hint::unreachable_unchecked;

use super::schema::{Float, Schema, VariantOf};
use super::sets::{All, Inline, WordSet};
use crate::layout::{Decoder, MAX_KEY_BITS, Set, Test, integer_test_after_floats, main_integer};

/// The enum's main integer variant, or variant 0 if it has none.
struct Integer<E>(E);

impl<E: Schema> VariantOf for Integer<E> {
    type Enum = E;

    const INDEX: usize = if let Some(integer) = Variants::<E>::INTEGER { integer } else { 0 };
}

/// The inline words of the main integer, for a word that is known not to be a bare float.
struct IntegerUnlessFloat<E>(E);

impl<E: Schema> WordSet for IntegerUnlessFloat<E> {
    type Enum = E;

    const SET: Set = Inline::<Integer<E>>::SET;
    const TEST: Test = integer_test_after_floats(E::LAYOUT);
}

/// Finds the variant of a word of `E`.
pub(super) struct Variants<E>(E);

impl<E: Schema> Variants<E> {
    const BARE_FLOAT: Option<usize> = if E::LAYOUT.has_bare_floats() { E::LAYOUT.float } else { None };
    const INTEGER: Option<usize> = main_integer(E::LAYOUT);
    /// A constant cannot have a length that depends on `E`, so the table has one of a few.
    pub(super) const DECODER: &'static Decoder<'static> = &Decoder::new(
        E::LAYOUT,
        match Decoder::table_len(E::LAYOUT) {
            0 => &[],
            1..=256 => Table::<E, 0, 256>::ENTRIES,
            257..=4096 => Table::<E, 256, 4096>::ENTRIES,
            _ => Table::<E, 4096, { 1 << MAX_KEY_BITS }>::ENTRIES,
        },
    );

    /// Whether [`Self::dispatch`] tests for this variant before it looks any other up.
    #[inline(always)]
    pub(super) const fn is_tested_first(variant: usize) -> bool {
        let is_float = const { Self::BARE_FLOAT.is_some() } && variant == Float::<E>::INDEX;
        is_float || const { Self::INTEGER.is_some() } && variant == Integer::<E>::INDEX
    }

    /// Calls `then` with the variant of `word`, which a value has.
    ///
    /// Numbers are what an interpreter is fastest at, so the float and the main integer are tested
    /// first. Their calls have a constant argument, and are inlined however large `then` is.
    #[inline(always)]
    pub(super) fn dispatch<R>(word: u64, then: impl FnOnce(usize) -> R) -> R {
        if const { Self::BARE_FLOAT.is_some() } && All::<Float<E>>::contains(word) {
            return then(Float::<E>::INDEX);
        }
        if const { Self::INTEGER.is_some() } && IntegerUnlessFloat::<E>::contains(word) {
            return then(Integer::<E>::INDEX);
        }
        let variant = Self::of_tagged(word);
        if const { Self::BARE_FLOAT.is_some() } && variant == Float::<E>::INDEX
            || const { Self::INTEGER.is_some() && Integer::<E>::PLAN.heap.is_none() }
                && variant == Integer::<E>::INDEX
        {
            // SAFETY: the decoder gives the variant of a valid word, and the tests above have caught
            // every word of these two.
            unsafe { unreachable_unchecked() }
        }
        then(variant)
    }

    /// Calls `then` with the variant of both words, if that is one that [`Self::dispatch`] tests first.
    #[inline(always)]
    pub(super) fn same_number<R>(a: u64, b: u64, then: impl FnOnce(usize) -> R) -> Option<R> {
        if const { Self::BARE_FLOAT.is_some() } && All::<Float<E>>::contains(a) {
            if All::<Float<E>>::contains(b) { Some(then(Float::<E>::INDEX)) } else { None }
        } else if IntegerUnlessFloat::<E>::contains(a) && Inline::<Integer<E>>::contains(b) {
            Some(then(Integer::<E>::INDEX))
        } else {
            None
        }
    }

    /// Calls `then` with the variant of `word`, if that is one that [`Self::dispatch`] tests first.
    #[inline(always)]
    pub(super) fn number<R>(word: u64, then: impl FnOnce(usize) -> R) -> Option<R> {
        if const { Self::BARE_FLOAT.is_some() } && All::<Float<E>>::contains(word) {
            Some(then(Float::<E>::INDEX))
        } else if IntegerUnlessFloat::<E>::contains(word) {
            Some(then(Integer::<E>::INDEX))
        } else {
            None
        }
    }

    /// The variant of `word`, which a value has.
    #[inline]
    pub(super) fn of(word: u64) -> usize {
        Self::dispatch(
            word,
            #[inline(always)]
            |variant| variant,
        )
    }

    /// The variant of `word`, which a value has and which is no bare float.
    #[inline]
    pub(super) fn of_tagged(word: u64) -> usize {
        Self::DECODER.variant(word)
    }
}

/// The decoder's table, if it has more than `MIN` entries and at most `MAX`.
struct Table<E, const MIN: usize, const MAX: usize>(E);

impl<E: Schema, const MIN: usize, const MAX: usize> Table<E, MIN, MAX> {
    const ENTRIES: &'static [u16] = &{
        let (len, mut entries) = (Decoder::table_len(E::LAYOUT), [0; MAX]);
        if MIN < len && len <= MAX {
            Decoder::fill(E::LAYOUT, &mut entries);
        }
        entries
    };
}
