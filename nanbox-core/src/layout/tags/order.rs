//! The order in which leaves get slots: from the top down in the NaNs, from zero up under `tagged`.
//!
//! A set whose members are neighbours in this order is one range of words.

use super::density::{Density, RawPointers, Step};
use crate::layout::floats::SIGN;
use crate::layout::integer::main_integer;
use crate::layout::model::{Encoding, Leaf, Plan};
use crate::num::{ones, sort};

/// The coarsest part of the order.
#[derive(Clone, Copy)]
pub(super) enum Class {
    Owner,
    /// Pointers that own nothing, and wide scalars.
    Plain,
    /// The units and small scalars that share the slot beside the floats.
    Small,
}

/// What decides a leaf's place.
#[derive(Clone, Copy)]
pub(super) struct Standing {
    pub(super) class: Class,
    /// Its place within its class. Each group decides one bit, from the highest down.
    grouping: u64,
    pub(super) groups: u64,
    pub(super) owns: bool,
    /// Whether it is a unit or a small scalar, and so shares a slot even if there are enough.
    small: bool,
    /// Whether it is the main integer, which lies next to the floats if it is small.
    main_integer: bool,
    /// Whether it has its tag before slots are handed out.
    pub(super) fixed: bool,
    /// The bits in which it can be numbered, at the density last lined up for.
    pub(super) spare: u64,
}

impl Standing {
    pub(super) const BLANK: Self = Self {
        class: Class::Plain,
        grouping: 0,
        groups: 0,
        owns: false,
        small: false,
        main_integer: false,
        fixed: false,
        spare: 0,
    };

    const fn place(&self) -> u128 {
        (self.class as u128) << 64 | self.grouping as u128
    }
}

/// Fills in the class of each leaf. Returns how many are not small.
pub(super) const fn classify(plan: &Plan<'_>, leaves: &[Leaf], standings: &mut [Standing]) -> usize {
    // Above 40 bits there are 255 numbers. An enum that could need more keeps those scalars apart.
    let small_bits = if leaves.len() < 256 { 40 } else { 32 };
    let tagged = matches!(plan.encoding, Encoding::Tagged);
    let (mut large, integer) = (0, main_integer(plan));
    each!(i in 0, leaves.len() => {
        let (Leaf { variant, form, .. }, standing) = (&leaves[i], &mut standings[i]);
        standing.groups = plan.variants[*variant].groups;
        standing.fixed = form.pinned;
        if form.owns {
            standing.owns = true;
            standing.class = Class::Owner;
        } else if !form.pointer && form.bits + if tagged { 0 } else { form.shift } <= small_bits {
            standing.small = true;
            standing.main_integer = matches!(integer, Some(integer) if integer == *variant);
            standing.class = if tagged { Class::Plain } else { Class::Small };
            continue;
        }
        large += 1;
    });
    large
}

/// Moves the members of each group together, as far as the classes and earlier groups allow.
pub(super) const fn gather_groups(plan: &Plan<'_>, standings: &mut [Standing]) {
    // The floats lie beyond both ends of the order, since words wrap around. So a group that has
    // them is a range if the leaves that are not in it are neighbours.
    let inverted = match plan.float {
        Some(float) if plan.has_bare_floats() => plan.variants[float].groups,
        _ => 0,
    };
    each!(group in 0, plan.groups.len() => lift_small(standings, 1 << group, inverted));
    if plan.groups.is_empty() {
        return;
    }
    let mut in_class = [0; 3];
    for_each!(standing in standings => in_class[standing.class as usize] |= standing.groups ^ inverted);
    let [owners, plain, small] = in_class;
    let mut straddling = owners & plain | plain & small | small & owners;
    let mut left = ones(plan.groups.len() as u32);
    each!(turn in 0, plan.groups.len() => {
        // A group within one block could go to either end of it, so those without a choice go first.
        let group = if left & straddling != 0 { left & straddling } else { left }.trailing_zeros();
        straddling |= gather(standings, 1 << group, inverted, SIGN >> turn);
        left ^= 1 << group;
    });
}

/// If plain leaves stand between a group's owners and its small scalars, those scalars leave the
/// slot beside the floats and join the plain class. They stay if an earlier group has one of them.
const fn lift_small(standings: &mut [Standing], group: u64, inverted: u64) {
    let (mut has_owner, mut is_split) = (false, false);
    for_each!(standing in standings => match (standing.class, (standing.groups ^ inverted) & group != 0) {
        (Class::Owner, true) => has_owner = true,
        (Class::Plain, false) => is_split = true,
        (Class::Small, true) if standing.groups & (group - 1) != 0 => return,
        _ => {}
    });
    if has_owner && is_split {
        for_each!(standing in mut standings => {
            if matches!(standing.class, Class::Small) && (standing.groups ^ inverted) & group != 0 {
                standing.class = Class::Plain;
            }
        });
    }
}

/// Leaves with the same place so far form a block. Members in the first block that has any move to
/// its end, and those in the last move to its front, so that they face each other. A leaf moves
/// back by gaining the bit `later`. Returns the groups that this spreads over two blocks.
const fn gather(standings: &mut [Standing], group: u64, inverted: u64, later: u64) -> u64 {
    let (mut first, mut last) = (u128::MAX, 0);
    for_each!(standing in standings => if (standing.groups ^ inverted) & group != 0 {
        let place = standing.place();
        first = if place < first { place } else { first };
        last = if place > last { place } else { last };
    });
    let (mut moved, mut stayed) = (0, 0);
    for_each!(standing in mut standings => {
        let (place, groups) = (standing.place(), standing.groups ^ inverted);
        if place == first || place == last {
            if (groups & group != 0) != (place == last) {
                standing.grouping |= later;
                moved |= groups;
            } else {
                stayed |= groups;
            }
        }
    });
    moved & stayed
}

/// What the queue is sorted by, from the field that counts most to the one that counts least.
struct SortKey {
    /// The class, or after all classes for a leaf whose tag is fixed.
    class: u8,
    grouping: u64,
    /// Aligned pointers, then scalars, then pointers that may be misaligned. Those are last because
    /// the last slot is the least likely to fill, and so to cost them their low bits. Among small
    /// scalars, the main integer is last.
    kind: u8,
    /// How many bits it spares, and how far down they reach, so that like leaves are neighbours.
    spare_count: u8,
    spare_depth: u8,
    /// The place in the enum, counted from its end where slots are handed out downwards.
    position: u16,
    leaf: u16,
}

impl SortKey {
    const FIXED: u8 = 3;
    const FIRST: Self =
        Self { class: 0, grouping: 0, kind: 0, spare_count: 0, spare_depth: 0, position: 0, leaf: 0 };

    /// The fields side by side, which the interpreter compares in one step.
    const fn packed(self) -> u128 {
        let mut key = self.class as u128;
        key = key << 64 | self.grouping as u128;
        key = key << 8 | self.kind as u128;
        key = key << 8 | self.spare_count as u128;
        key = key << 8 | self.spare_depth as u128;
        key = key << 16 | self.position as u128;
        key << 16 | self.leaf as u128
    }
}

/// Sorts the leaves into `queue`, and notes their spare bits. Returns how many of those that wait
/// for a tag are of the small class, and so are the last of them. `keys` is scratch space.
pub(super) const fn line_up(
    leaves: &[Leaf],
    standings: &mut [Standing],
    density: Density,
    tagged: bool,
    keys: &mut [u128],
    queue: &mut [usize],
) -> usize {
    let (len, mut small, mut exempt) = (queue.len(), 0, density.exempt);
    each!(leaf in 0, len => {
        let (form, standing) = (&leaves[leaf].form, &mut standings[leaf]);
        let position = if tagged { leaf } else { len - 1 - leaf };
        let mut key = SortKey { position: position as u16, leaf: leaf as u16, ..SortKey::FIRST };
        let mut is_aligned = form.aligned;
        if !is_aligned && form.pointer && !standing.fixed && !matches!(density.aligned_raw, RawPointers::None) {
            is_aligned = exempt == 0;
            // One that has no alignment to give needs no exemption.
            exempt -= (!is_aligned && form.payload >> form.shift & 1 == 0) as usize;
        }
        standing.spare = density.spare_bits(form, standing.small, is_aligned, tagged);
        let by_class = !matches!(density.step, Step::Leftovers);
        // A scalar that was lifted for a group goes back if the groups are given up.
        let lifted = matches!(standing.class, Class::Plain) && density.groups_apart;
        if standing.fixed {
            key.class = SortKey::FIXED;
        } else if by_class && standing.small && !tagged && !lifted {
            key.class = Class::Small as u8;
            key.grouping = standing.grouping;
            key.kind = standing.main_integer as u8;
            small += 1;
        } else {
            if by_class {
                key.class = standing.class as u8;
                key.grouping = if density.groups_apart { standing.grouping } else { 0 };
            }
            if by_class && (tagged || !matches!(density.step, Step::SlotEach)) {
                key.kind = if form.aligned { 0 } else { 1 + form.pointer as u8 };
            }
            key.spare_count = standing.spare.count_ones() as u8;
            key.spare_depth = 64 - standing.spare.trailing_zeros() as u8;
            if density.like_with_like {
                key.kind = 64 - standing.spare.leading_zeros() as u8;
            }
        }
        keys[position] = key.packed();
    });
    sort(keys);
    each!(at in 0, len => queue[at] = keys[at] as u16 as usize);
    small
}
