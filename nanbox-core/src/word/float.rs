//! Arithmetic on two packed floats.
//!
//! Where floats are bare, every other variant reads as a NaN. A result that is no NaN therefore
//! came from two floats and is a valid word: one check does for three.

use core::hint::black_box;

use super::coder::Coder;
use super::schema::{Float, Schema, VariantOf, WordOf};
use super::sets::{All, WordSet};
use super::value::Word;
use crate::payload::Raw;

/// The result of `operation`, or `None` unless both are the float variant. It must give a NaN for a NaN.
#[inline(always)]
fn arithmetic<E: Schema>(a: &WordOf<E>, b: &WordOf<E>, operation: impl Fn(f64, f64) -> f64) -> Option<WordOf<E>> {
    if const { !E::LAYOUT.has_bare_floats() } {
        let result = operation(tagged_float::<E>(a)?, tagged_float::<E>(b)?);
        let bits = Coder::<Float<E>>::encode(Raw::from_bits(result.to_bits()));
        let bits = bits.unwrap_or_else(|misfit| misfit.raise(Float::<E>::PLAN.name));
        // SAFETY: the float variant accepts any float, and the bits hold the cell that it may need.
        return Some(unsafe { Word::adopt(bits) });
    }
    let mut result = operation(as_float::<E>(a), as_float::<E>(b));
    if result.is_nan() {
        super::cold();
        if !are_floats::<E>(a, b) {
            return None;
        }
        result = const { f64::from_bits(E::LAYOUT.nan) };
    }
    // SAFETY: the result is a number, an infinity or the canonical NaN, which is quiet and so is
    // not changed by any processor's float registers.
    Some(unsafe { Word::adopt_word(result.to_bits().wrapping_add(const { E::LAYOUT.encoding.offset() })) })
}

/// The answer of `relation`, or `None` unless both are the float variant. It must be false of a NaN.
#[inline(always)]
fn compare<E: Schema>(a: &WordOf<E>, b: &WordOf<E>, relation: impl Fn(f64, f64) -> bool) -> Option<bool> {
    if const { !E::LAYOUT.has_bare_floats() } {
        return Some(relation(tagged_float::<E>(a)?, tagged_float::<E>(b)?));
    }
    let (left, right) = (as_float::<E>(a), as_float::<E>(b));
    if right.is_nan() | left.is_nan() {
        super::cold();
        return if are_floats::<E>(a, b) { Some(false) } else { None };
    }
    Some(relation(left, right))
}

/// The float that a word reads as, where floats are bare.
#[inline(always)]
fn as_float<E: Schema>(word: &WordOf<E>) -> f64 {
    f64::from_bits(word.bits().word().wrapping_sub(const { E::LAYOUT.encoding.offset() }))
}

/// For the slow path. It reads both words anew, so that the fast path can load them straight into
/// float registers.
#[inline(always)]
fn are_floats<E: Schema>(a: &WordOf<E>, b: &WordOf<E>) -> bool {
    black_box(());
    All::<Float<E>>::contains(a.bits().word()) && All::<Float<E>>::contains(b.bits().word())
}

/// The float of a word, where floats are self-tagged or on the heap, or there are none.
#[inline(always)]
fn tagged_float<E: Schema>(word: &WordOf<E>) -> Option<f64> {
    let bits = word.bits();
    if const { E::LAYOUT.float.is_none() } || !All::<Float<E>>::contains(bits.word()) {
        return None;
    }
    // SAFETY: the word is live, and of the float variant as tested.
    Some(f64::from_bits(unsafe { Coder::<Float<E>>::decode(bits) }.bits))
}

macro_rules! operators {
    ($($name:ident: $via:ident($operator:tt) -> $Output:ty;)*) => {$(
        #[inline(always)]
        pub fn $name<E: Schema>(a: &WordOf<E>, b: &WordOf<E>) -> Option<$Output> {
            $via::<E>(a, b, #[inline(always)] |a, b| a $operator b)
        }
    )*};
}

operators! {
    float_add: arithmetic(+) -> WordOf<E>;
    float_sub: arithmetic(-) -> WordOf<E>;
    float_mul: arithmetic(*) -> WordOf<E>;
    float_div: arithmetic(/) -> WordOf<E>;
    float_lt: compare(<) -> bool;
    float_le: compare(<=) -> bool;
}
