//! Shows that no two leaves share a word, without comparing every pair.

use crate::layout::fault::Fault;
use crate::layout::floats::SIGN;
use crate::layout::model::{Encoding, Leaf, Plan};

/// A leaf that is being told from the others.
#[derive(Clone, Copy)]
pub(in crate::layout) struct Separated {
    /// Its index in the plan.
    pub(in crate::layout) leaf: usize,
    pub(super) tag: u64,
    pub(super) payload: u64,
    /// The bits by which it was told from all others; all ones if no bits of its tag are enough.
    pub(in crate::layout) distinguishing: u64,
}

impl Separated {
    pub(in crate::layout) const BLANK: Self = Self { leaf: 0, tag: 0, payload: 0, distinguishing: u64::MAX };
}

/// Splits `leaves` by a bit that all of them fix and not all agree on, until each stands alone.
///
/// Every other leaf of the plan differs from these in one of the bits of `path`. The bit is taken
/// from the end of the word where tags are, so that the distinguishing bits are cheap to test.
pub(super) const fn separate(
    plan: &Plan<'_>,
    leaves: &mut [Separated],
    path: u64,
    faults: &mut [Option<Fault>],
) {
    let first_tag = match leaves {
        [] => return,
        [only] => return only.distinguishing = path,
        [first, ..] => first.tag,
    };
    let (mut varying, mut differing) = (0, 0);
    for_each!(leaf in leaves => {
        varying |= leaf.payload;
        differing |= leaf.tag ^ first_tag;
    });
    differing &= !varying;
    if differing == 0 {
        return compare_pairs(plan, leaves, faults);
    }
    let bit = match plan.encoding {
        Encoding::Tagged => 1 << differing.trailing_zeros(),
        _ => SIGN >> differing.leading_zeros(),
    };
    let (mut clear, mut end) = (0, leaves.len());
    while clear < end {
        if leaves[clear].tag & bit == 0 {
            clear += 1;
        } else {
            end -= 1;
            if leaves[end].tag & bit == 0 {
                (leaves[clear], leaves[end]) = (leaves[end], leaves[clear]);
            }
        }
    }
    let (clear, set) = leaves.split_at_mut(clear);
    separate(plan, clear, path | bit, faults);
    separate(plan, set, path | bit, faults);
}

/// For leaves that no one bit splits, as when a constant is a pointer's null word. A leaf is blamed
/// for the first of those before it that it overlaps.
const fn compare_pairs(plan: &Plan<'_>, leaves: &[Separated], faults: &mut [Option<Fault>]) {
    for_each!(later in leaves => {
        let mut blamed = later.leaf;
        for_each!(earlier in leaves => if earlier.leaf < blamed {
            let leaf = &plan.leaves[later.leaf];
            if let Some(fault) = conflict(plan, leaf, &plan.leaves[earlier.leaf]) {
                faults[leaf.variant] = Some(fault);
                blamed = earlier.leaf;
            }
        });
    });
}

const fn conflict(plan: &Plan<'_>, leaf: &Leaf, other: &Leaf) -> Option<Fault> {
    let (a, b) = (&leaf.form, &other.form);
    if let Some(word) = a.shared_word(b) {
        let low_bits = a.tag != b.tag && (a.pointer && a.field(word) < 64 || b.pointer && b.field(word) < 64);
        Some(Fault::Overlap { other: plan.variants[other.variant].name, word, low_bits })
    } else if b.matches(a.tag) && !a.lends_zero || a.matches(b.tag) && !b.lends_zero {
        // The test of a form must leave out its zero word if that is another's.
        Some(Fault::Unplaced)
    } else if a.tag == b.tag && !a.lends_zero && !b.lends_zero {
        // The decoder compares whole words only if it is told that tags alone will not do.
        Some(Fault::Unplaced)
    } else {
        None
    }
}
