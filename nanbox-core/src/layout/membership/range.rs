//! Finds a test of the form `word & mask` in a range.
//!
//! A range may wrap from the highest word to zero. To be rid of that, every number here is a
//! distance from the *origin*, which is a word outside the set.

use super::set::Cut;
use crate::layout::floats::{HARDWARE_NANS, SIGN};
use crate::layout::form::Form;
use crate::layout::predicate::Test;
use crate::num::ones;

/// The words from `first` to `last`.
#[derive(Clone, Copy)]
struct Interval {
    first: u64,
    last: u64,
}

/// A range that has all words of the set and no other value's.
pub(super) const fn find(cut: &Cut<'_>, mask: u64) -> Option<Test> {
    let floats = float_intervals(cut, mask);
    let origin = match cut.first_leaf(false) {
        Some(leaf) => interval(&leaf.form, mask).first,
        None => floats[0].first,
    };
    let mut inner = Interval { first: u64::MAX, last: 0 };
    let mut fits = true;
    for_each!(leaf in cut.plan.leaves => if cut.is_inside(leaf) {
        fits &= inner.include(interval(&leaf.form, mask), origin);
    });
    if cut.floats_inside {
        for_each!(run in &floats => fits &= inner.include(*run, origin));
    }
    let mut outer = Interval { first: 0, last: u64::MAX };
    for_each!(leaf in cut.plan.leaves => if fits && !cut.is_inside(leaf) {
        fits = outer.exclude(interval(&leaf.form, mask), origin, inner);
    });
    if cut.floats_outside {
        for_each!(run in &floats => fits &= outer.exclude(*run, origin, inner));
    }
    if !fits {
        return None;
    }
    let Interval { first, last } = choose(cut, mask, origin, inner, outer);
    assert!(outer.first <= first && first <= inner.first && inner.last <= last && last <= outer.last);
    Some(Test::Range { mask, start: first.wrapping_add(origin), span: last - first })
}

/// The lowest and the highest that a word of `form` can be under `mask`.
const fn interval(form: &Form, mask: u64) -> Interval {
    let varying = form.payload & !form.zeros;
    let skips_zero = form.nonzero && varying & !mask == 0 && varying != 0;
    Interval { first: (form.tag & mask) + skips_zero as u64, last: (form.tag | varying) & mask }
}

/// What the positive floats, the negative ones and the canonical NaN can be under `mask`.
const fn float_intervals(cut: &Cut<'_>, mask: u64) -> [Interval; 3] {
    let mut intervals = [Interval { first: 0, last: mask }; 3];
    let runs = cut.plan.floats().ranges();
    each!(i in 0, runs.len() => {
        let (start, span) = runs[i];
        if mask == u64::MAX || mask == !SIGN && start & mask <= mask - span {
            intervals[i] = Interval { first: start & mask, last: (start & mask).wrapping_add(span) };
        }
    });
    intervals
}

impl Interval {
    /// Grows to hold `words`; `false` if the origin is among them.
    const fn include(&mut self, words: Self, origin: u64) -> bool {
        let (first, last) = (words.first.wrapping_sub(origin), words.last.wrapping_sub(origin));
        if first < self.first {
            self.first = first;
        }
        if last > self.last {
            self.last = last;
        }
        first <= last
    }

    /// Shrinks to leave out `words`; `false` if it could then not hold `inner`.
    const fn exclude(&mut self, words: Self, origin: u64, inner: Self) -> bool {
        let (first, last) = (words.first.wrapping_sub(origin), words.last.wrapping_sub(origin));
        let (above, below) = (first > inner.last, last < inner.first);
        if above && first <= self.last {
            self.last = first - 1;
        }
        if below && last >= self.first {
            self.first = last + 1;
        }
        // Words that wrap around the origin lie on both sides.
        if first <= last { above || below } else { above && below }
    }
}

/// Any range from `inner` to `outer` is right. This picks one whose bounds are cheap to compare with.
const fn choose(cut: &Cut<'_>, mask: u64, origin: u64, mut inner: Interval, outer: Interval) -> Interval {
    // The floats get every word up to the tags, and the hardware's NaNs with them if they can.
    if cut.floats_inside && mask == u64::MAX {
        for_each!(nan in &HARDWARE_NANS => {
            let word = nan.wrapping_add(cut.plan.encoding.offset());
            if outer.first <= word.wrapping_sub(origin) && word.wrapping_sub(origin) <= outer.last {
                inner.include(Interval { first: word, last: word }, origin);
            }
        });
    }
    let Interval { mut first, mut last } = if cut.floats_inside { outer } else { inner };
    // A round bound needs only the top of the word. It moves outwards if it can, and else inwards.
    let roundings: &[u64] = if mask == u64::MAX { &[ones(32), ones(48)] } else { &[] };
    for_each!(low_bits in roundings => {
        let down = (first.wrapping_add(origin) & !*low_bits).wrapping_sub(origin);
        let up = (last.wrapping_add(origin) | *low_bits).wrapping_sub(origin);
        let (after_down, before_up) = (down.wrapping_add(*low_bits + 1), up.wrapping_sub(*low_bits + 1));
        if outer.first <= down && down <= first {
            first = down;
        } else if first <= after_down && after_down <= inner.first {
            first = after_down;
        }
        if last <= up && up <= outer.last {
            last = up;
        } else if inner.last <= before_up && before_up <= last {
            last = before_up;
        }
    });
    // A bound at zero or at the sign needs no compare at all.
    for_each!(edge in &[SIGN.wrapping_sub(origin), 0u64.wrapping_sub(origin)] => {
        if outer.first <= *edge && *edge <= inner.first {
            first = *edge;
        }
        if inner.last < *edge && *edge - 1 <= outer.last {
            last = *edge - 1;
        }
    });
    Interval { first, last }
}
