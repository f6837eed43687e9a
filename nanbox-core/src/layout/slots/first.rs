//! The forms that get their tags before any slot is dealt.

use super::{Dealer, Entry, LOW};
use crate::layout::order::OWNS;
use crate::num::ones;

impl Dealer<'_> {
    /// Under `offset`, gives the first owning pointer, or else the first pointer, the tag zero.
    /// Returns the signature that the first slot dealt should continue.
    pub(super) const fn fix_bare_pointer(&mut self) -> Option<u64> {
        if !self.is_tag_space(0) || self.is_touched(0) {
            return None;
        }
        let mut chosen: Option<usize> = None;
        each!(i in 0, self.entries.len() => {
            let Entry { form, fixed, id, .. } = &self.entries[i];
            let better = match chosen {
                Some(other) => form.owns && !self.entries[other].form.owns,
                None => true,
            };
            if form.pointer && !*fixed && id.is_multiple_of(2) && better {
                chosen = Some(i);
            }
        });
        let Some(bare) = chosen else { return None };
        self.entries[bare].fixed = true;
        Some(self.entries[bare].signature | if self.entries[bare].form.owns { 0 } else { OWNS | 1 << 62 })
    }

    /// Under `tagged`, places the forms that leave fewer than three low bits, shortest tag first,
    /// and a self-tagged float, which has the tag 6 by convention.
    pub(super) const fn fix_short_tags(&mut self) -> bool {
        each!(bits in 0, 4 => each!(i in 0, self.entries.len() => {
            let Entry { form, fixed, .. } = self.entries[i];
            let self_tagged = form.bits == 61 && form.shift == 3 && i + 1 < self.entries.len() && self.entries[i + 1].id == self.entries[i].id + 1;
            if !fixed && form.payload.trailing_zeros() == bits && (bits < 3 || self_tagged) {
                let mut tries = 0;
                loop {
                    if tries == 1 << bits {
                        return false;
                    }
                    let tag = match (form.pointer, bits) {
                        (true, _) => tries,
                        (false, 3) => 6u64.wrapping_sub(tries) & LOW,
                        (false, _) => ones(bits) - tries,
                    };
                    if !self.meets_fixed(tag, !ones(bits)) {
                        (self.entries[i].form.tag, self.entries[i].fixed) = (tag, true);
                        // With the heap's tag one bit away, one mask finds both kinds of float.
                        if self_tagged && !self.entries[i + 1].fixed && !self.meets_fixed(tag ^ 4, !LOW) {
                            (self.entries[i + 1].form.tag, self.entries[i + 1].fixed) = (tag ^ 4, true);
                        }
                        break;
                    }
                    tries += 1;
                }
            }
        }));
        true
    }
}
