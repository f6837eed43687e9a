//! The word as a `u64`, for files and foreign code.

use super::address::CommonMask;
use super::coder::Coder;
use super::schema::{Float, Schema};
use super::sets::{All, WordSet};
use super::tags::Tags;
use super::value::{Word, WordOf};

/// The word. A pointer's provenance is exposed, so that [`from_bits`] can pick it up.
#[inline(always)]
pub fn to_bits<E: Schema>(word: &WordOf<E>) -> u64 {
    let bits = word.bits();
    bits.carrier.expose_provenance();
    bits.word
}

/// # Safety
///
/// As the generated `from_bits` says.
#[inline]
pub unsafe fn from_bits<E: Schema>(word: u64) -> WordOf<E> {
    let word = E::LAYOUT.canonical(word, const { E::LAYOUT.free_hardware_nans() });
    // SAFETY: the caller hands over a value's word, or a hardware NaN, which is now the canonical one.
    unsafe { Word::adopt(CommonMask::<E>::with_exposed_provenance(word).store::<E>()) }
}

/// The value that has this word, if it holds no pointer.
#[inline]
pub fn try_from_bits<E: Schema>(word: u64) -> Option<WordOf<E>> {
    let (plan, variant) = (E::LAYOUT, Tags::<E>::part(word));
    // A float is encoded anew, since it may be a NaN other than the canonical one.
    let word = match plan.variants[variant].scalar(word) {
        Some(float) if plan.float == Some(variant) => Coder::<Float<E>>::inline_word(float)?,
        Some(_) => word,
        None => Coder::<Float<E>>::inline_word(plan.bare_float_by(All::<Float<E>>::TEST, word)?)?,
    };
    // SAFETY: the word is of one variant, whose shape accepts its payload, so anyone may make it.
    Some(unsafe { Word::adopt_word(word) })
}
