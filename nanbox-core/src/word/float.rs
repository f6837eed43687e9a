//! Arithmetic on two packed floats.
//!
//! Where floats are bare, every other variant reads as a NaN. A result that is no NaN therefore
//! came from two floats and is a valid word: one check does for three.

use core::hint::{black_box, cold_path};
use core::ptr;

use super::bits::Bits;
use super::coder::Coder;
use super::peek::Peek;
use super::{Schema, Word};
use crate::Raw;
use crate::layout::{Set, Storage, Test};

/// Constants about the float variant, or about variant 0 if there is none.
struct Float<E>(E);

impl<E: Schema> Float<E> {
    const VARIANT: usize = if let Some(float) = E::LAYOUT.float { float } else { 0 };
    const CODER: &'static Coder = &Coder::of::<E>(Self::VARIANT);
    const TEST: Test = E::LAYOUT.test(Set::Variant(Self::VARIANT));
    const BARE: bool = matches!(Self::CODER.storage, Storage::Float);
    const OFFSET: u64 = E::LAYOUT.encoding.offset();
}

/// Whether a valid `word` is of the float variant.
#[inline(always)]
pub(super) fn is_float<E: Schema>(word: impl Peek) -> bool {
    match Float::<E>::TEST {
        _ if const { E::LAYOUT.float.is_none() } => false,
        Test::Lookup if Float::<E>::BARE => E::LAYOUT.is_valid_word_a_float(word.peek(!0)),
        Test::Lookup => {
            let Coder { inline, heap, .. } = Float::<E>::CODER;
            word.passes(inline.test()) || word.passes(heap.test())
        }
        test => word.passes(test),
    }
}

impl<E: Schema<Holder = H>, H> Word<E, H> {
    /// `None` unless both are the float variant. `operation` must give a NaN for a NaN.
    #[inline(always)]
    fn arithmetic(&self, other: &Self, operation: impl Fn(f64, f64) -> f64) -> Option<Self> {
        if !Float::<E>::BARE {
            let (coder, (a, b)) = (Float::<E>::CODER, self.tagged_floats(other)?);
            let result = operation(a, b);
            let bits = coder.encode(Raw::from_bits(result.to_bits()));
            let bits = bits.unwrap_or_else(|misfit| misfit.raise(coder.name));
            // SAFETY: the float variant accepts any float.
            return Some(unsafe { Self::adopt(bits) });
        }
        if !Self::FLOAT_IN_PLACE {
            return self.arithmetic_in_registers(other, operation);
        }
        let mut result = operation(self.peek_float(), other.peek_float());
        if result.is_nan() {
            cold_path();
            self.floats_again(other)?;
            // A constant here would move the result to an integer register on the fast path too.
            // SAFETY: the pointer comes from a reference.
            result = unsafe { ptr::read_volatile(const { &f64::from_bits(E::LAYOUT.nan) }) };
        }
        // SAFETY: a number, an infinity or the canonical NaN, and there is no offset.
        Some(unsafe { Self::adopt_word(result.to_bits()) })
    }

    /// For bare floats that must be decoded first, or on a processor that might change a NaN.
    #[inline(always)]
    fn arithmetic_in_registers(&self, other: &Self, operation: impl Fn(f64, f64) -> f64) -> Option<Self> {
        let offset = Float::<E>::OFFSET;
        let (a, b) =
            (in_register(self.word().wrapping_sub(offset)), in_register(other.word().wrapping_sub(offset)));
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

    /// `None` unless both are the float variant.
    #[inline(always)]
    fn compare(&self, other: &Self, relation: impl Fn(f64, f64) -> bool) -> Option<bool> {
        if Float::<E>::BARE {
            let (a, b) = (self.peek_float(), other.peek_float());
            if !(b.is_nan() | a.is_nan()) {
                return Some(relation(a, b));
            }
            cold_path();
            return self.floats_again(other).map(|(a, b)| relation(a, b));
        }
        self.tagged_floats(other).map(|(a, b)| relation(a, b))
    }

    /// The bits of a bare float, for one of two that are about to be decoded.
    #[inline(always)]
    pub(super) fn float_bits(&self) -> Bits {
        let offset = Float::<E>::OFFSET;
        if Self::FLOAT_IN_PLACE {
            self.bits()
        } else {
            Bits::from_word(in_register(self.word().wrapping_sub(offset)).wrapping_add(offset))
        }
    }

    /// Both floats, where they are on the heap or self-tagged.
    #[inline(always)]
    fn tagged_floats(&self, other: &Self) -> Option<(f64, f64)> {
        let coder = Float::<E>::CODER;
        if matches!(coder.storage, Storage::SelfTagged) {
            if coder.inline.test().passes_both(self.word(), other.word()) {
                let decode = |value: &Self| {
                    // SAFETY: both words have the variant's inline form.
                    f64::from_bits(in_register(unsafe { coder.decode_as(value.bits(), false) }.bits))
                };
                return Some((decode(self), decode(other)));
            }
            cold_path();
        }
        Some((self.float()?, other.float()?))
    }

    /// Reads both operands anew, so that the fast path need not keep them.
    #[inline(always)]
    fn floats_again(&self, other: &Self) -> Option<(f64, f64)> {
        black_box(());
        self.float().zip(other.float())
    }

    #[inline(always)]
    fn float(&self) -> Option<f64> {
        // SAFETY: the variant is tested first.
        is_float::<E>(self).then(|| f64::from_bits(unsafe { Float::<E>::CODER.decode(self.bits()) }.bits))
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

    #[inline(always)]
    pub fn float_lt(&self, other: &Self) -> Option<bool> {
        self.compare(other, |a, b| a < b)
    }

    #[inline(always)]
    pub fn float_le(&self, other: &Self) -> Option<bool> {
        self.compare(other, |a, b| a <= b)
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
