//! Which slots are free, and in what order they are dealt.

use super::{Dealer, LOW, TOP};
use crate::layout::floats::{Floats, HARDWARE_NANS, SIGN};

/// Slots in the order of dealing.
pub(super) struct Pool {
    pub(super) slots: [u64; 18],
    pub(super) one_sign: usize,
    pub(super) free: usize,
    pub(super) all: usize,
}

impl Pool {
    const fn push(&mut self, slot: u64) {
        self.slots[self.all] = slot;
        self.all += 1;
    }
}

impl Dealer<'_> {
    /// `above_zero` lets the slot after a bare pointer's come first, so that two owners are the
    /// two lowest slots. It is not next to the slots that follow, which would split a group.
    pub(super) const fn pool(&self, above_zero: bool) -> Pool {
        let mut pool = Pool { slots: [0; 18], one_sign: 0, free: 0, all: 0 };
        let mut candidates = [(0, false); 18];
        let count = if self.tagged { 8 } else { 18 };
        let sign = self.preferred_sign();
        each!(i in 0, count => candidates[i] = if self.tagged {
            (i as u64, true)
        } else {
            // Nine of each sign, since an offset need not be a whole number of slots.
            let float = ((if i < 9 { sign } else { sign ^ SIGN }) | !SIGN & TOP).wrapping_add((1u64.wrapping_sub(i as u64 % 9)) << 48);
            let slot = float.wrapping_add(self.floats.offset) & TOP;
            let wrapped = slot != 0 && slot < self.floats.offset;
            (slot, i < 9 && (!wrapped || above_zero))
        });
        let mut state = [0; 18];
        each!(i in 0, count => {
            let (slot, first_choice) = candidates[i];
            state[i] = match () {
                () if !self.tagged && !self.is_quiet(slot) => 3,
                () if self.is_touched(slot) || !self.tagged && !self.is_tag_space(slot) => 2,
                () => !first_choice as usize,
            };
        });
        each!(pass in 0, 3 => {
            each!(i in 0, count => if state[i] == pass {
                pool.push(candidates[i].0);
            });
            match pass {
                0 => pool.one_sign = pool.all,
                1 => pool.free = pool.all,
                _ => {}
            }
        });
        pool
    }

    /// Negative NaNs, unless every pin is a positive one.
    const fn preferred_sign(&self) -> u64 {
        let mut sign = SIGN;
        each!(i in 0, self.entries.len() => if self.entries[i].fixed {
            sign = self.entries[i].form.tag.wrapping_sub(self.floats.offset) & SIGN;
            if sign != 0 {
                break;
            }
        });
        sign
    }

    /// Whether every word of `slot` is a quiet NaN.
    const fn is_quiet(&self, slot: u64) -> bool {
        // No word of a slot is zero's, so that stands in for "no canonical NaN".
        Floats { nan: 0, ..self.floats }.exclude(slot, !TOP, false).is_ok()
    }

    /// Whether `slot` is all quiet NaNs, and has none that must stay a float.
    pub(super) const fn is_tag_space(&self, slot: u64) -> bool {
        self.is_quiet(slot) && self.reserved_nan(slot, !TOP).is_none()
    }

    pub(super) const fn reserved_nan(&self, tag: u64, payload: u64) -> Option<u64> {
        let nans = [HARDWARE_NANS[0], HARDWARE_NANS[1], self.floats.nan];
        each!(i in 0, if self.tagged { 0 } else { nans.len() } => {
            let word = nans[i].wrapping_add(self.floats.offset);
            if word & !payload == tag {
                return Some(word);
            }
        });
        None
    }

    pub(super) const fn is_touched(&self, slot: u64) -> bool {
        self.meets_fixed(slot, if self.tagged { !LOW } else { !TOP })
    }

    pub(super) const fn meets_fixed(&self, tag: u64, payload: u64) -> bool {
        // Once the queue is lined up, the fixed entries are its tail.
        each!(at in self.waiting, self.entries.len() => {
            let entry = &self.entries[if self.waiting == 0 { at } else { self.queue[at] as usize }];
            if entry.fixed && (entry.form.tag ^ tag) & !entry.form.payload & !payload == 0 {
                return true;
            }
        });
        false
    }
}
