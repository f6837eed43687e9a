//! Chooses the tags that no attribute pins.
//!
//! # The rule
//!
//! A *slot* is a value of the top 16 bits. Units and scalars of up to 40 bits share the slot
//! `0xFFF8`, next to the floats, and are numbered from 1 in the highest bits below it, the widest integer first. Owners of
//! memory take the highest slots, and other pointers and wide scalars those below them. Within each
//! of the three, tags rise in the enum's order, except that the members of a group move together.
//! Pointers and wide scalars have a slot each if the seven from `0xFFF9` to `0xFFFF` are enough. If
//! not, like ones share a slot, numbered in bits that all of them leave free: the low three of an
//! address whose type is aligned, or those above a narrow payload. Only then come the positive
//! NaNs, then up to six alignment bits, then what is left of any slot. If even that fails, it all
//! starts again with raw pointers taken to be aligned, except for as many of the first ones as
//! there are slots to spare.
//!
//! Under `offset` the slots move with the floats, and the first owning pointer, or else the first
//! pointer, has the tag zero. Under `tagged` a slot is a value of the low 3 bits, and the owners
//! take the lowest.
//!
//! `Float(f64), Nil, Int(i32), Raw(*const u8), Text(Rc<String>)` thus gets:
//!
//! | leaf | tag |
//! |---|---|
//! | `Int` | `0xFFF8_4000_0000_0000` |
//! | `Nil` | `0xFFF8_8000_0000_0000` |
//! | `Raw` | `0xFFFE_0000_0000_0000` |
//! | `Text` | `0xFFFF_0000_0000_0000` |
//!
//! A small scalar moves up beside the owners if its group would otherwise be split. From 256 leaves
//! on, small means 32 bits. Slots that pins touch are passed over, and if all pins are positive
//! NaNs the two signs change places. If pins leave the float, the owners or a group without a
//! single test, the free slots are tried in other orders. There is no other search.

mod density;
mod fixed;
mod low_bits;
mod order;
mod space;

use self::density::{Density, RawPointers, Step};
use self::order::{Class, Standing};
use self::space::{Rotation, Slot, Space, Taken};
use super::floats::SIGN;
use super::membership::Set;
use super::model::{DEFAULT_NAN, Leaf, Plan};
use super::predicate::Test;

/// Above this many leaves, trying other orders of the slots is not worth its time.
const SEARCH_LIMIT: usize = 48;

/// Why the leaves do not fit.
pub(super) enum Shortage {
    /// Under `tagged`, this leaf leaves fewer than three low bits, and no tag so short is free.
    ShortTag(usize),
    /// The slots have run out.
    Slots,
}

/// Gives a tag to each of the first `len` leaves that has none, and settles which low bits each
/// pointer keeps. `plan` has the variants, but no leaves yet.
pub(super) const fn assign<const N: usize>(
    plan: &Plan<'_>,
    wants_niche: bool,
    all: &mut [Leaf; N],
    len: usize,
) -> Result<(), Shortage> {
    let leaves = all.split_at_mut(len).0;
    let (mut standings, mut taken) = ([Standing::BLANK; N], [Taken::BLANK; N]);
    let standings = standings.split_at_mut(len).0;
    let large = order::classify(plan, leaves, standings);
    let mut space = Space::new(plan, &mut taken);
    if let Err(leaf) = fixed::place(plan, leaves, standings, &mut space) {
        return Err(Shortage::ShortTag(leaf));
    }
    space.list_slots();
    order::gather_groups(plan, standings);

    let (mut keys, mut queue) = ([0; N], [0; N]);
    let (keys, queue) = (keys.split_at_mut(len).0, queue.split_at_mut(len).0);
    let (waiting, small_beside_floats) = (len - space.fixed(), space.invites_small());
    let mut assigner = Assigner {
        plan,
        wants_niche,
        small_beside_floats,
        slots_used: 0,
        space,
        standings,
        keys,
        queue,
        waiting,
    };
    // Where a slot each is plainly too much to ask, the first step is not even tried.
    let mut density = Density::loosest(large <= 8 + (len - waiting), !plan.groups.is_empty());
    let untagged = *all;
    while !assigner.deal(all, density, Rotation::NONE) {
        density = match density.next() {
            Some(next) => next,
            None => return Err(Shortage::Slots),
        };
    }
    if matches!(density.aligned_raw, RawPointers::Automatic) {
        density = assigner.exempt_raw_pointers(all, &untagged, density);
    }
    // A canonical NaN among the tags is in the way just as a pin is.
    let has_pins = waiting < len || plan.nan & !SIGN != DEFAULT_NAN;
    if has_pins && waiting > 0 && len <= SEARCH_LIMIT {
        assigner.fit_round_pins(all, &untagged, density);
    }
    Ok(())
}

struct Assigner<'a> {
    plan: &'a Plan<'a>,
    wants_niche: bool,
    /// Whether the small scalars try the slot beside the floats. Only pins can be a reason not to.
    small_beside_floats: bool,
    space: Space<'a>,
    standings: &'a mut [Standing],
    /// Scratch space for sorting.
    keys: &'a mut [u128],
    /// The leaves in the order in which they get slots, and after them those with a fixed tag.
    queue: &'a mut [usize],
    /// How many leaves have no fixed tag.
    waiting: usize,
    /// How many slots the last deal that fitted went through.
    slots_used: usize,
}

impl Assigner<'_> {
    /// Hands out the slots along the queue; `false` if they run out.
    const fn deal(&mut self, leaves: &mut [Leaf], density: Density, rotation: Rotation) -> bool {
        let tagged = self.space.tagged;
        let small = order::line_up(leaves, self.standings, density, tagged, self.keys, self.queue);
        let (waiting, fixed) = self.queue.split_at(self.waiting);
        let (others, small) = waiting.split_at(self.waiting - small);

        let mut field = u64::MAX;
        for_each!(leaf in small => field &= self.standings[*leaf].spare);
        let home = self.space.beside_floats;
        let at_home = self.small_beside_floats
            && !small.is_empty()
            && self.space.number(home, field, small, leaves, density);
        let mut rest = if at_home { others } else { waiting };

        // The word of all ones is the cheapest niche, and a pointer that may be misaligned has it.
        let spare_top = self.wants_niche
            && matches!(rest, [first, ..] if leaves[*first].form.zeros == 0)
            && rest.len() < self.space.free_on_one_side();
        let (mut index, slot_count) = (0, self.space.slot_count(density.step));
        while !rest.is_empty() {
            if index == slot_count {
                return false;
            }
            let slot = self.space.slot(index, rotation);
            index += 1;
            if at_home && slot.tag == home.tag || spare_top && slot.is_top {
                continue;
            }
            let (count, field) = self.sharers(slot, rest, leaves, density);
            let (sharers, later) = rest.split_at(count);
            if count > 0 && self.space.number(slot, field, sharers, leaves, density) {
                rest = later;
            }
        }
        self.slots_used = index;
        low_bits::settle(self.plan, leaves, waiting, fixed);
        true
    }

    /// How many leaves from the front of `queue` fit into `slot`, and the bits that they all spare.
    const fn sharers(&self, slot: Slot, queue: &[usize], leaves: &[Leaf], density: Density) -> (usize, u64) {
        let first = &self.standings[queue[0]];
        let (mut count, mut field, mut room) = (0, u64::MAX, 0);
        for_each!(leaf in queue => {
            let next = &self.standings[*leaf];
            // A set that began in the middle of a slot would be no range of words.
            let apart = next.owns != first.owns && !matches!(density.step, Step::Leftovers)
                || next.groups != first.groups && density.groups_apart;
            // But small scalars are numbered in the highest bits, and so stay in order.
            if apart && (self.space.tagged || !matches!(first.class, Class::Small)) {
                break;
            }
            // Beside a leaf that spares other bits, a raw pointer could lose more than it must.
            let is_careful = matches!(density.aligned_raw, RawPointers::Automatic) && !matches!(density.step, Step::Leftovers);
            if is_careful && next.spare != first.spare && leaves[*leaf].form.pointer {
                break;
            }
            if field & !next.spare != 0 {
                room = self.space.room(slot, field & next.spare, queue.len(), density);
            }
            if count >= room {
                break;
            }
            count += 1;
            field &= next.spare;
        });
        (count, field)
    }

    /// Spends the slots that are left over on raw pointers, which then keep their low bits.
    const fn exempt_raw_pointers<const N: usize>(
        &mut self,
        best: &mut [Leaf; N],
        untagged: &[Leaf; N],
        first: Density,
    ) -> Density {
        let mut density = first;
        // One more than there are slots may fit, since one that leaves a shared slot can empty it.
        density.exempt = self.space.slot_count(first.step) - self.slots_used + 1;
        while density.exempt > 0 {
            let mut leaves = *untagged;
            if self.deal(&mut leaves, density, Rotation::NONE) && !self.lacks_niche(&leaves) {
                *best = leaves;
                break;
            }
            density.exempt -= 1;
        }
        density
    }

    /// Deals the slots in other orders until nothing is amiss, and keeps the best. It also tries
    /// sharing slots although there are enough, and moving the small scalars from the floats' side.
    const fn fit_round_pins<const N: usize>(
        &mut self,
        best: &mut [Leaf; N],
        untagged: &[Leaf; N],
        first: Density,
    ) {
        let mut lowest = self.cost(best);
        each!(attempt in 0, 8 => {
            let (backwards, share, away) = (attempt & 1 != 0, attempt & 2 != 0, attempt & 4 != 0);
            if share && !matches!(first.step, Step::SlotEach) || away && (share || self.space.tagged) {
                continue;
            }
            let mut density = first;
            if share {
                density.step = Step::Share;
            }
            self.small_beside_floats = !away;
            each!(by in (attempt == 0) as usize, self.space.free_on_one_side() => {
                if lowest == 0 {
                    return;
                }
                let mut leaves = *untagged;
                if self.deal(&mut leaves, density, Rotation { by, backwards }) {
                    let cost = self.cost(&leaves);
                    if cost < lowest {
                        (*best, lowest) = (leaves, cost);
                    }
                }
            });
        });
    }

    /// Whether a niche is wanted and these leaves have every word, as low tags can.
    const fn lacks_niche(&self, leaves: &[Leaf]) -> bool {
        self.wants_niche && self.space.tagged && self.plan_with(leaves).find_niche().is_none()
    }

    const fn plan_with<'l>(&'l self, leaves: &'l [Leaf]) -> Plan<'l> {
        Plan { leaves: leaves.split_at(self.queue.len()).0, ..*self.plan }
    }

    /// What is amiss with these tags. Each item outweighs all that follow it: there is no niche, a
    /// pinned raw pointer loses a low bit to a low tag, the float lacks a single test, the owners
    /// do, a group does.
    const fn cost(&self, leaves: &[Leaf]) -> usize {
        const fn lacks_test(plan: &Plan<'_>, set: Set) -> usize {
            matches!(plan.search_test(set), Test::Lookup) as usize
        }
        if self.lacks_niche(leaves) {
            return usize::MAX;
        }
        let plan = self.plan_with(leaves);
        let mut missing = 64 * lacks_test(&plan, Set::Owners);
        if let Some(float) = plan.float {
            missing += 128 * lacks_test(&plan, Set::Variant(float));
        }
        each!(group in 0, plan.groups.len() => missing += lacks_test(&plan, Set::Group(group)));
        let mut lost_bits = 0;
        for_each!(leaf in plan.leaves => {
            let form = &leaf.form;
            if self.space.tagged && form.pinned && form.pointer && !form.aligned {
                lost_bits += (form.payload.trailing_zeros() - form.shift) as usize;
            }
        });
        256 * lost_bits + missing
    }
}
