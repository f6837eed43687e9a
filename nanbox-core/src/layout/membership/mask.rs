//! Finds a test of the form `word & mask == value`.

use super::set::Cut;
use crate::layout::model::Encoding;
use crate::layout::predicate::Test;
use crate::num::ones;

/// Masks that a processor tests without loading a 64-bit constant, cheapest first.
const CHEAP_MASKS: [u64; 12] = [1, 2, 4, 3, 7, !ones(48), !ones(47), 0xF, 0xFF, !ones(32), 0xFFFF, ones(32)];

/// The first so many of them can only help where tags are in the low bits.
const LOW_TAG_MASKS: usize = 5;

/// A mask under which one side of the cut is a single value that the other side never has.
pub(super) const fn find(cut: &Cut<'_>, inside: bool) -> Option<Test> {
    if cut.has_floats(inside) {
        return None;
    }
    let (mut set_in_all, mut clear_in_all) = (u64::MAX, u64::MAX);
    for_each!(leaf in cut.plan.leaves => if cut.is_inside(leaf) == inside {
        let form = &leaf.form;
        set_in_all &= form.tag;
        clear_in_all &= !form.tag & (!form.payload | form.zeros);
    });
    // Every word of this side passes under any part of these bits.
    let agreed = set_in_all | clear_in_all;
    if !passes_none(cut, !inside, agreed, set_in_all) {
        return None;
    }
    let first = if matches!(cut.plan.encoding, Encoding::Tagged) { 0 } else { LOW_TAG_MASKS };
    each!(i in first, CHEAP_MASKS.len() => {
        let mask = CHEAP_MASKS[i] & agreed;
        if passes_none(cut, !inside, mask, set_in_all & mask) {
            return Some(Test::Mask { mask, value: set_in_all & mask, equal: inside });
        }
    });
    Some(Test::Mask { mask: agreed, value: set_in_all, equal: inside })
}

/// Whether `word & mask == value` is false of every word on one side.
const fn passes_none(cut: &Cut<'_>, inside: bool, mask: u64, value: u64) -> bool {
    if cut.has_floats(inside) && cut.plan.floats().exclude(value, !mask, true).is_err() {
        return false;
    }
    for_each!(leaf in cut.plan.leaves => {
        let form = &leaf.form;
        let varying = form.payload & !form.zeros;
        if (form.tag ^ value) & mask & !varying == 0 && cut.is_inside(leaf) == inside {
            // If only the leaf's zero word passes and its payload is never zero, no value does.
            if !(form.nonzero && varying & !mask == 0 && form.tag & mask == value) {
                return false;
            }
        }
    });
    true
}
