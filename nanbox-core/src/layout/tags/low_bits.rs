//! The last step, once every leaf has its tag: pointers get back the low bits that no tag needs,
//! so that they can hold misaligned addresses and are cheaper to test.

use crate::layout::form::Form;
use crate::layout::model::{Encoding, Leaf, Plan};
use crate::num::ones;

/// `dealt` are the leaves that were given slots, in that order, and `fixed` are the others.
pub(super) const fn settle(plan: &Plan<'_>, leaves: &mut [Leaf], dealt: &[usize], fixed: &[usize]) {
    let mut rest = dealt;
    while let [first, ..] = rest {
        // In the NaNs, low bits can only matter between leaves of one slot.
        let (slot, mut len) = (leaves[*first].form.tag >> 48, 1);
        if matches!(plan.encoding, Encoding::Tagged) {
            len = rest.len();
        }
        while len < rest.len() && leaves[rest[len]].form.tag >> 48 == slot {
            len += 1;
        }
        let (neighbours, later) = rest.split_at(len);
        for_each!(leaf in neighbours => settle_leaf(plan, leaves, *leaf, neighbours, fixed));
        rest = later;
    }
    for_each!(leaf in fixed => settle_leaf(plan, leaves, *leaf, dealt, fixed));
}

/// A pointer with the tag `0b001` beside pointers with `0b000` and `0b010` needs only bit 0, and
/// gets back bits 1 and 2. This also notes whether another leaf sits in a pinned leaf's zero word.
const fn settle_leaf(plan: &Plan<'_>, leaves: &mut [Leaf], index: usize, dealt: &[usize], fixed: &[usize]) {
    let form = &leaves[index].form;
    let may_lend = form.nonzero && form.pinned;
    let mut spare = 0;
    if form.pointer {
        let alignment = !form.payload & form.payload.wrapping_sub(1) & u64::MAX << form.shift;
        spare = alignment & above(form.tag & alignment);
    }
    if spare == 0 && !may_lend {
        return;
    }
    let mut lends_zero = false;
    for_each!(others in &[dealt, fixed] => for_each!(leaf in *others => {
        let Form { tag, payload, .. } = &leaves[*leaf].form;
        let differing = (form.tag ^ *tag) & !form.payload & !*payload;
        if differing & !spare == 0 && *leaf != index {
            lends_zero |= differing == 0 && form.nonzero;
            // It keeps the lowest bit that tells the two apart, or if none does, the other's payload.
            spare &= above(if differing == 0 { *payload & spare } else { differing & differing.wrapping_neg() });
            if spare == 0 && !may_lend {
                break;
            }
        }
    }));
    let keeps_off_floats = spare == 0
        || matches!(plan.encoding, Encoding::Tagged)
        || plan.floats().exclude(form.tag, form.payload | spare, plan.signalling).is_ok();
    let form = &mut leaves[index].form;
    form.lends_zero = lends_zero;
    if keeps_off_floats {
        form.payload |= spare;
    }
}

/// The bits above the highest of `bits`; all of them if there is none.
const fn above(bits: u64) -> u64 {
    !ones(64 - bits.leading_zeros())
}
