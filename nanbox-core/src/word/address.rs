//! Puts a pointer into a word, and takes it out again.

use core::ptr;

use super::bits::Bits;
use super::schema::Schema;
use super::storage::{NICHE_KEEPS_PROVENANCE, WIDE};
use crate::error::Misfit;
use crate::layout::Form;
use crate::num::ones;

/// The address bits that the pointers of `E` have in common.
pub(super) struct CommonMask<E>(E);

impl<E: Schema> CommonMask<E> {
    /// The bits that hold some unshifted address and no such pointer's tag. Pointers that are all
    /// read through this one mask look alike to the optimiser, which then merges their arms.
    pub(super) const BITS: u64 = {
        let (leaves, mut payloads, mut tags) = (E::LAYOUT.leaves, 0, 0);
        each!(i in 0, leaves.len() => if leaves[i].form.pointer && leaves[i].form.shift == 0 {
            payloads |= leaves[i].form.payload;
            tags |= leaves[i].form.tag;
        });
        payloads & !tags
    };

    pub(super) const POINTERS: usize = {
        let (leaves, mut count) = (E::LAYOUT.leaves, 0);
        each!(i in 0, leaves.len() => count += leaves[i].form.pointer as usize);
        count
    };

    /// Whether every word can be given the provenance of the address `word & BITS`. That must be
    /// right for each pointer, and no view may read a word's bytes as text.
    const SERVES_ALL: bool = {
        let (leaves, mut serves) = (E::LAYOUT.leaves, true);
        each!(i in 0, leaves.len() => {
            let is_text = E::LAYOUT.variants[leaves[i].variant].shape.in_word;
            serves &= !is_text && (!leaves[i].form.pointer || Self::fits(&leaves[i].form));
        });
        serves
    };

    /// Whether `word & BITS` is the address in each word of this form.
    pub(super) const fn fits(form: &Form) -> bool {
        form.pointer && form.shift == 0 && form.tight().payload & !Self::BITS == 0
    }

    /// The bits of `word`, with whatever provenance was exposed for the address in it.
    #[inline]
    pub(super) fn with_exposed_provenance(word: u64) -> Bits {
        let address = if Self::SERVES_ALL {
            word & Self::BITS
        } else {
            match E::LAYOUT.find(word) {
                Some((_, form)) if form.pointer => form.field(word),
                _ => return Bits::from_word(word),
            }
        };
        Bits { word, carrier: ptr::with_exposed_provenance_mut(address as usize) }
    }
}

/// Up to this many pointers lose their tags by a subtraction, which becomes part of the address of a
/// load. For more, arms that look alike are worth more.
const FEW_POINTERS: usize = 3;

/// Where the words of one leaf keep their address.
#[derive(Clone, Copy)]
pub(super) struct Address {
    tag: u64,
    shift: u32,
    /// The bits of an address that the word has room for.
    room: u64,
    /// An address with one of these bits does not fit.
    refused: u64,
    /// The address is `(word & mask) - excess`, shifted down.
    mask: u64,
    excess: u64,
    /// Whether the storage is an integer, which has exposed the pointer's provenance.
    exposed: bool,
}

impl Address {
    pub(super) const fn of<E: Schema>(form: &Form) -> Self {
        let room = form.payload >> form.shift;
        let known_zero = if form.aligned { ones(room.trailing_zeros()) } else { 0 };
        let (mask, excess) = match CommonMask::<E>::fits(form) {
            true if CommonMask::<E>::POINTERS > FEW_POINTERS => (CommonMask::<E>::BITS, 0),
            _ if form.shift == 0 => (u64::MAX, form.tag),
            _ => (form.payload, 0),
        };
        Self {
            tag: form.tag,
            shift: form.shift,
            room,
            refused: !(room | known_zero),
            mask,
            excess,
            exposed: !NICHE_KEEPS_PROVENANCE && E::LAYOUT.niche.is_some(),
        }
    }

    /// The same, read as `word & mask`.
    pub(super) const fn by_mask(self, mask: u64) -> Self {
        Self { mask, excess: 0, ..self }
    }

    /// The tag `0xFFFF_0000_0000_0002` and the address `0x7F12_3456_7890` make `0xFFFF_7F12_3456_7892`.
    #[inline(always)]
    pub(super) fn tag(&self, pointer: *mut u8) -> Result<Bits, Misfit> {
        let mut address = pointer.addr() as u64;
        if WIDE {
            // The word keeps what fits, but must still say whether the pointer is null.
            let kept = address & self.room;
            address = if kept == 0 && address != 0 { 1 << self.room.ilog2() } else { kept };
        } else if address & self.refused != 0 {
            super::cold();
            return Err(Misfit::address(address, self.room));
        }
        Ok(Bits { word: self.tag | address << self.shift, carrier: pointer })
    }

    /// Undoes [`Self::tag`].
    #[inline(always)]
    pub(super) fn pointer(&self, bits: Bits) -> *mut u8 {
        let address = ((bits.word & self.mask).wrapping_sub(self.excess) >> self.shift) as usize;
        if WIDE {
            bits.carrier
        } else if !NICHE_KEEPS_PROVENANCE && self.exposed {
            ptr::with_exposed_provenance_mut(address)
        } else {
            bits.carrier.with_addr(address)
        }
    }
}
