//! The slots, and the numbers that are free within each.

use super::density::{Density, RawPointers, Step};
use crate::layout::floats::{HARDWARE_NANS, SIGN};
use crate::layout::form::Form;
use crate::layout::model::{Encoding, Leaf, Plan};
use crate::num::ones;

/// After this many numbers in a row that pins have, a slot counts as full.
const PATIENCE: usize = 4096;

/// The words that a leaf with a fixed tag has.
#[derive(Clone, Copy)]
pub(super) struct Taken {
    tag: u64,
    payload: u64,
    /// The low bits that it would like to keep, since its addresses may be misaligned.
    misaligned: u64,
}

impl Taken {
    pub(super) const BLANK: Self = Self { tag: 0, payload: 0, misaligned: 0 };
}

#[derive(Clone, Copy)]
pub(super) struct Slot {
    pub(super) tag: u64,
    /// Whether a fixed leaf or a reserved NaN has some of its words.
    crowded: bool,
    /// Whether a fixed leaf has.
    pinned: bool,
    /// Whether it has the word of all ones, and small numbers are floats.
    pub(super) is_top: bool,
}

/// Another order of the free slots on one side.
#[derive(Clone, Copy)]
pub(super) struct Rotation {
    /// How many slots move from the front to the back.
    pub(super) by: usize,
    pub(super) backwards: bool,
}

impl Rotation {
    pub(super) const NONE: Self = Self { by: 0, backwards: false };
}

/// Where automatic tags can go.
pub(super) struct Space<'a> {
    pub(super) tagged: bool,
    offset: u64,
    /// The bits of a word that are not its slot.
    within: u64,
    /// The words of the canonical NaN and the hardware's, which stay floats.
    nans: [u64; 3],
    taken: &'a mut [Taken],
    taken_len: usize,
    /// The free slots of the preferred sign, then those of the other, then the crowded ones.
    slots: [Slot; 16],
    one_side: usize,
    free: usize,
    all: usize,
    /// The lowest slot of the preferred sign.
    pub(super) beside_floats: Slot,
}

impl<'a> Space<'a> {
    /// `taken` has room for every leaf.
    pub(super) const fn new(plan: &Plan<'_>, taken: &'a mut [Taken]) -> Self {
        let (tagged, offset) = (matches!(plan.encoding, Encoding::Tagged), plan.encoding.offset());
        let [positive, negative] = HARDWARE_NANS;
        let blank = Slot { tag: 0, crowded: false, pinned: false, is_top: false };
        Self {
            tagged,
            offset,
            within: if tagged { !7 } else { ones(48) },
            nans: [
                plan.nan.wrapping_add(offset),
                positive.wrapping_add(offset),
                negative.wrapping_add(offset),
            ],
            taken,
            taken_len: 0,
            slots: [blank; 16],
            one_side: 0,
            free: 0,
            all: 0,
            beside_floats: blank,
        }
    }

    /// Keeps automatic tags off the words of `form`.
    pub(super) const fn reserve(&mut self, form: &Form) {
        let raw = form.pointer && !form.aligned;
        let misaligned = if raw { ones(form.payload.trailing_zeros()) & !ones(form.shift) } else { 0 };
        self.taken[self.taken_len] = Taken { tag: form.tag, payload: form.payload, misaligned };
        self.taken_len += 1;
    }

    /// How many leaves have been reserved.
    pub(super) const fn fixed(&self) -> usize {
        self.taken_len
    }

    pub(super) const fn free_on_one_side(&self) -> usize {
        self.one_side
    }

    /// Whether the small scalars may try the slot beside the floats. Each of their numbers is held
    /// against every pin there, which for hundreds of pins would take seconds.
    pub(super) const fn invites_small(&self) -> bool {
        !self.beside_floats.pinned || self.taken_len <= 64
    }

    /// Whether nothing has a word that is `tag` with some of the bits of `payload` set.
    pub(super) const fn is_vacant(&self, tag: u64, payload: u64) -> bool {
        !self.meets_nan(tag, payload) && self.pin_met(tag, payload, true).is_none()
    }

    /// Whether a reserved NaN is such a word.
    const fn meets_nan(&self, tag: u64, payload: u64) -> bool {
        let [a, b, c] = self.nans;
        !self.tagged && (a & !payload == tag || b & !payload == tag || c & !payload == tag)
    }

    /// The payload bits of a fixed leaf that has such a word. Unless `aligns_raw`, a pointer has
    /// the words of its misaligned addresses too.
    const fn pin_met(&self, tag: u64, payload: u64, aligns_raw: bool) -> Option<u64> {
        each!(i in 0, self.taken_len => {
            let taken = &self.taken[i];
            let varying = if aligns_raw { taken.payload } else { taken.payload | taken.misaligned & self.within };
            if (taken.tag ^ tag) & !varying & !payload == 0 {
                return Some(varying);
            }
        });
        None
    }

    /// Lists the slots, once every fixed leaf is reserved.
    pub(super) const fn list_slots(&mut self) {
        // Tags go to the negative NaNs, unless every fixed one is a positive NaN.
        let mut sign = if self.taken_len == 0 { SIGN } else { 0 };
        each!(i in 0, self.taken_len => sign |= self.taken[i].tag.wrapping_sub(self.offset) & SIGN);
        // An offset that is no whole number of slots leaves seven whole ones of each sign.
        let count = if self.tagged || self.offset & self.within == 0 { 8 } else { 7 };
        let (mut crowded, mut crowded_len) = (self.slots, 0);
        each!(side in 0, if self.tagged { 1 } else { 2 } => {
            let first_nan = (HARDWARE_NANS[0] | if side == 0 { sign } else { sign ^ SIGN }).wrapping_add(self.offset);
            let lowest = first_nan.wrapping_add(self.within) & !self.within;
            each!(i in 0u64, count => {
                let tag = if self.tagged { i } else { lowest.wrapping_add((count - 1 - i) << 48) };
                let is_top = !self.tagged && self.offset == 0 && tag == !self.within;
                let pinned = self.pin_met(tag, self.within, true).is_some();
                let slot = Slot { tag, crowded: pinned || self.meets_nan(tag, self.within), pinned, is_top };
                if slot.crowded {
                    crowded[crowded_len] = slot;
                    crowded_len += 1;
                } else {
                    self.slots[self.free] = slot;
                    self.free += 1;
                }
                if side == 0 {
                    self.beside_floats = slot;
                    self.one_side = self.free;
                }
            });
        });
        each!(i in 0, crowded_len => self.slots[self.free + i] = crowded[i]);
        self.all = self.free + crowded_len;
        if self.tagged {
            self.spare_raw_pins();
        }
    }

    /// Puts last the low tags that cost a pinned raw pointer the most low bits. One at `0b001` needs
    /// only bit 0 while the other tags are even, but all three once `0b101` is in use.
    const fn spare_raw_pins(&mut self) {
        let mut costs = [0; 8];
        each!(i in 0, self.taken_len => {
            let Taken { tag, misaligned, .. } = self.taken[i];
            each!(slot in 0, if misaligned == 0 { 0 } else { costs.len() } => {
                let differing = tag ^ slot as u64;
                costs[slot] |= differing & differing.wrapping_neg() & misaligned;
            });
        });
        each!(i in 1, self.free => {
            let (slot, mut at) = (self.slots[i], i);
            while at > 0 && costs[self.slots[at - 1].tag as usize] > costs[slot.tag as usize] {
                self.slots[at] = self.slots[at - 1];
                at -= 1;
            }
            self.slots[at] = slot;
        });
    }

    /// How many slots `step` may use.
    pub(super) const fn slot_count(&self, step: Step) -> usize {
        match step {
            Step::SlotEach | Step::Share => self.one_side,
            Step::BothSigns | Step::SixLowBits => self.free,
            Step::Leftovers => self.all,
        }
    }

    /// The slot that is handed out at `index`.
    pub(super) const fn slot(&self, index: usize, rotation: Rotation) -> Slot {
        if index >= self.one_side {
            return self.slots[index];
        }
        let turned = (index + rotation.by) % self.one_side;
        self.slots[if rotation.backwards { self.one_side - 1 - turned } else { turned }]
    }

    /// How many leaves the bits of `field` can number in `slot`. It may stop counting at `enough`.
    pub(super) const fn room(&self, slot: Slot, field: u64, enough: usize, density: Density) -> usize {
        if !slot.crowded {
            // The word of all ones is left over, as the cheapest niche.
            return (1 << field.count_ones()) - (slot.is_top && field != 0) as usize;
        }
        let (mut count, mut from) = (0, 0);
        while count < enough {
            let Some(number) = self.vacant_number(slot, field, from, density) else { break };
            count += 1;
            from = successor(number, field);
            if from == 0 {
                break;
            }
        }
        count
    }

    /// Gives the `sharers` rising tags in `slot`, in as few bits of `field` as will do; `false` if
    /// all of them will not.
    pub(super) const fn number(
        &self,
        slot: Slot,
        field: u64,
        sharers: &[usize],
        leaves: &mut [Leaf],
        density: Density,
    ) -> bool {
        let count = sharers.len();
        let fewest = usize::BITS - (count - 1).leading_zeros();
        each!(width in fewest, field.count_ones() + 1 => {
            let field = self.narrowed(field, width);
            let (mut done, mut number) = (0, 0);
            while done == 0 || number != 0 {
                if slot.crowded {
                    let Some(vacant) = self.vacant_number(slot, field, number, density) else { break };
                    number = vacant;
                }
                // In the NaNs the queue runs from high words to low.
                let leaf = sharers[if self.tagged { done } else { count - 1 - done }];
                leaves[leaf].form.tag = slot.tag | number;
                done += 1;
                if done == count {
                    return true;
                }
                number = successor(number, field);
            }
        });
        false
    }

    /// `width` bits of `field`: in the NaNs those right below the slot first, and else the lowest.
    const fn narrowed(&self, field: u64, width: u32) -> u64 {
        let (mut chosen, mut high) = (0, if self.tagged { 0 } else { 1 << 47 });
        each!(_bit in 0, width => {
            let left = field & !chosen;
            chosen |= if left & high != 0 { high } else { left & left.wrapping_neg() };
            high >>= 1;
        });
        chosen
    }

    /// The lowest number in `field`, from `number` on, that is free in a crowded slot.
    const fn vacant_number(&self, slot: Slot, field: u64, mut number: u64, density: Density) -> Option<u64> {
        let (rest, aligns_raw) = (self.within & !field, matches!(density.aligned_raw, RawPointers::All));
        each!(_try in 0, PATIENCE => {
            let pin = if slot.pinned { self.pin_met(slot.tag | number, rest, aligns_raw) } else { None };
            let varying = match pin {
                Some(varying) => varying,
                None if self.meets_nan(slot.tag | number, rest) => 0,
                None => return Some(number),
            };
            // A pin also has the numbers that differ from this one in its payload alone.
            number = successor(number | field & ones((field & !varying).trailing_zeros()), field);
            if number == 0 {
                break;
            }
        });
        None
    }
}

/// Counts up in the bits of `field`, and wraps to zero. In `0xC001`, `0x4001` is followed by `0x8000`.
const fn successor(number: u64, field: u64) -> u64 {
    number.wrapping_sub(field) & field
}
