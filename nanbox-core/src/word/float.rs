//! Arithmetic on two packed floats.

use core::hint::cold_path;

use super::coder::Coder;
use super::{Schema, Word};
use crate::Raw;
use crate::layout::{Set, Storage, Test};

/// Constants about the float variant, or about variant 0 if there is none.
struct Float<E>(E);

impl<E: Schema> Float<E> {
    const VARIANT: usize = if let Some(float) = E::LAYOUT.float { float } else { 0 };
    const CODER: &'static Coder = &Coder::of::<E>(Self::VARIANT);
    const TEST: Test = E::LAYOUT.machine_test(Set::Variant(Self::VARIANT));
}

/// Whether a valid `word` is of the float variant.
#[inline(always)]
pub(super) fn is_float<E: Schema>(word: u64) -> bool {
    match Float::<E>::TEST {
        _ if const { E::LAYOUT.float.is_none() } => false,
        Test::Lookup if const { E::LAYOUT.has_bare_floats() } => E::LAYOUT.is_valid_word_a_float(word),
        Test::Lookup => {
            let Coder { inline, heap, .. } = Float::<E>::CODER;
            inline.test().passes(word) || heap.test().passes(word)
        }
        test => test.passes(word),
    }
}

impl<E: Schema<Holder = H>, H> Word<E, H> {
    /// `None` unless both are the float variant. `operation` must give a NaN for a NaN.
    #[inline(always)]
    fn arithmetic(&self, other: &Self, operation: impl Fn(f64, f64) -> f64) -> Option<Self> {
        let coder = Float::<E>::CODER;
        if const { !matches!(Float::<E>::CODER.storage, Storage::Float) } {
            let result = operation(self.float()?, other.float()?);
            let bits = coder
                .encode(Raw::from_bits(result.to_bits()))
                .unwrap_or_else(|misfit| misfit.raise(coder.name));
            // SAFETY: the float variant accepts any float.
            return Some(unsafe { Self::adopt(bits) });
        }
        // Every other variant reads as a NaN, so a result that is none came from two floats.
        let offset = const { E::LAYOUT.encoding.offset() };
        let (mut a, mut b) = (self.word(), other.word());
        if const { matches!(E::LAYOUT.niche, Some(1..)) } {
            (a, b) = (in_register(a), in_register(b));
        }
        (a, b) = (a.wrapping_sub(offset), b.wrapping_sub(offset));
        if offset != 0 {
            (a, b) = (in_register(a), in_register(b));
        }
        let result = operation(f64::from_bits(a), f64::from_bits(b));
        let bits = if result.is_nan() {
            cold_path();
            if !is_float::<E>(a.wrapping_add(offset)) || !is_float::<E>(b.wrapping_add(offset)) {
                return None;
            }
            const { E::LAYOUT.nan }
        } else {
            result.to_bits()
        };
        // SAFETY: a number, an infinity or the canonical NaN.
        Some(unsafe { Self::adopt_word(bits.wrapping_add(offset)) })
    }

    #[inline(always)]
    fn float(&self) -> Option<f64> {
        // SAFETY: the variant is tested first.
        is_float::<E>(self.word())
            .then(|| f64::from_bits(unsafe { Float::<E>::CODER.decode(self.bits()) }.bits))
    }

    #[inline(always)]
    pub fn float_add(&self, other: &Self) -> Option<Self> {
        self.arithmetic(other, |a, b| a + b)
    }

    #[inline(always)]
    pub fn float_sub(&self, other: &Self) -> Option<Self> {
        self.arithmetic(other, |a, b| a - b)
    }

    #[inline(always)]
    pub fn float_mul(&self, other: &Self) -> Option<Self> {
        self.arithmetic(other, |a, b| a * b)
    }

    #[inline(always)]
    pub fn float_div(&self, other: &Self) -> Option<Self> {
        self.arithmetic(other, |a, b| a / b)
    }
}

/// Keeps the optimiser from decoding both operands in one vector, which takes longer.
#[inline(always)]
fn in_register(word: u64) -> u64 {
    #[cfg(all(target_arch = "x86_64", not(miri)))]
    let word = {
        let mut word = word;
        // SAFETY: there is no instruction.
        unsafe {
            core::arch::asm!("/* {} */", inout(reg) word, options(pure, nomem, nostack, preserves_flags))
        };
        word
    };
    word
}
