//! Every single [`Test`] as the same few integers, so that one piece of code runs them all.

use super::model::Plan;
use super::predicate::Test;

/// The test `(word & mask).wrapping_sub(start) <= span`, and `word != start` if that is `excluded`.
#[derive(Clone, Copy, Debug)]
pub struct Bounds {
    pub mask: u64,
    pub start: u64,
    pub span: u64,
    pub excluded: bool,
}

impl Bounds {
    /// Agrees with `test` on the word of every value of `plan`.
    #[must_use]
    pub const fn of(test: Test, plan: &Plan<'_>) -> Self {
        let (mask, start, span) = match test {
            // A bound such as `0xFFFE_0000_0000_0000` makes x86-64 copy and shift the word first. Moved
            // by one, over a word that no value has, it takes just the compare.
            Test::Range { mask: u64::MAX, start, span: span @ 1.. } => {
                let last = start.wrapping_add(span);
                if last == u64::MAX {
                    let skipped = !plan.is_some_value(start) as u64;
                    (u64::MAX, start + skipped, span - skipped)
                } else if !plan.is_some_value(last) {
                    (u64::MAX, start, span - 1)
                } else {
                    (u64::MAX, start, span.saturating_add(!plan.is_some_value(last + 1) as u64))
                }
            }
            Test::Range { mask, start, span } => (mask, start, span),
            Test::Mask { mask, value, equal: true } | Test::NonNull { mask, value } => (mask, value, 0),
            Test::Mask { mask, value, equal: false } => (mask, value.wrapping_add(1), u64::MAX - 1),
            Test::Constant(true) => (0, 0, 0),
            Test::Constant(false) | Test::Lookup => (0, 1, 0),
        };
        Self { mask, start, span, excluded: matches!(test, Test::NonNull { .. }) }
    }
}
