//! The integer variant that is tested right after the float.

use super::membership::Set;
use super::model::{Plan, Variant};
use super::predicate::Test;
use crate::shape::Repr;

/// The variant that an interpreter's arithmetic most likely uses: the first of the widest that
/// hold a plain integer inline, preferring one with a sign.
#[must_use]
pub const fn main_integer(plan: &Plan<'_>) -> Option<usize> {
    let (mut best, mut best_rank) = (None, 0);
    each!(i in 0, plan.variants.len() => {
        let Variant { shape, inline, .. } = &plan.variants[i];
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
pub const fn integer_test_after_floats(plan: &Plan<'_>) -> Test {
    let Some(integer) = main_integer(plan) else { return Test::Constant(false) };
    let exact = plan.test(Set::Inline(integer));
    let (Test::Range { mask: u64::MAX, start, .. }, Some(form), true) =
        (plan.float_test(), plan.variants[integer].inline, plan.has_bare_floats())
    else {
        return exact;
    };
    let (first, span) = (form.tag.wrapping_sub(start), (form.tag | form.payload).wrapping_sub(start));
    let mut is_next = first <= span;
    for_each!(leaf in plan.leaves => if leaf.variant != integer || leaf.heap {
        let (low, high) = (leaf.form.tag.wrapping_sub(start), (leaf.form.tag | leaf.form.payload).wrapping_sub(start));
        is_next &= span < low && low <= high;
    });
    if is_next { Test::Range { mask: u64::MAX, start, span } } else { exact }
}
