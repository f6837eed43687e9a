//! Arithmetic on two packed floats.
//!
//! Where floats are bare, every other variant reads as a NaN. A result that is no NaN therefore
//! came from two floats and is a valid word: one check does for three.

use core::hint::black_box;

use super::coder::Coder;
use super::schema::{Float, Schema, VariantOf};
use super::sets::{All, Heap, Inline, WordSet};
use super::value::{Word, WordOf};
use crate::payload::Raw;

/// The result of `operation`, or `None` unless both are the float variant. It must give a NaN for a NaN.
#[inline(always)]
fn arithmetic<E: Schema>(
    a: &WordOf<E>,
    b: &WordOf<E>,
    operation: impl Fn(f64, f64) -> f64,
) -> Option<WordOf<E>> {
    if const { !E::LAYOUT.has_bare_floats() } {
        let result = operation(tagged_float::<E>(a)?, tagged_float::<E>(b)?);
        let bits = Coder::<Float<E>>::encode(Raw::from_bits(result.to_bits()));
        let bits = bits.unwrap_or_else(|misfit| misfit.raise(Float::<E>::PLAN.name));
        // SAFETY: the float variant accepts any float, and the bits hold the cell that it may need.
        return Some(unsafe { Word::adopt(bits.store::<E>()) });
    }
    let (a, b) = (Operand::<E>::new(a), Operand::<E>::new(b));
    let mut result = operation(a.float(), b.float());
    if result.is_nan() {
        super::cold();
        if !a.is_float() || !b.is_float() {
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
    let (a, b) = (Operand::<E>::new(a), Operand::<E>::new(b));
    if b.float().is_nan() | a.float().is_nan() {
        super::cold();
        return if a.is_float() && b.is_float() { Some(false) } else { None };
    }
    Some(relation(a.float(), b.float()))
}

/// A word of an enum with bare floats, and the float that it reads as.
struct Operand<'a, E: Schema> {
    word: &'a WordOf<E>,
    bits: u64,
}

impl<'a, E: Schema> Operand<'a, E> {
    const OFFSET: u64 = E::LAYOUT.encoding.offset();
    /// Whether memory holds the float's own bits.
    const AS_IT_IS: bool = Self::OFFSET == 0 && matches!(E::LAYOUT.niche, None | Some(0));

    #[inline(always)]
    fn new(word: &'a WordOf<E>) -> Self {
        let bits = word.word().wrapping_sub(Self::OFFSET);
        Self { word, bits: if Self::AS_IT_IS { bits } else { in_register(bits) } }
    }

    #[inline(always)]
    fn float(&self) -> f64 {
        f64::from_bits(self.bits)
    }

    /// For the slow path. Where it can, it reads the word anew, so that the fast path loads it
    /// straight into a float register.
    #[inline(always)]
    fn is_float(&self) -> bool {
        black_box(());
        All::<Float<E>>::contains(if Self::AS_IT_IS {
            self.word.word()
        } else {
            self.bits.wrapping_add(Self::OFFSET)
        })
    }
}

/// Keeps the optimiser from decoding both operands in one vector, which takes longer.
#[inline(always)]
fn in_register(word: u64) -> u64 {
    #[cfg(all(target_arch = "x86_64", not(miri)))]
    let word = {
        let mut word = word;
        // SAFETY: the template is a comment, so nothing is executed.
        unsafe {
            core::arch::asm!("/* {} */", inout(reg) word, options(pure, nomem, nostack, preserves_flags))
        };
        word
    };
    word
}

/// The float of a word, where floats are self-tagged or on the heap, or there are none.
#[inline(always)]
fn tagged_float<E: Schema>(word: &WordOf<E>) -> Option<f64> {
    if const { E::LAYOUT.float.is_none() } {
        return None;
    }
    if !Inline::<Float<E>>::contains(word.word()) {
        if const { Float::<E>::PLAN.inline.is_some() } {
            super::cold();
        }
        if !Heap::<Float<E>>::contains(word.word()) {
            return None;
        }
    }
    // SAFETY: the word is live, and of the float variant as tested.
    Some(f64::from_bits(unsafe { Coder::<Float<E>>::decode(word) }.bits))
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
    float_eq: compare(==) -> bool;
}
