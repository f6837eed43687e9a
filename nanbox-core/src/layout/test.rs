//! The cheapest way to ask whether a word belongs to a set of variants.

use super::floats::{INFINITY, SIGN};
use super::{Encoding, Form, Plan};
use crate::num::ones;

/// Some of the words of a plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Set {
    /// Every word of this variant.
    Variant(usize),
    /// Those of its words that hold the payload themselves.
    Inline(usize),
    /// Those of its words that point to the heap.
    Heap(usize),
    /// Every word of this group.
    Group(usize),
    /// The words that have something to drop.
    Owners,
}

/// A test that is right for every word that a value can have, and says nothing about others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Test {
    /// The same answer for every word.
    Constant(bool),
    /// `(word & mask == value) == equal`.
    Mask {
        /// The bits to look at.
        mask: u64,
        /// What to compare them with.
        value: u64,
        /// Whether the test passes when they are equal, or when they are not.
        equal: bool,
    },
    /// `(word & mask).wrapping_sub(start) <= span`: one compare if the range starts at zero or
    /// ends at the top, signed or unsigned.
    Range {
        /// The bits to look at.
        mask: u64,
        /// The first word of the range.
        start: u64,
        /// The length of the range, less one.
        span: u64,
    },
    /// `word & mask == value && word != value`, for a pointer whose null word is a constant.
    NonNull {
        /// The bits to look at.
        mask: u64,
        /// The null word.
        value: u64,
    },
    /// No single test exists: find the variant first.
    Lookup,
}

impl Test {
    /// Runs the test. [`Test::Lookup`] passes nothing.
    #[inline(always)]
    #[must_use]
    pub const fn passes(self, word: u64) -> bool {
        match self {
            Self::Constant(answer) => answer,
            Self::Mask { mask, value, equal } => (word & mask == value) == equal,
            Self::Range { mask, start, span } => (word & mask).wrapping_sub(start) <= span,
            Self::NonNull { mask, value } => (word & mask == value) & (word != value),
            Self::Lookup => false,
        }
    }

    /// The bits of a word that can change the answer.
    #[inline(always)]
    pub(crate) const fn relevant_bits(self) -> u64 {
        match self {
            Self::Mask { mask, .. } => mask,
            Self::Range { mask, start, span } => mask & !ones((start | !span).trailing_zeros()),
            Self::Constant(_) | Self::NonNull { .. } | Self::Lookup => u64::MAX,
        }
    }

    /// Whether both words pass, without a branch between them.
    #[inline(always)]
    pub(crate) const fn passes_both(self, a: u64, b: u64) -> bool {
        match self {
            Self::Mask { mask, value, equal: true } => ((a ^ value) | (b ^ value)) & mask == 0,
            _ => self.passes(a) & self.passes(b),
        }
    }
}

/// Masks that a processor tests without loading a 64-bit constant, cheapest first.
const CHEAP_MASKS: [u64; 12] = [1, 2, 4, 3, 7, !ones(48), !ones(47), 0xF, 0xFF, !ones(32), 0xFFFF, ones(32)];

/// Above this many variants, the search for one variant's best test is not worth its time.
const SEARCH_LIMIT: usize = 128;

/// The two sides of a question about a plan.
struct Question<'p> {
    plan: &'p Plan<'p>,
    set: Set,
    /// Which side the bare floats are on, if there are any.
    floats: Option<bool>,
}

impl Plan<'_> {
    /// Whether a word of this variant, on the `heap` or not, is in `set`.
    #[must_use]
    #[inline]
    pub const fn contains(&self, set: Set, variant: usize, heap: bool) -> bool {
        match set {
            Set::Variant(index) => index == variant,
            Set::Inline(index) => index == variant && !heap,
            Set::Heap(index) => index == variant && heap,
            Set::Group(group) => self.variants[variant].groups >> group & 1 != 0,
            Set::Owners => matches!(self.form(2 * variant + heap as usize), Some(form) if form.owns),
        }
    }

    /// The cheapest test for `set`.
    #[must_use]
    pub const fn test(&self, set: Set) -> Test {
        let only = self.only_form(set);
        if let Some(form) = only
            && self.variants.len() > SEARCH_LIMIT
        {
            return form.test();
        }
        let floats = match self.float {
            Some(float) if self.has_bare_floats() => Some(self.contains(set, float, false)),
            _ => None,
        };
        let question = Question { plan: self, set, floats };
        if question.is_empty(true) || question.is_empty(false) {
            return Test::Constant(question.is_empty(false));
        }
        // One variant is tested as a `match` would, so that the optimiser can merge the two.
        if let Some(form) = only {
            return if let Some(test) = question.mask(true) { test } else { form.test() };
        }
        let range = question.range(!0);
        if let Some(test) = range
            && is_one_compare(test)
        {
            return test;
        }
        each!(side in 0, 2 => if let Some(test) = question.mask(side == 0) {
            return test;
        });
        if let Some(test) = range {
            return test;
        }
        let masks = [!SIGN, 7, 0xF, 0xFF, 0xFFFF];
        each!(i in 0, masks.len() => if let Some(test) = question.range(masks[i]) {
            return test;
        });
        Test::Lookup
    }

    const fn only_form(&self, set: Set) -> Option<&Form> {
        match set {
            Set::Inline(index) => self.variants[index].inline.as_ref(),
            Set::Heap(index) => self.variants[index].heap.as_ref(),
            Set::Variant(index)
                if self.variants[index].inline.is_none() || self.variants[index].heap.is_none() =>
            {
                self.variants[index].form()
            }
            _ => None,
        }
    }
}

impl Form {
    /// The test that looks at every bit of the tag.
    #[inline(always)]
    pub(crate) const fn test(&self) -> Test {
        let (mask, value) = (self.mask(), self.tag);
        if self.lends_zero { Test::NonNull { mask, value } } else { Test::Mask { mask, value, equal: true } }
    }
}

const fn is_one_compare(test: Test) -> bool {
    matches!(test, Test::Range { start, span, .. } if start & !SIGN == 0 || start.wrapping_add(span) | SIGN == u64::MAX)
}

impl Question<'_> {
    /// Form `id`, if it exists and is on this `side`, with only the payload bits that can be set.
    const fn form(&self, id: usize, side: bool) -> Option<Form> {
        match self.plan.form(id) {
            Some(form) if self.plan.contains(self.set, id / 2, id % 2 == 1) == side => Some(form.tight()),
            _ => None,
        }
    }

    const fn forms(&self) -> usize {
        2 * self.plan.variants.len()
    }

    const fn has_floats(&self, side: bool) -> bool {
        matches!(self.floats, Some(floats) if floats == side)
    }

    const fn is_empty(&self, side: bool) -> bool {
        each!(id in 0, self.forms() => if self.form(id, side).is_some() {
            return false;
        });
        !self.has_floats(side)
    }

    /// A mask under which one `side` is a single value that the other side never has.
    const fn mask(&self, side: bool) -> Option<Test> {
        if self.has_floats(side) {
            return None;
        }
        let (mut set_in_all, mut clear_in_all) = (u64::MAX, u64::MAX);
        each!(id in 0, self.forms() => if let Some(form) = self.form(id, side) {
            set_in_all &= form.tag;
            clear_in_all &= !form.tag & !form.payload;
        });
        let agreed = set_in_all | clear_in_all;
        if !self.separates(agreed, set_in_all, side) {
            return None;
        }
        let first = if matches!(self.plan.encoding, Encoding::Tagged) { 0 } else { 5 };
        each!(i in first, CHEAP_MASKS.len() => {
            let mask = CHEAP_MASKS[i] & agreed;
            if self.separates(mask, set_in_all & mask, side) {
                return Some(Test::Mask { mask, value: set_in_all & mask, equal: side });
            }
        });
        Some(Test::Mask { mask: agreed, value: set_in_all, equal: side })
    }

    const fn separates(&self, mask: u64, value: u64, side: bool) -> bool {
        if self.has_floats(!side) && self.plan.floats().exclude(value, !mask, true).is_err() {
            return false;
        }
        each!(id in 0, self.forms() => if let Some(form) = self.form(id, !side) {
            let only_its_null = form.nonzero && form.payload & !mask == 0 && form.tag & mask == value;
            if (form.tag ^ value) & mask & !form.payload == 0 && !only_its_null {
                return false;
            }
        });
        true
    }

    /// Range `index` of one `side` under `mask`, as a start and a span: each form, then the floats.
    const fn span(&self, index: usize, side: bool, mask: u64) -> Option<(u64, u64)> {
        if index < self.forms() {
            let Some(form) = self.form(index, side) else { return None };
            let skip_zero = (form.nonzero && form.payload & !mask == 0) as u64;
            return Some(((form.tag & mask) + skip_zero, (form.payload & mask) - skip_zero));
        }
        if !self.has_floats(side) {
            return None;
        }
        let (start, span) = self.plan.floats().ranges()[index - self.forms()];
        Some(if mask == u64::MAX || mask == !SIGN && start & mask <= mask - span {
            (start & mask, span)
        } else {
            (0, if span == INFINITY { mask } else { 0 })
        })
    }

    /// A range, perhaps wrapping, that has all of the set and nothing else.
    const fn range(&self, mask: u64) -> Option<Test> {
        // Measured from a word outside the set, the range does not wrap.
        let (count, mut origin) = (self.forms() + 3, 0);
        each!(i in 0, count => if let Some((start, _)) = self.span(i, false, mask) {
            origin = start;
            break;
        });
        let (mut low, mut high) = (u64::MAX, 0);
        each!(i in 0, count => if let Some((start, span)) = self.span(i, true, mask) {
            let start = start.wrapping_sub(origin);
            let Some(end) = start.checked_add(span) else { return None };
            (low, high) = (if start < low { start } else { low }, if end > high { end } else { high });
        });
        // How far the range could grow: from `floor` to `ceiling`.
        let (mut floor, mut ceiling) = (0, u64::MAX);
        each!(i in 0, count => if let Some((start, span)) = self.span(i, false, mask) {
            let start = start.wrapping_sub(origin);
            let (end, wraps) = start.overflowing_add(span);
            if (start <= high || wraps) && end >= low || wraps && start <= high {
                return None;
            }
            if start > high && start - 1 < ceiling {
                ceiling = start - 1;
            }
            if end < low && end + 1 > floor {
                floor = end + 1;
            }
        });
        // A bound at zero or at the sign needs no compare. Any other stays next to the tags.
        let (mut start, mut end) = if self.has_floats(true) { (floor, ceiling) } else { (low, high) };
        // Round bounds need only the top of the word.
        let roundings = [ones(32), ones(48)];
        each!(i in 0, if mask == u64::MAX { roundings.len() } else { 0 } => {
            let down = (start.wrapping_add(origin) & !roundings[i]).wrapping_sub(origin);
            let up = (end.wrapping_add(origin) | roundings[i]).wrapping_sub(origin);
            // Outwards if the gap allows, and else inwards.
            let (above, below) = (down.wrapping_add(roundings[i] + 1), up.wrapping_sub(roundings[i] + 1));
            if floor <= down && down <= start {
                start = down;
            } else if start <= above && above <= low {
                start = above;
            }
            if end <= up && up <= ceiling {
                end = up;
            } else if high <= below && below <= end {
                end = below;
            }
        });
        let edges = [SIGN.wrapping_sub(origin), 0u64.wrapping_sub(origin)];
        each!(i in 0, edges.len() => {
            if floor <= edges[i] && edges[i] <= low {
                start = edges[i];
            }
            if high < edges[i] && edges[i] - 1 <= ceiling {
                end = edges[i] - 1;
            }
        });
        Some(Test::Range { mask, start: start.wrapping_add(origin), span: end - start })
    }
}
