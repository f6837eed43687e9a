//! The integer variant that is tested right after the float.

use super::model::{Plan, Variant};
use super::predicate::Test;
use crate::shape::Repr;

/// The variant that an interpreter's arithmetic most likely uses: the first of the widest that
/// hold a plain integer inline, preferring one with a sign.
#[must_use]
pub const fn main_integer(plan: &Plan<'_>) -> Option<usize> {
    let (mut best, mut best_rank) = (None, 0);
    each!(i in 0, plan.variants.len() => {
        let Variant { shape, inline, outer, .. } = &plan.variants[i];
        if matches!(shape.repr, Repr::Integer) && (shape.builtin || *outer != i) && inline.is_some() {
            let rank = shape.bits + if shape.signed { 64 } else { 0 };
            if rank > best_rank {
                (best, best_rank) = (Some(i), rank);
            }
        }
    });
    best
}

/// One range that has the bare floats and the inline words of the main integer, if the integer's words
/// come right after the floats.
#[must_use]
pub const fn numbers_test(plan: &Plan<'_>) -> Option<Test> {
    let (Some(integer), true) = (main_integer(plan), plan.has_bare_floats()) else { return None };
    let (Test::Range { mask: u64::MAX, start, span: floats }, Some(form)) =
        (plan.float_test(), plan.variants[integer].inline)
    else {
        return None;
    };
    let (first, span) = (form.tag.wrapping_sub(start), (form.tag | form.payload).wrapping_sub(start));
    let mut is_next = first <= span && floats <= span;
    for_each!(leaf in plan.leaves => if leaf.variant != integer || leaf.heap {
        let low = leaf.form.tag.wrapping_sub(start);
        is_next &= span < low && low <= (leaf.form.tag | leaf.form.payload).wrapping_sub(start);
    });
    if is_next { Some(Test::Range { mask: u64::MAX, start, span }) } else { None }
}
