//! Words that no value has.

use super::Plan;
use super::floats::{HARDWARE_NANS, SIGN};

impl Plan<'_> {
    /// A word that is no leaf's, no float's and not the niche, if there is one.
    ///
    /// A [`Test`](super::Test) says nothing about such a word, so compare with it first.
    pub(crate) const fn unused_word(&self) -> Option<u64> {
        self.unused_among(0, u64::MAX)
    }

    /// An unused word among those that are `base` with any of the `open` bits set.
    ///
    /// It halves the set until nothing claims a part, and gives up on a part that one leaf or one
    /// run of floats covers.
    const fn unused_among(&self, base: u64, open: u64) -> Option<u64> {
        if self.is_unused(base | open) {
            return Some(base | open);
        }
        if open == 0 || self.has_bare_floats() && self.floats().cover(base, base | open) {
            return None;
        }
        let mut deciding = 0;
        each!(i in 0, self.leaves.len() => {
            let form = self.leaves[i].form.tight();
            if (form.tag ^ base) & !open & !form.payload == 0 {
                if open & !form.payload == 0 {
                    // The leaf has all these words, unless its payload is never zero.
                    return if self.is_unused(base) { Some(base) } else { None };
                }
                deciding |= open & !form.payload;
            }
        });
        let bit = SIGN >> if deciding == 0 { open } else { deciding }.leading_zeros();
        match self.unused_among(base | bit, open ^ bit) {
            None => self.unused_among(base, open ^ bit),
            found => found,
        }
    }

    const fn is_unused(&self, word: u64) -> bool {
        let is_hardware_nan = word.wrapping_sub(self.encoding.offset()) & !SIGN == HARDWARE_NANS[0];
        if self.has_bare_floats() && (self.is_stored_float(word) || is_hardware_nan) {
            return false;
        }
        each!(i in 0, self.leaves.len() => if self.leaves[i].form.tight().matches(word) {
            return false;
        });
        !matches!(self.niche, Some(niche) if niche == word)
    }
}
