//! The integer variant that is tested right after the float.

use super::membership::Set;
use super::model::{Plan, Variant};
use super::predicate::Test;
use crate::shape::Repr;

impl Plan<'_> {
    /// The variant that an interpreter's arithmetic most likely uses: the first of the widest that
    /// hold a plain integer inline, preferring one with a sign.
    #[must_use]
    #[doc(hidden)]
    pub const fn main_integer(&self) -> Option<usize> {
        let (mut best, mut best_rank) = (None, 0);
        each!(i in 0, self.variants.len() => {
            let Variant { shape, inline, .. } = &self.variants[i];
            if matches!(shape.repr, Repr::Integer) && shape.builtin && inline.is_some() {
                let rank = shape.bits + if shape.signed { 64 } else { 0 };
                if rank > best_rank {
                    (best, best_rank) = (Some(i), rank);
                }
            }
        });
        best
    }

    /// A test for the inline words of the main integer, which may also pass bare floats.
    ///
    /// If the integer's words come right after the floats, it is the floats' own range made longer:
    /// one compare, which the optimiser can merge with theirs.
    #[must_use]
    #[doc(hidden)]
    pub const fn integer_test_after_floats(&self) -> Test {
        let Some(integer) = self.main_integer() else { return Test::Constant(false) };
        let exact = self.test(Set::Inline(integer));
        let (Test::Range { mask: u64::MAX, start, .. }, Some(form), true) =
            (self.float_test(), self.variants[integer].inline, self.has_bare_floats())
        else {
            return exact;
        };
        let (first, span) = (form.tag.wrapping_sub(start), (form.tag | form.payload).wrapping_sub(start));
        let mut is_next = first <= span;
        for_each!(leaf in self.leaves => if leaf.variant != integer || leaf.heap {
            let (low, high) = (leaf.form.tag.wrapping_sub(start), (leaf.form.tag | leaf.form.payload).wrapping_sub(start));
            is_next &= span < low && low <= high;
        });
        if is_next { Test::Range { mask: u64::MAX, start, span } } else { exact }
    }
}
