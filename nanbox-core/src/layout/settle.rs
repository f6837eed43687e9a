//! The last step of planning, once every form has its tag.

use super::floats::Floats;
use super::slots::Entry;
use super::{Encoding, Spec};
use crate::num::{ones, shl};

/// `queue` has the index of each entry in its low half, in the order of dealing.
pub(super) const fn settle_all(entries: &mut [Entry], mut queue: &[u128], spec: &Spec<'_>) {
    // Without pins, a form in the NaN space meets only those that were dealt the same slot.
    let mut by_slot = !matches!(spec.encoding, Encoding::Tagged);
    each!(i in 0, entries.len() => by_slot &= !entries[i].form.pinned);
    while !queue.is_empty() {
        let (slot, mut len) = (entries[queue[0] as usize].form.tag >> 48, 1);
        while len < queue.len() && (!by_slot || entries[queue[len] as usize].form.tag >> 48 == slot) {
            len += 1;
        }
        let (neighbours, rest) = queue.split_at(len);
        each!(at in 0, len => {
            let form = &entries[neighbours[at] as usize].form;
            if form.pointer || form.nonzero && form.pinned {
                settle(entries, neighbours[at] as usize, neighbours, spec);
            }
        });
        queue = rest;
    }
}

/// Gives a pointer back the low bits that no tag needs, so that it can hold misaligned addresses
/// and is cheaper to test, and notes whether a constant sits in a form's zero word.
const fn settle(entries: &mut [Entry], index: usize, neighbours: &[u128], spec: &Spec<'_>) {
    let mut form = entries[index].form;
    let mut spare = if form.pointer { ones(form.payload.trailing_zeros()) & !ones(form.shift) } else { 0 };
    // What the form needs are its lowest bits: up to the highest one that sets it apart.
    spare &= !ones(64 - (form.tag & spare).leading_zeros());
    each!(at in 0, neighbours.len() => {
        let i = neighbours[at] as usize;
        let other = &entries[i].form;
        let differs = (form.tag ^ other.tag) & !form.payload & !other.payload;
        if i != index && differs & !spare == 0 {
            form.lends_zero |= differs == 0 && form.nonzero;
            spare &= if differs == 0 { !other.payload & !ones(64 - (other.payload & spare).leading_zeros()) } else { shl(!0, differs.trailing_zeros() + 1) };
        }
    });
    let floats = Floats::new(spec.encoding, spec.nan);
    if matches!(spec.encoding, Encoding::Tagged)
        || floats.exclude(form.tag, form.payload | spare, spec.signalling).is_ok()
    {
        form.payload |= spare;
    }
    entries[index].form = form;
}
