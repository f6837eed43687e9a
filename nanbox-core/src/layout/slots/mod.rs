//! Hands out automatic tags.
//!
//! A *slot* is a value of the top 16 bits in the NaN space, or of the low 3 bits under `tagged`.
//! Forms get a slot each while that works, and otherwise share one through a *sub-tag* in bits
//! that their payloads leave free. [`POLICIES`] lists the ways to share, cheapest to test first.

mod first;
mod policy;
mod pool;

pub(super) use self::policy::Twist;
use self::policy::{POLICIES, Policy, Reach};
use self::pool::Pool;
use super::check::NAN_PAYLOAD;
use super::floats::Floats;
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

/// The most small scalars that get a slot to themselves when the others share.
const SOLOS: usize = 3;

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
