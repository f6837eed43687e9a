//! Reads no more of a word than a question needs.
//!
//! x86-64 compares two or four bytes of memory with an immediate in one instruction, where the
//! whole word takes a load, a shift and perhaps a 64-bit constant.

use core::mem::transmute_copy;
use core::ptr;

use super::{Schema, Word};
use crate::layout::Test;
use crate::num::ones;

/// A word in a register, or one in memory.
pub(super) trait Peek: Copy {
    /// What [`Self::stored`] is XORed with.
    const NICHE: u64;

    /// The word XOR `NICHE`. Bits outside `mask` may read as zero.
    fn stored(self, mask: u64) -> u64;

    /// The word. Bits outside `mask` may read as anything.
    #[inline(always)]
    fn peek(self, mask: u64) -> u64 {
        self.stored(mask) ^ Self::NICHE
    }

    #[inline(always)]
    fn passes(self, test: Test) -> bool {
        let relevant = test.relevant_bits();
        let word = self.peek(relevant) & relevant;
        match test {
            // The optimiser does not narrow a subtraction by itself.
            Test::Range { start, span, .. } if relevant & ones(48) == 0 && start & ones(48) == 0 => {
                ((word >> 48) as u16).wrapping_sub((start >> 48) as u16) <= (span >> 48) as u16
            }
            _ => test.passes(word),
        }
    }
}

impl Peek for u64 {
    const NICHE: u64 = 0;

    #[inline(always)]
    fn stored(self, _: u64) -> u64 {
        self
    }
}

impl<E: Schema<Holder = H>, H> Peek for &Word<E, H> {
    const NICHE: u64 = if let Some(niche) = E::LAYOUT.niche { niche } else { 0 };

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn stored(self, mask: u64) -> u64 {
        let bytes = ptr::from_ref(self).cast::<u8>();
        if !cfg!(target_arch = "x86_64") {
            self.word() ^ Self::NICHE
        } else if mask & ones(48) == 0 {
            // SAFETY: the storage begins with the word, which is aligned, initialised and little endian.
            u64::from(unsafe { bytes.wrapping_add(6).cast::<u16>().read() }) << 48
        } else if mask & ones(32) == 0 {
            // SAFETY: as above.
            u64::from(unsafe { bytes.wrapping_add(4).cast::<u32>().read() }) << 32
        } else if mask & !ones(32) == 0 {
            // SAFETY: as above.
            u64::from(unsafe { bytes.cast::<u32>().read() })
        } else {
            self.word() ^ Self::NICHE
        }
    }
}

impl<E: Schema<Holder = H>, H> Word<E, H> {
    /// Whether a float is read straight into a float register. The optimiser does not move the
    /// load of a pointer there by itself.
    pub(super) const FLOAT_IN_PLACE: bool =
        cfg!(target_arch = "x86_64") && <&Self>::NICHE == 0 && E::LAYOUT.encoding.offset() == 0;

    /// The float, if floats are bare. Every other variant reads as a NaN.
    #[inline(always)]
    pub(super) fn peek_float(&self) -> f64 {
        if Self::FLOAT_IN_PLACE {
            // SAFETY: the storage begins with the word, and any initialised bytes are an `f64`.
            unsafe { transmute_copy(self) }
        } else {
            f64::from_bits(self.word().wrapping_sub(const { E::LAYOUT.encoding.offset() }))
        }
    }
}
