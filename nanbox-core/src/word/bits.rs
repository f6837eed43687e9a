//! A word on its way into or out of memory.

use core::ptr;

use super::schema::Schema;
use super::storage::{NICHE_KEEPS_PROVENANCE, Stored};

/// A word, and the provenance of the address in it. The two are kept apart so that the optimiser sees
/// plain integer arithmetic on the word.
#[derive(Clone, Copy)]
pub(super) struct Bits {
    pub(super) word: u64,
    /// Only its provenance counts, except under wide storage, where it is the pointer itself.
    pub(super) carrier: *mut u8,
}

impl Bits {
    /// For a word without an address.
    #[inline(always)]
    pub(super) const fn from_word(word: u64) -> Self {
        Self { word, carrier: ptr::null_mut() }
    }

    /// What memory holds for a packed `E` with these bits.
    #[inline(always)]
    pub(super) fn store<E: Schema>(self) -> Stored {
        let word = self.word ^ const { if let Some(niche) = E::LAYOUT.niche { niche } else { 0 } };
        if const { E::LAYOUT.niche.is_some() && !NICHE_KEEPS_PROVENANCE } {
            // The storage is an integer. `Address::pointer` picks the provenance up again.
            self.carrier.expose_provenance();
            return Stored::from_word(word);
        }
        Stored::new(word, self.carrier)
    }
}
