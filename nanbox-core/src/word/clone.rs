//! Cloning by the enum's own impl, which may be hand-written.
//!
//! The value is rebuilt, cloned and packed again. Where the optimiser inlines a derived `clone`, the
//! three `match`es merge, and little is left. It inlines a small one anywhere, but a large one only
//! into its sole caller.

use core::mem::{MaybeUninit, forget};

use super::coder::Coder;
use super::found::Found;
use super::lend::{ANY, COUNTED, IMMEDIATE, Subset, lend_as};
use super::pack::{Encode, Encoded, pack_by};
use super::reuse::{same_cell, same_word};
use super::schema::{Case, Nth, Opener, PlaceOf, Schema, VariantOf, WordOf};
use super::sets::{Owners, WordSet};
use super::storage::Stored;
use super::value::Word;
use super::variants::Variants;
use crate::layout::Layout;
use crate::payload::codec::Codec;

/// Packs the enum's clone of the value.
#[inline(always)]
pub fn clone<E: Schema + Clone>(word: &WordOf<E>) -> WordOf<E> {
    let bits = word.word();
    if const { !has_small_clone(E::LAYOUT) } {
        // SAFETY: `number` gives the word's variant.
        let number = Variants::<E>::number(
            bits,
            #[inline(always)]
            |variant| unsafe { clone_as::<E, ANY>(word, variant) },
        );
        return match number {
            Some(clone) => clone,
            // SAFETY: `number` has ruled out a bare float.
            None => unsafe { clone_out_of_line::<E>(word) },
        };
    }
    if !Owners::<E>::contains(bits) {
        // SAFETY: that is the word's variant, and it owns nothing.
        return unsafe { clone_as::<E, IMMEDIATE>(word, Variants::<E>::of(bits)) };
    }
    let variant = Variants::<E>::of_tagged(bits);
    if const { allocating_variants(E::LAYOUT) } >> variant & 1 != 0 {
        // SAFETY: a bare float owns nothing.
        return unsafe { clone_out_of_line::<E>(word) };
    }
    // SAFETY: a word that owns something has a tag, which gives its variant. That does not allocate.
    unsafe { clone_as::<E, COUNTED>(word, variant) }
}

/// Whether a derived `clone` is small enough to be inlined in several places.
const fn has_small_clone(plan: &Layout) -> bool {
    let mut small = plan.variants.len() <= 8;
    each!(i in 0, plan.variants.len() => small &= !plan.variants[i].is_whole());
    small
}

/// One bit for each of the first eight variants.
const fn allocating_variants(plan: &Layout) -> u8 {
    let mut variants = 0;
    each!(i in 0, plan.variants.len() => if i < 8 && plan.variants[i].allocates() {
        variants |= 1 << i;
    });
    variants
}

/// Keeps the stack frame that an allocation needs out of the caller.
///
/// # Safety
///
/// The word is no bare float.
#[inline(never)]
unsafe fn clone_out_of_line<E: Schema + Clone>(word: &WordOf<E>) -> WordOf<E> {
    // SAFETY: the word has a tag, which gives its variant.
    unsafe { clone_as::<E, ANY>(word, Variants::<E>::of_tagged(word.word())) }
}

/// # Safety
///
/// The word is of this `variant`, and in the subset `S`.
#[inline]
unsafe fn clone_as<E: Schema + Clone, const S: Subset>(word: &WordOf<E>, variant: usize) -> WordOf<E> {
    let mut slot = MaybeUninit::uninit();
    // SAFETY: the caller vouches for the variant and the subset.
    let clone = E::clone(unsafe { lend_as::<E, S>(word, variant, &mut slot) });
    let original = Original::<E, S> { word, variant };
    // With a constant `variant` this leaves so little that a number's clone is inlined, even if it
    // must call the enum's.
    if const { !has_small_clone(E::LAYOUT) } && Variants::<E>::is_tested_first(variant) {
        original.pack_number(clone)
    } else {
        original.pack(clone)
    }
}

/// The word that a value was cloned from. As an [`Opener`] it encodes that clone.
struct Original<'a, E: Schema, const S: Subset> {
    /// Is in the subset `S`.
    word: &'a WordOf<E>,
    /// The variant of `word`.
    variant: usize,
}

impl<'a, E: Schema, const S: Subset> Original<'a, E, S> {
    #[inline]
    fn pack(self, clone: E) -> WordOf<E> {
        // SAFETY: our `open` gives bits of the value that is opened.
        match unsafe { pack_by(clone, |clone| E::open(clone, self)) } {
            Ok(word) => word,
            Err(error) => error.raise(),
        }
    }

    #[inline]
    fn pack_number(self, clone: E) -> WordOf<E> {
        #[cold]
        #[inline(never)]
        fn pack_changed<E: Schema>(clone: E) -> WordOf<E> {
            super::pack::pack(clone)
        }

        let Some(stored) = E::open(&clone, SameNumber(self)) else { return pack_changed(clone) };
        forget(clone);
        // SAFETY: the word is that of the clone, which is forgotten.
        unsafe { Word::adopt(stored) }
    }

    #[inline(always)]
    fn as_variant<C: Case<E, I>, const I: usize>(&self) -> Option<Found<'a, E, C, I>> {
        // SAFETY: the word is of `self.variant`.
        if self.variant == I { Some(unsafe { Found::new_unchecked(self.word) }) } else { None }
    }
}

/// Gives the original's word, if the clone is the same float or main integer.
struct SameNumber<'a, E: Schema, const S: Subset>(Original<'a, E, S>);

impl<E: Schema, const S: Subset> Opener<E> for SameNumber<'_, E, S> {
    type Output = Option<Stored>;

    #[inline]
    unsafe fn open<C: Case<E, I>, const I: usize>(self, _: &E, place: PlaceOf<C, E, I>) -> Option<Stored> {
        if const { !Variants::<E>::is_tested_first(I) } {
            return None;
        }
        let original = self.0.as_variant::<C, I>()?;
        // SAFETY: the caller points `place` at the fields of the value.
        unsafe { same_word(original, place) }
    }
}

impl<E: Schema, const S: Subset> Opener<E> for Original<'_, E, S> {
    type Output = Encoded;

    #[inline]
    unsafe fn open<C: Case<E, I>, const I: usize>(self, value: &E, place: PlaceOf<C, E, I>) -> Encoded {
        // Where the enum's `clone` may be a call, the optimiser makes poor code of many tests of
        // `variant`, so the word is tested, and only if that is likely to pay.
        let original = if const { S != ANY } {
            self.as_variant::<C, I>()
        } else if const { Nth::<E, I>::CAN_OWN && !C::Codec::SHAPE.unique } {
            Found::new(self.word)
        } else {
            None
        };
        if let Some(original) = original {
            let reused = if Coder::<Nth<E, I>>::WHOLE {
                same_cell(original, value)
            } else {
                // SAFETY: the caller points `place` at the fields of `value`.
                unsafe { same_word(original, place) }
            };
            if let Some(bits) = reused {
                return Ok(bits);
            }
        }
        // SAFETY: our caller has promised the same of these arguments as `Encode` asks.
        unsafe { Encode.open::<C, I>(value, place) }
    }
}
