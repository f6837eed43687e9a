//! Asks which leaves a valid word belongs to.
//!
//! The float, a group, the owners and a variant are all sets of leaves. Each is a type here, so that
//! its test is a few integer constants and [`WordSet::contains`] is the same code for all of them.

use super::schema::{Float, Nth, Schema, Span, VariantOf};
use super::tags::Tags;
use crate::layout::{Bounds, Set, Storage, Test};

/// Whether `$word` passes the single test of `$Set`. A function would be one more call in a debug build.
macro_rules! within_bounds {
    ($Set:ty, $word:ident) => {{
        let masked = $word & const { <$Set>::BOUNDS.mask };
        let offset = if const { <$Set>::BOUNDS.start == 0 } {
            masked
        } else {
            masked.wrapping_sub(const { <$Set>::BOUNDS.start })
        };
        offset <= const { <$Set>::BOUNDS.span }
            && (const { !<$Set>::BOUNDS.excluded } || $word != const { <$Set>::BOUNDS.start })
    }};
}
pub(super) use within_bounds;

/// Some of the words of an enum.
pub(super) trait WordSet {
    type Enum: Schema;

    const SET: Set;
    const TEST: Test = Self::Enum::LAYOUT.test(Self::SET);
    const BOUNDS: Bounds = Bounds::of(Self::TEST, Self::Enum::LAYOUT);

    /// Whether `word`, which a value has, is in the set.
    #[inline(always)]
    fn contains(word: u64) -> bool {
        if const { matches!(Self::TEST, Test::Lookup) } {
            return Self::contains_slowly(word);
        }
        within_bounds!(Self, word)
    }

    /// For a set that no single test finds.
    #[inline]
    fn contains_slowly(word: u64) -> bool {
        let plan = Self::Enum::LAYOUT;
        let variant = match plan.float {
            Some(float) if plan.has_bare_floats() && plan.is_valid_word_a_float(word) => float,
            _ => Tags::<Self::Enum>::part(word),
        };
        plan.contains(Self::SET, variant, plan.variants[variant].heap.is_some_and(|heap| heap.matches(word)))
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
        } else if V::IS_NESTED {
            Among::<V>::contains_slowly(word)
        } else {
            Inline::<V>::contains(word) || Heap::<V>::contains(word)
        }
    }
}

/// Every word of the parts in the span `R`.
pub(super) struct Among<R>(R);

impl<R: Span> WordSet for Among<R> {
    type Enum = R::Enum;

    const SET: Set = Set::Variants(R::START, R::END);

    #[inline(always)]
    fn contains_slowly(word: u64) -> bool {
        /// As `All`, for a part that is known not to be nested.
        #[inline(always)]
        fn is_tagged<V: VariantOf>(word: u64) -> bool {
            Inline::<V>::contains(word) || Heap::<V>::contains(word)
        }

        let has_bare_floats = const { R::Enum::LAYOUT.has_bare_floats() };
        if has_bare_floats && const { R::HAS_FLOAT || R::LEN > 3 } && BareFloats::<R::Enum>::contains(word) {
            R::HAS_FLOAT
        } else if const { R::LEN > 3 } {
            Tags::<R::Enum>::part(word).wrapping_sub(R::START) < R::LEN
        } else {
            is_tagged::<Nth<R, 0>>(word)
                || const { R::LEN > 1 } && is_tagged::<Nth<R, 1>>(word)
                || const { R::LEN > 2 } && is_tagged::<Nth<R, 2>>(word)
        }
    }
}

/// The words of the float variant, in an enum where those are bare.
struct BareFloats<E>(E);

impl<E: Schema> WordSet for BareFloats<E> {
    type Enum = E;

    const SET: Set = Set::Variant(Float::<E>::INDEX);
    const TEST: Test = All::<Float<E>>::TEST;

    #[inline(always)]
    fn contains_slowly(word: u64) -> bool {
        E::LAYOUT.is_valid_word_a_float(word)
    }
}

/// The words that hold a wide handle.
pub(super) struct Wide<E>(E);

impl<E: Schema> WordSet for Wide<E> {
    type Enum = E;

    const SET: Set = Set::Wide;
}

/// The words of `V` that hold the payload themselves.
pub(super) struct Inline<V>(V);

impl<V: VariantOf> WordSet for Inline<V> {
    type Enum = V::Enum;

    const SET: Set = Set::Inline(V::INDEX);
    const TEST: Test =
        if V::PLAN.inline.is_some() { V::Enum::LAYOUT.test(Self::SET) } else { Test::Constant(false) };
}

/// The words of `V` that point to a cell.
pub(super) struct Heap<V>(V);

impl<V: VariantOf> WordSet for Heap<V> {
    type Enum = V::Enum;

    const SET: Set = Set::Heap(V::INDEX);
    const TEST: Test =
        if V::PLAN.heap.is_some() { V::Enum::LAYOUT.test(Self::SET) } else { Test::Constant(false) };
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

/// The words that hold a pointer of the user's.
pub(super) struct Pointers<E>(E);

impl<E: Schema> WordSet for Pointers<E> {
    type Enum = E;

    const SET: Set = Set::Pointers;
}
