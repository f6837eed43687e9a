//! Constructors and tests that work in constants, where no trait method can be called.

use super::coder::Coder;
use super::schema::{Case, Of, Schema, VariantOf};
use super::sets::{All, WordSet, within_bounds};
use super::value::{Word, WordOf};
use crate::error::Misfit;
use crate::layout::Test;
use crate::num::{ones, shl};
use crate::payload::Payload;
use crate::payload::codec::Codec;
use crate::payload::scalar::{Primitive, bits_of};

/// The `Raw` of a primitive field of this `variant`, as its codec `C` would give it.
///
/// # Panics
///
/// If the field is outside its own `bits`.
#[inline(always)]
#[track_caller]
pub const fn number<C: Codec<Value: Primitive>>(field: C::Value, variant: &str) -> u64 {
    let number = bits_of(field);
    if const { C::SHAPE.significant < C::Value::SHAPE.significant } {
        if let Err(misfit) = Misfit::check_number(number, C::SHAPE.bits, C::SHAPE.signed) {
            misfit.raise(variant)
        }
    }
    number
}

/// The [`number`] of a field with the codec `C`, with the fields after it above it.
#[inline(always)]
#[must_use]
pub const fn join<C: Codec>(number: u64, rest: u64) -> u64 {
    number & const { ones(C::SHAPE.bits) } | shl(rest, const { C::SHAPE.bits })
}

/// The word of the variant `C`, whose fields have this `Raw`.
///
/// # Panics
///
/// If that is outside the variant's `bits`.
///
/// # Safety
///
/// `number` is zero for a variant without fields, the [`number`] of an only field, or else the
/// [`join`] of all fields, each by its own codec.
#[inline(always)]
#[track_caller]
pub const unsafe fn construct_const<E: Schema, C: Case<E>>(number: u64) -> WordOf<E> {
    match Coder::<Of<E, C>>::inline_word(number) {
        // SAFETY: the word encodes the variant's fields, which are primitives and so no pointers.
        Some(word) => unsafe { Word::adopt_word(word) },
        None => Coder::<Of<E, C>>::out_of_range(number).raise(Of::<E, C>::PLAN.name),
    }
}

/// # Safety
///
/// `word` is of one variant, whose shape accepts its payload.
pub(crate) const unsafe fn word_from_scalar<E: Schema>(word: u64) -> WordOf<E> {
    // SAFETY: anyone may make such a value, and it has no pointer.
    unsafe { Word::adopt_word(word) }
}

/// [`is`](super::is) for a variant without fields, which has one word.
#[inline(always)]
pub const fn is_unit<E: Schema, C: Case<E>>(word: &WordOf<E>) -> bool {
    word.is(Coder::<Of<E, C>>::INLINE.tag)
}

/// [`is`](super::is) for an enum without pointers, whose words a constant can read.
#[inline(always)]
pub const fn is_scalar<E: Schema, C: Case<E>>(word: &WordOf<E>) -> bool {
    let word = word.scalar();
    if const { !matches!(All::<Of<E, C>>::TEST, Test::Lookup) } {
        within_bounds!(All<Of<E, C>>, word)
    } else if Of::<E, C>::IS_FLOAT {
        E::LAYOUT.is_valid_word_a_float(word)
    } else {
        Coder::<Of<E, C>>::INLINE.matches(word)
    }
}
