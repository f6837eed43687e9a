//! Asks which leaves a valid word belongs to.
//!
//! The float, a group, the owners and a variant are all sets of leaves. Each is a type here, so that
//! its test is a few integer constants and [`WordSet::contains`] is the same code for all of them.

use core::hint::unreachable_unchecked;

use super::schema::{Float, Schema, VariantOf};
use crate::layout::{Decoder, Layout, MAX_KEY_BITS, Set, Storage, Test};

/// Some of the words of an enum.
pub(super) trait WordSet {
    type Enum: Schema;

    const SET: Set;
    const TEST: Test = Self::Enum::LAYOUT.test(Self::SET);
    const RANGE: Range = Range::of(Self::TEST, Self::Enum::LAYOUT);

    /// Whether `word`, which a value has, is in the set.
    #[inline(always)]
    fn contains(word: u64) -> bool {
        if const { matches!(Self::TEST, Test::Lookup) } {
            return Self::contains_slowly(word);
        }
        let offset = (word & const { Self::RANGE.mask }).wrapping_sub(const { Self::RANGE.start });
        offset <= const { Self::RANGE.span }
            && (const { !matches!(Self::TEST, Test::NonNull { .. }) } || word != const { Self::RANGE.start })
    }

    /// For a set that no single test finds.
    #[inline]
    fn contains_slowly(word: u64) -> bool {
        let (plan, variant) = (Self::Enum::LAYOUT, Variants::<Self::Enum>::of(word));
        plan.contains(Self::SET, variant, plan.variants[variant].heap.is_some_and(|heap| heap.matches(word)))
    }
}

/// `(word & mask).wrapping_sub(start) <= span`, which can say what any single [`Test`] does.
#[derive(Clone, Copy)]
pub(super) struct Range {
    mask: u64,
    start: u64,
    span: u64,
}

impl Range {
    const fn of(test: Test, plan: &Layout) -> Self {
        let (mask, start, span) = match test {
            // A bound such as `0xFFFE_0000_0000_0000` makes x86-64 copy and shift the word first. Moved
            // by one, over a word that no value has, it takes just the compare.
            Test::Range { mask: u64::MAX, start, span: span @ 1.. } => {
                let (last, is_at_top) = (start.wrapping_add(span), span == !start);
                let is_spare = !plan.is_some_value(if is_at_top { start } else { last });
                (u64::MAX, start + (is_spare && is_at_top) as u64, span - is_spare as u64)
            }
            Test::Range { mask, start, span } => (mask, start, span),
            Test::Mask { mask, value, equal: true } | Test::NonNull { mask, value } => (mask, value, 0),
            Test::Mask { mask, value, equal: false } => (mask, value.wrapping_add(1), u64::MAX - 1),
            Test::Constant(true) => (0, 0, 0),
            Test::Constant(false) | Test::Lookup => (0, 1, 0),
        };
        Self { mask, start, span }
    }
}

/// Every word of the variant `V`.
pub(super) struct All<V>(V);

impl<V: VariantOf> WordSet for All<V> {
    type Enum = V::Enum;

    const SET: Set = Set::Variant(V::INDEX);

    #[inline(always)]
    fn contains_slowly(word: u64) -> bool {
        if const { matches!(V::PLAN.storage, Storage::Float) } {
            V::Enum::LAYOUT.is_valid_word_a_float(word)
        } else {
            Inline::<V>::contains(word) || Heap::<V>::contains(word)
        }
    }
}

/// The words of `V` that hold the payload themselves.
pub(super) struct Inline<V>(V);

impl<V: VariantOf> WordSet for Inline<V> {
    type Enum = V::Enum;

    const SET: Set = Set::Inline(V::INDEX);
    const TEST: Test = if V::PLAN.inline.is_some() { V::Enum::LAYOUT.test(Self::SET) } else { Test::Constant(false) };
}

/// The words of `V` that point to a cell.
pub(super) struct Heap<V>(V);

impl<V: VariantOf> WordSet for Heap<V> {
    type Enum = V::Enum;

    const SET: Set = Set::Heap(V::INDEX);
    const TEST: Test = if V::PLAN.heap.is_some() { V::Enum::LAYOUT.test(Self::SET) } else { Test::Constant(false) };
}

/// The words of group `G`.
pub(super) struct Group<E, const G: usize>(E);

impl<E: Schema, const G: usize> WordSet for Group<E, G> {
    type Enum = E;

    const SET: Set = Set::Group(G);
}

/// The words that have something to drop.
pub(super) struct Owners<E>(E);

impl<E: Schema> WordSet for Owners<E> {
    type Enum = E;

    const SET: Set = Set::Owners;
}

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
    const TEST: Test = E::LAYOUT.integer_test_after_floats();
}

/// Finds the variant of a word of `E`.
pub(super) struct Variants<E>(E);

impl<E: Schema> Variants<E> {
    const BARE_FLOAT: Option<usize> = if E::LAYOUT.has_bare_floats() { E::LAYOUT.float } else { None };
    const INTEGER: Option<usize> = E::LAYOUT.main_integer();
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
    pub(super) const fn is_tested_first(variant: usize) -> bool {
        matches!(Self::BARE_FLOAT, Some(float) if float == variant)
            || matches!(Self::INTEGER, Some(integer) if integer == variant)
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
        let is_float = const { Self::BARE_FLOAT.is_some() } && variant == Float::<E>::INDEX;
        let is_integer = const { Self::INTEGER.is_some() && Integer::<E>::PLAN.heap.is_none() }
            && variant == Integer::<E>::INDEX;
        if is_float || is_integer {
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
        Self::dispatch(word, |variant| variant)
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

