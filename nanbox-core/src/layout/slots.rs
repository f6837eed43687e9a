//! Hands out automatic tags.
//!
//! A *slot* is a value of the top 16 bits in the NaN space, or of the low 3 bits under `tagged`.
//! Forms get a slot each while that works, and otherwise share one through a *sub-tag* in bits
//! that their payloads leave free. [`POLICIES`] lists the ways to share, cheapest to test first.

use super::check::NAN_PAYLOAD;
use super::floats::{Floats, HARDWARE_NANS, SIGN};
use super::order::{OWNS, Order};
use super::{Encoding, Form, Spec};
use crate::num::{keyed, min, ones, sort};

const TOP: u64 = !ones(NAN_PAYLOAD);
const LOW: u64 = 7;

/// A form, and what the planner knows about it.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub(super) form: Form,
    /// The number that `Plan::form` knows it by.
    pub(super) id: usize,
    pub(super) signature: u64,
    /// Whether it has its tag before the slots are dealt, and so must be avoided.
    pub(super) fixed: bool,
}

#[derive(Clone, Copy)]
struct Policy {
    pool: Reach,
    /// Whether scalars share slots.
    scalars: bool,
    /// How many alignment bits pointers give to a sub-tag.
    low_bits: u32,
    /// Whether pointers that may be misaligned do too, and so refuse such addresses.
    raw: bool,
    /// The sets that no slot may straddle.
    apart: u64,
}

#[derive(Clone, Copy)]
enum Reach {
    /// The free slots of one sign, so that one compare tells floats from tags.
    OneSign,
    /// All free slots.
    Free,
    /// Also what pins and the hardware's NaNs leave of theirs.
    All,
}

const fn policy(pool: Reach, low_bits: u32, raw: bool, apart: u64) -> Policy {
    Policy { pool, scalars: true, low_bits, raw, apart }
}

const POLICIES: [Policy; 14] = [
    Policy { scalars: false, ..policy(Reach::OneSign, 0, false, !0) },
    policy(Reach::OneSign, 0, false, !0),
    policy(Reach::OneSign, 3, false, !0),
    policy(Reach::OneSign, 6, false, !0),
    policy(Reach::OneSign, 3, false, OWNS),
    policy(Reach::Free, 0, false, !0),
    policy(Reach::Free, 3, false, !0),
    policy(Reach::Free, 3, false, OWNS),
    policy(Reach::OneSign, 3, true, !0),
    policy(Reach::Free, 3, true, !0),
    policy(Reach::Free, 3, true, OWNS),
    policy(Reach::Free, 6, true, OWNS),
    policy(Reach::All, 3, true, 0),
    policy(Reach::All, 6, true, 0),
];

/// The most small scalars that get a slot to themselves when the others share.
const SOLOS: usize = 3;

/// Slots in the order of dealing.
struct Pool {
    slots: [u64; 18],
    one_sign: usize,
    free: usize,
    all: usize,
}

impl Pool {
    const fn push(&mut self, slot: u64) {
        self.slots[self.all] = slot;
        self.all += 1;
    }
}

/// A change to the usual deal, which may keep a set in one piece where that one splits it.
#[derive(Clone, Copy)]
pub(super) struct Twist {
    /// Whether to deal from both sides of a bare pointer, even if that may split a group.
    both_sides: bool,
    /// Whether forms share slots even while there are more.
    share: bool,
    backwards: bool,
    /// How many slots to put last.
    turn: usize,
}

impl Twist {
    pub(super) const NONE: Self = Self::number(0);
    /// The first twists are those that can help an enum without pins.
    pub(super) const WITHOUT_PINS: usize = 4;
    pub(super) const COUNT: usize = 34;

    pub(super) const fn number(number: usize) -> Self {
        let (both_sides, around_pins) = (number / 2 == 1, (number / 2).saturating_sub(1));
        Self { both_sides, share: number % 2 == 1, backwards: around_pins % 2 == 1, turn: around_pins / 2 }
    }
}

/// One way of dealing.
#[derive(Clone, Copy)]
struct Deal {
    policy: Policy,
    /// Small scalars up to this entry get a slot to themselves.
    solos_below: usize,
    /// Whether the owners get a power of two of low tags, so that one mask finds them.
    round_owners: bool,
}

pub(super) struct Dealer<'a> {
    entries: &'a mut [Entry],
    /// The entries to deal to, in order, and after them the fixed ones.
    queue: &'a mut [u128],
    waiting: usize,
    floats: Floats,
    tagged: bool,
}

impl<'a> Dealer<'a> {
    /// `queue` is scratch space as long as `entries`.
    pub(super) const fn new(spec: &Spec<'_>, entries: &'a mut [Entry], queue: &'a mut [u128]) -> Self {
        let tagged = matches!(spec.encoding, Encoding::Tagged);
        Self { entries, queue, waiting: 0, floats: Floats::new(spec.encoding, spec.nan), tagged }
    }

    /// Gives every entry a tag, or says that they do not fit. `float_groups` are the groups of the
    /// bare float.
    pub(super) const fn deal_all(&mut self, float_groups: u64, twist: Twist) -> bool {
        let first = if self.tagged { None } else { self.fix_bare_pointer() };
        if self.tagged && !self.fix_short_tags() {
            return false;
        }
        let mut order = Order::new();
        let mut grouped = float_groups != 0;
        each!(i in 0, self.entries.len() => if !self.entries[i].fixed {
            order.add(self.entries[i].signature);
            grouped |= self.entries[i].signature & !OWNS != 0;
        });
        if twist.both_sides
            && let Some(bare) = first
        {
            order.add(bare);
        }
        order.arrange(if twist.both_sides { None } else { first }, float_groups);
        self.line_up(Some(&order));
        let mut pool = self.pool(twist.both_sides || !grouped && matches!(first, None | Some(OWNS)));
        let first_choice = pool.slots.split_at_mut(pool.one_sign).0;
        if twist.backwards {
            first_choice.reverse();
        }
        if !first_choice.is_empty() {
            first_choice.rotate_left(twist.turn % first_choice.len());
        }
        each!(i in if twist.share { 2 } else { 0 }, POLICIES.len() => {
            let policy = POLICIES[i];
            if policy.apart == 0 {
                self.line_up(None);
            }
            let deal = Deal { policy, solos_below: 0, round_owners: false };
            if self.deal(&pool, deal) {
                if !twist.share { self.improve(&pool, deal); }
                return true;
            }
        });
        false
    }

    /// Spends the slots that `best` leaves over.
    const fn improve(&mut self, pool: &Pool, mut best: Deal) {
        if self.tagged {
            best.round_owners = self.deal(pool, Deal { round_owners: true, ..best });
        }
        let (mut limits, mut solos) = ([0; SOLOS], 0);
        each!(i in 0, if best.policy.scalars { self.entries.len() } else { 0 } => {
            let Entry { form, fixed, .. } = &self.entries[i];
            if solos < SOLOS && !*fixed && !form.pointer && form.payload != 0 {
                (limits[solos], solos) = (i + 1, solos + 1);
            }
        });
        each!(fewer in 0, solos => if self.deal(pool, Deal { solos_below: limits[solos - 1 - fewer], ..best }) {
            return;
        });
        if self.tagged || solos > 0 {
            self.deal(pool, best);
        }
    }

    /// Under `offset`, gives the first owning pointer, or else the first pointer, the tag zero.
    /// Returns the signature that the first slot dealt should continue.
    const fn fix_bare_pointer(&mut self) -> Option<u64> {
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
    const fn fix_short_tags(&mut self) -> bool {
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

    /// Sorts the queue: by `order`, then aligned pointers, small scalars, wide ones and other pointers. Without an order
    /// the widest go first, so that the others can make do with what is left.
    const fn line_up(&mut self, order: Option<&Order>) {
        self.waiting = 0;
        each!(i in 0, self.entries.len() => {
            let Entry { form, signature, fixed, .. } = &self.entries[i];
            let room = self.sub_tag_bits(form, &POLICIES[POLICIES.len() - 1]).count_ones() as u64;
            let kind = match order {
                _ if *fixed => u64::MAX >> 16,
                // Aligned pointers first, or small scalars: then no value has the word of all ones.
                Some(order) if form.pointer => (order.rank(*signature) as u64) << 16 | if form.zeros == 0 { 3 << 14 } else { 0 } | (!form.aligned as u64) << 8 | room,
                Some(order) => (order.rank(*signature) as u64) << 16 | 1 << 15 | (64 - room) << 1 | (form.payload != 0) as u64,
                None => room << 1 | form.pointer as u64,
            };
            // The NaN space is dealt downwards, so this makes tags rise in the enum's order.
            let place = if self.tagged { i } else { self.entries.len() - i };
            self.queue[i] = keyed(kind << 16 | place as u64, i);
            self.waiting += !*fixed as usize;
        });
        sort(self.queue);
    }

    /// `above_zero` lets the slot after a bare pointer's come first, so that two owners are the
    /// two lowest slots. It is not next to the slots that follow, which would split a group.
    const fn pool(&self, above_zero: bool) -> Pool {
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
    const fn is_tag_space(&self, slot: u64) -> bool {
        self.is_quiet(slot) && self.reserved_nan(slot, !TOP).is_none()
    }

    const fn reserved_nan(&self, tag: u64, payload: u64) -> Option<u64> {
        let nans = [HARDWARE_NANS[0], HARDWARE_NANS[1], self.floats.nan];
        each!(i in 0, if self.tagged { 0 } else { nans.len() } => {
            let word = nans[i].wrapping_add(self.floats.offset);
            if word & !payload == tag {
                return Some(word);
            }
        });
        None
    }

    const fn is_touched(&self, slot: u64) -> bool {
        self.meets_fixed(slot, if self.tagged { !LOW } else { !TOP })
    }

    const fn meets_fixed(&self, tag: u64, payload: u64) -> bool {
        // Once the queue is lined up, the fixed entries are its tail.
        each!(at in self.waiting, self.entries.len() => {
            let entry = &self.entries[if self.waiting == 0 { at } else { self.queue[at] as usize }];
            if entry.fixed && (entry.form.tag ^ tag) & !entry.form.payload & !payload == 0 {
                return true;
            }
        });
        false
    }

    /// The bits of its slot in which `form` can take a sub-tag.
    const fn sub_tag_bits(&self, form: &Form, policy: &Policy) -> u64 {
        let (low, high) = (form.payload.trailing_zeros(), 64 - form.payload.leading_zeros());
        let within = if self.tagged { !LOW } else { !TOP };
        within
            & if form.pointer {
                let usable = if form.aligned || policy.raw { policy.low_bits } else { 0 };
                ones(min(low, usable)) | if policy.scalars { !ones(high) } else { 0 }
            } else if !policy.scalars {
                0
            } else if self.tagged {
                ones(min(low, 16))
            } else {
                // Rounded, so that payloads of nearly one width agree on their sub-tag.
                !ones(if high <= 32 {
                    32
                } else if high <= 40 {
                    40
                } else {
                    high
                })
            }
    }

    /// Deals the slots of `pool` along the queue; `false` if they run out.
    const fn deal(&mut self, pool: &Pool, deal: Deal) -> bool {
        let limit = match deal.policy.pool {
            Reach::OneSign => pool.one_sign,
            Reach::Free => pool.free,
            Reach::All => pool.all,
        };
        let (mut at, mut slot) = (0, 0);
        while at < self.waiting {
            if deal.round_owners && at > 0 && self.entry(at - 1).form.owns && !self.entry(at).form.owns {
                let start = (pool.slots[slot - 1] + 1).next_power_of_two();
                while slot < limit && pool.slots[slot] < start {
                    slot += 1;
                }
            }
            if slot >= limit {
                return false;
            }
            at = self.fill(at, pool.slots[slot], slot >= pool.free, &deal);
            slot += 1;
        }
        true
    }

    /// Puts as many entries from `start` on into `slot` as can share it. Returns the first that
    /// is left.
    const fn fill(&mut self, start: usize, slot: u64, crowded: bool, deal: &Deal) -> usize {
        let field = self.field_at(start, deal);
        let Entry { signature, form: Form { pointer, .. }, .. } = *self.entry(start);
        // Sub-tags in the highest free bits keep their order, so a set may begin mid-slot.
        let apart = if pointer || self.tagged { deal.policy.apart } else { 0 };
        let (mut at, mut sub_tag) = (start, 0);
        loop {
            let index = self.queue[at] as usize;
            let spread = !field & if self.tagged { !LOW } else { !TOP };
            let taken = crowded
                && (self.reserved_nan(slot | sub_tag, spread).is_some()
                    || self.meets_fixed(slot | sub_tag, spread));
            // The word of all ones is the cheapest niche. It stays free whether or not one is wanted.
            let all_ones = sub_tag != 0
                && slot | sub_tag | spread == u64::MAX
                && self.floats.offset == 0
                && !self.tagged;
            if taken || all_ones {
                sub_tag = self.last_taken(slot, sub_tag, field, spread);
            } else {
                self.entries[index].form.tag = slot | sub_tag;
                at += 1;
            }
            sub_tag = sub_tag.wrapping_sub(field) & field;
            if sub_tag == 0
                || at == self.waiting
                || self.field_at(at, deal) != field
                || (self.entry(at).signature ^ signature) & apart != 0
            {
                break;
            }
        }
        if !self.tagged {
            // The queue runs from high words to low.
            each!(i in 0, (at - start) / 2 => {
                let (a, b) = (self.queue[start + i] as usize, self.queue[at - 1 - i] as usize);
                (self.entries[a].form.tag, self.entries[b].form.tag) = (self.entries[b].form.tag, self.entries[a].form.tag);
            });
        }
        at
    }

    /// Skips the sub-tags after `sub_tag` that one wide pin takes all together.
    const fn last_taken(&self, slot: u64, mut sub_tag: u64, field: u64, spread: u64) -> u64 {
        each!(at in self.waiting, self.entries.len() => {
            let pin = &self.entry(at).form;
            if (pin.tag ^ (slot | sub_tag)) & !pin.payload & !spread == 0 {
                sub_tag |= field & ones((field & !pin.payload).trailing_zeros());
            }
        });
        sub_tag
    }

    const fn field_at(&self, at: usize, deal: &Deal) -> u64 {
        let index = self.queue[at] as usize;
        let form = &self.entries[index].form;
        let solo = index < deal.solos_below && !form.pointer && form.payload != 0;
        if solo { 0 } else { self.sub_tag_bits(form, &deal.policy) }
    }

    const fn entry(&self, at: usize) -> &Entry {
        &self.entries[self.queue[at] as usize]
    }
}
