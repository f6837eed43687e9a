//! A borrowed word whose variant is known at run time.

use core::hint::unreachable_unchecked;

use super::found::Found;
use super::numbers::{Integer, Numbers};
use super::schema::{Arms, Case, Float, Of, Schema, VariantOf};
use super::sets::{Inline, Owners, WordSet};
use super::tags::Tags;
use super::value::WordOf;
use crate::layout::{Layout, Variant};

/// What else is known about a word. There is no code for the variants that this rules out.
pub(super) type Subset = u8;
/// Nothing.
pub(super) const ANY: Subset = 0;
/// The word owns nothing.
pub(super) const IMMEDIATE: Subset = 1;
/// The word owns something, and its variant never allocates: an `Rc`, typically.
pub(super) const COUNTED: Subset = 2;

const fn admits(subset: Subset, variant: &Variant) -> bool {
    match subset {
        IMMEDIATE => !variant.always_owns(),
        COUNTED => variant.shape.owns && !variant.allocates(),
        _ => true,
    }
}

/// Code that needs the types of a word's variant.
pub(super) trait Visitor<'a, E: Schema> {
    type Output;

    fn visit<C: Case<E>>(self, found: Found<'a, E, C>) -> Self::Output;
}

/// The proof that a word is no bare float, so that its tag gives its variant.
pub(super) struct Tagged<'a, E: Schema>(&'a WordOf<E>);

/// The proof that a word is of one variant, and in the subset `S`.
pub(super) struct Classified<'a, E: Schema, const S: Subset = ANY> {
    word: &'a WordOf<E>,
    variant: usize,
}

impl<'a, E: Schema> Tagged<'a, E> {
    /// The word, if it owns something.
    #[inline(always)]
    pub(super) fn owner(word: &'a WordOf<E>) -> Option<Self> {
        if Owners::<E>::contains(word.word()) { Some(Self(word)) } else { None }
    }

    /// # Safety
    ///
    /// The word is no bare float.
    #[inline(always)]
    pub(super) unsafe fn new_unchecked(word: &'a WordOf<E>) -> Self {
        Self(word)
    }

    #[inline(always)]
    pub(super) fn classify(self) -> Classified<'a, E> {
        Classified { word: self.0, variant: Tags::<E>::variant(self.0.word()) }
    }
}

impl<'a, E: Schema> Classified<'a, E> {
    /// Calls `number` for the float variant or an inline main integer, and gives any other word back.
    ///
    /// In each call the variant is a constant. So the optimiser inlines `number`, however many other
    /// variants it has code for.
    #[inline(always)]
    pub(super) fn number<R>(word: &'a WordOf<E>, number: impl FnOnce(Self) -> R) -> Result<R, Tagged<'a, E>> {
        let bits = word.word();
        // If one compare finds both, it comes first, and is all that remains where both calls do the same.
        if Numbers::<E>::ARE_NEIGHBOURS && !Numbers::<E>::is_integer(bits) {
            Err(Tagged(word))
        } else if Numbers::<E>::is_float(bits) {
            Ok(number(Self { word, variant: Float::<E>::OUTER }))
        } else if Numbers::<E>::ARE_NEIGHBOURS || Numbers::<E>::is_integer(bits) {
            Ok(number(Self { word, variant: Integer::<E>::OUTER }))
        } else {
            Err(Tagged(word))
        }
    }

    #[inline]
    pub(super) fn new(word: &'a WordOf<E>) -> Self {
        Self {
            word,
            variant: dispatch::<E, _>(
                word,
                #[inline(always)]
                |variant| variant,
            ),
        }
    }

    /// Calls `same` if both are of the float variant or both are inline main integers, with constant variants.
    #[inline(always)]
    pub(super) fn same_number<R>(
        a: &'a WordOf<E>,
        b: &'a WordOf<E>,
        same: impl FnOnce(Self, Self) -> R,
    ) -> Option<R> {
        let first = a.word();
        if Numbers::<E>::is_float(first) {
            let variant = Float::<E>::OUTER;
            if Numbers::<E>::is_float(b.word()) {
                return Some(same(Self { word: a, variant }, Self { word: b, variant }));
            }
        } else if Numbers::<E>::is_integer(first) && Inline::<Integer<E>>::contains(b.word()) {
            let variant = Integer::<E>::OUTER;
            return Some(same(Self { word: a, variant }, Self { word: b, variant }));
        }
        None
    }
}

/// Calls `then` with the index of the word's variant, which for a number is a constant.
#[inline(always)]
pub fn dispatch<E: Schema, R>(word: &WordOf<E>, then: impl FnOnce(usize) -> R) -> R {
    let word = word.word();
    if Numbers::<E>::is_float(word) {
        return then(Float::<E>::OUTER);
    }
    if Numbers::<E>::is_integer(word) {
        return then(Integer::<E>::OUTER);
    }
    let variant = Tags::<E>::variant(word);
    // No outer variant has the index of a part.
    if Numbers::<E>::HAS_FLOAT && variant == Float::<E>::INDEX
        || const { Numbers::<E>::INTEGER.is_some() && Integer::<E>::PLAN.heap.is_none() }
            && variant == Integer::<E>::INDEX
    {
        // SAFETY: the decoder gives the variant of a valid word, and the tests above have caught
        // every word of the float variant, and of a main integer that has no heap leaf.
        unsafe { unreachable_unchecked() }
    }
    then(variant)
}

/// A word by what it takes to clone it.
pub(super) enum Weight<'a, E: Schema> {
    Immediate(Classified<'a, E, IMMEDIATE>),
    Counted(Classified<'a, E, COUNTED>),
    Allocating(Tagged<'a, E>),
}

impl<'a, E: Schema> Weight<'a, E> {
    #[inline(always)]
    pub(super) fn of(word: &'a WordOf<E>) -> Self {
        let Some(owner) = Tagged::<E>::owner(word) else {
            return Self::Immediate(Classified { word, variant: Classified::<E>::new(word).variant });
        };
        match owner.classify().variant {
            variant @ 0..64 if const { counted_variants(E::LAYOUT) } >> variant & 1 != 0 => {
                Self::Counted(Classified { word, variant })
            }
            _ => Self::Allocating(Tagged(word)),
        }
    }
}

/// One bit for each of the first 64 variants.
const fn counted_variants(plan: &Layout) -> u64 {
    let mut variants = 0;
    each!(i in 0, plan.variants.len() => if i < 64 && admits(COUNTED, &plan.variants[i]) {
        variants |= 1 << i;
    });
    variants
}

impl<E: Schema, const S: Subset> Clone for Classified<'_, E, S> {
    #[inline(always)]
    fn clone(&self) -> Self {
        *self
    }
}

impl<E: Schema, const S: Subset> Copy for Classified<'_, E, S> {}

impl<'a, E: Schema, const S: Subset> Classified<'a, E, S> {
    #[inline(always)]
    pub(super) fn variant(self) -> usize {
        self.variant
    }

    #[inline(always)]
    pub(super) fn word(self) -> &'a WordOf<E> {
        self.word
    }

    /// The word, if it is of the variant `C`.
    #[inline(always)]
    pub(super) fn found<C: Case<E>>(self) -> Option<Found<'a, E, C>> {
        // SAFETY: the word is of `self.variant`.
        if self.variant == C::INDEX { Some(unsafe { Found::new_unchecked(self.word) }) } else { None }
    }

    #[inline(always)]
    pub(super) fn visit<V: Visitor<'a, E>>(self, visitor: V) -> V::Output {
        // SAFETY: the word is of `self.variant`.
        unsafe { E::visit(self.variant, Visit::<E, V, S>(self.word, visitor)) }
    }
}

/// A word in the subset `S`, and its visitor.
struct Visit<'a, E: Schema, V, const S: Subset>(&'a WordOf<E>, V);

impl<'a, E: Schema, V: Visitor<'a, E>, const S: Subset> Arms<E> for Visit<'a, E, V, S> {
    type Output = V::Output;

    // Not forced, so that each arm of `Schema::visit` is one call, and the stack frame of a debug
    // build does not grow with the number of variants.
    #[inline]
    unsafe fn arm<C: Case<E>>(self) -> V::Output {
        if const { !admits(S, Of::<E, C>::PLAN) } {
            // SAFETY: only a `Classified` word of the subset `S` gets here, and this variant has none.
            unsafe { unreachable_unchecked() }
        }
        // SAFETY: the caller names the word's variant.
        self.1.visit(unsafe { Found::<E, C>::new_unchecked(self.0) })
    }
}
