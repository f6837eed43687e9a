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
    let (a, b) = (Operand::new::<E>(a), Operand::new::<E>(b));
    let mut result = operation(a.float, b.float);
    if result.is_nan() {
        super::cold();
        if !a.is_float::<E>() || !b.is_float::<E>() {
            return None;
        }
        // A visible constant would move the result to an integer register on the fast path too.
        result = black_box(const { f64::from_bits(E::LAYOUT.nan) });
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
    let (a, b) = (Operand::new::<E>(a), Operand::new::<E>(b));
    if b.float.is_nan() | a.float.is_nan() {
        super::cold();
        return if a.is_float::<E>() && b.is_float::<E>() { Some(false) } else { None };
    }
    Some(relation(a.float, b.float))
}

/// A word of an enum with bare floats, and the float that it reads as.
struct Operand {
    word: u64,
    float: f64,
}

impl Operand {
    #[inline(always)]
    fn new<E: Schema>(word: &WordOf<E>) -> Self {
        let word = word.bits().word();
        Self { word, float: f64::from_bits(word.wrapping_sub(const { E::LAYOUT.encoding.offset() })) }
    }

    /// For the slow path. It takes the word back out of the float, so that the fast path can load
    /// the operand straight into a float register; but x87 registers would change a signalling NaN.
    #[inline(always)]
    fn is_float<E: Schema>(&self) -> bool {
        let from_register = cfg!(target_pointer_width = "64") && const { E::LAYOUT.encoding.offset() == 0 };
        All::<Float<E>>::contains(if from_register { black_box(self.float).to_bits() } else { self.word })
    }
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
