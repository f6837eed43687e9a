//! The leaves that have their tags before any slot is handed out.

use super::order::Standing;
use super::space::Space;
use crate::layout::model::{Encoding, Leaf, Plan};
use crate::layout::self_tag::SELF_TAG_MASK;
use crate::num::ones;

/// Reserves the pinned leaves, and places those whose tag the encoding decides.
///
/// # Errors
///
/// The index of a leaf for which no short tag is left.
pub(super) const fn place(
    plan: &Plan<'_>,
    leaves: &mut [Leaf],
    standings: &mut [Standing],
    space: &mut Space<'_>,
) -> Result<(), usize> {
    for_each!(leaf in leaves => if leaf.form.pinned {
        space.reserve(&leaf.form);
    });
    let mut fixer = Fixer { leaves, standings, space };
    match plan.encoding {
        Encoding::Nan => {}
        Encoding::Offset(_) => fixer.bare_pointer(plan),
        Encoding::Tagged => {
            each!(bits in 0, 3 => attempt!(fixer.short_tags(bits)));
            attempt!(fixer.inline_and_cell(plan));
        }
    }
    Ok(())
}

struct Fixer<'a, 'b> {
    leaves: &'a mut [Leaf],
    standings: &'a mut [Standing],
    space: &'a mut Space<'b>,
}

impl Fixer<'_, '_> {
    /// Gives `leaf` this `tag` if nothing has a word of it, whatever the bits of `rest` are.
    const fn try_tag(&mut self, leaf: usize, tag: u64, rest: u64) -> bool {
        if self.standings[leaf].fixed || !self.space.is_vacant(tag, rest) {
            return false;
        }
        self.leaves[leaf].form.tag = tag;
        self.standings[leaf].fixed = true;
        self.space.reserve(&self.leaves[leaf].form);
        true
    }

    /// The first pointer that owns, or else the first pointer, is stored as its bare address.
    const fn bare_pointer(&mut self, plan: &Plan<'_>) {
        if plan.floats().exclude(0, ones(48), false).is_err() {
            return;
        }
        each!(pass in 0, 2 => each!(i in 0, self.leaves.len() => {
            let Leaf { heap, form, .. } = &self.leaves[i];
            if form.pointer && !*heap && !form.pinned && (form.owns || pass == 1) {
                self.try_tag(i, 0, ones(48));
                return;
            }
        }));
    }

    /// Places the leaves that leave only so many low `bits`, and so take several slots each.
    /// Pointers count up from zero and integers down, so a 63-bit integer has the tag 1.
    const fn short_tags(&mut self, bits: u32) -> Result<(), usize> {
        each!(i in 0, self.leaves.len() => {
            let form = &self.leaves[i].form;
            if form.payload.trailing_zeros() == bits && !form.pinned {
                let flip = if form.pointer { 0 } else { ones(bits) };
                let mut number = 0;
                while !self.try_tag(i, number ^ flip, !ones(bits)) {
                    number += 1;
                    if number > ones(bits) {
                        return Err(i);
                    }
                }
            }
        });
        Ok(())
    }

    /// A self-tagged float has the tag 6 by convention, or the next free one below, and so has an
    /// integer of 61 bits that spills. Its cell gets the tag that differs in bit 2 if it can, so
    /// that one mask finds both.
    const fn inline_and_cell(&mut self, plan: &Plan<'_>) -> Result<(), usize> {
        each!(i in 0, self.leaves.len() => {
            let Leaf { variant, heap, form, .. } = &self.leaves[i];
            if form.payload == !SELF_TAG_MASK && !*heap && !form.pinned && plan.variants[*variant].heap.is_some() {
                let mut tag = 6;
                while !self.try_tag(i, tag, !SELF_TAG_MASK) {
                    tag = tag.wrapping_sub(1) & SELF_TAG_MASK;
                    if tag == 6 {
                        return Err(i);
                    }
                }
                self.try_tag(i + 1, tag ^ 4, !SELF_TAG_MASK);
            }
        });
        Ok(())
    }
}
