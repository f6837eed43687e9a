//! Cloning by the enum's own impl, which may be hand-written.
//!
//! The value is rebuilt, cloned and packed again. Where the optimiser inlines a derived `clone`, the
//! three `match`es merge, and little is left. It inlines a small one anywhere, but a large one only
//! into its sole caller.

use core::mem::{MaybeUninit, forget};

use super::classified::{ANY, Classified, Subset, Tagged, Weight};
use super::encode::same_word;
use super::found::Found;
use super::lend::{Lend, is_small};
use super::numbers::Numbers;
use super::pack::{Origin, pack, try_pack_from};
use super::parts::{Destination, destination};
use super::schema::{Case, Of, Opener, PlaceOf, Schema, VariantOf};
use super::share::{Shared, shares};
use super::storage::Stored;
use super::value::{Word, WordOf};
use crate::payload::codec::Codec;

/// Packs the enum's clone of the value.
#[inline(always)]
pub fn clone<E: Schema + Clone>(word: &WordOf<E>) -> WordOf<E> {
    if const { !is_small(E::LAYOUT) } {
        return match Classified::<E>::number(word, clone_classified) {
            Ok(clone) => clone,
            Err(other) => clone_out_of_line(other),
        };
    }
    match Weight::<E>::of(word) {
        Weight::Immediate(word) => clone_classified(word),
        Weight::Counted(word) => clone_classified(word),
        Weight::Allocating(word) => clone_out_of_line(word),
    }
}

/// Keeps the stack frame that an allocation needs out of the caller.
#[inline(never)]
fn clone_out_of_line<E: Schema + Clone>(word: Tagged<'_, E>) -> WordOf<E> {
    clone_classified(word.classify())
}

#[inline]
fn clone_classified<E: Schema + Clone, const S: Subset>(original: Classified<'_, E, S>) -> WordOf<E> {
    if const { S == ANY && shares(E::LAYOUT) } {
        if let Some(holder) = Shared::<E>::find(original.word()).and_then(Shared::add_holder) {
            return holder;
        }
    }
    let clone = E::clone(original.visit(Lend(&mut MaybeUninit::uninit())));
    // With a constant variant this leaves so little that a number's clone is inlined, even if it
    // must call the enum's.
    if const { !is_small(E::LAYOUT) } && Numbers::<E>::is_tested_first(original.variant()) {
        pack_number(clone, original)
    } else {
        pack_clone(clone, original)
    }
}

#[inline]
fn pack_clone<E: Schema, const S: Subset>(clone: E, original: Classified<'_, E, S>) -> WordOf<E> {
    match try_pack_from::<E, _, true>(clone, original) {
        Ok(word) => word,
        Err(error) => error.raise(),
    }
}

impl<E: Schema, const S: Subset> Origin<E> for Classified<'_, E, S> {
    #[inline(always)]
    fn original<C: Case<E>>(&self) -> Option<Found<'_, E, C>> {
        self.found()
    }
}

#[inline]
fn pack_number<E: Schema, const S: Subset>(clone: E, original: Classified<'_, E, S>) -> WordOf<E> {
    #[cold]
    #[inline(never)]
    fn pack_changed<E: Schema>(clone: E) -> WordOf<E> {
        pack(clone)
    }

    let Some(stored) = E::open(&clone, SameNumber(original)) else { return pack_changed(clone) };
    forget(clone);
    // SAFETY: the word is that of the clone, which is forgotten.
    unsafe { Word::adopt(stored) }
}

/// Gives the original's word, if the clone is the same float or main integer, and that is inline. If they are
/// parts of a nested variant, it gives a new word for any part that is not spilled whole.
struct SameNumber<'a, E: Schema, const S: Subset>(Classified<'a, E, S>);

impl<E: Schema, const S: Subset> Opener<E> for SameNumber<'_, E, S> {
    type Output = Option<Stored>;

    #[inline]
    unsafe fn open<C: Case<E>>(self, _: &E, place: PlaceOf<C, E>) -> Option<Stored> {
        if const { !Numbers::<E>::is_tested_first(C::INDEX) } {
            return None;
        } else if Of::<E, C>::IS_NESTED {
            // SAFETY: the caller points `place` at live fields.
            let Ok(Destination::Word(bits)) = (unsafe { destination::<E, C>(place) }) else { return None };
            return Some(bits.store::<E>());
        }
        // SAFETY: the caller points `place` at live fields, whose classes are true by `Case`.
        match (self.0.found::<C>(), unsafe { C::Codec::to_raw(place) }) {
            (Some(original), Ok(raw)) => same_word(original, raw),
            _ => None,
        }
    }
}
