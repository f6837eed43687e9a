//! The verifier on plans whose leaves were tampered with, which only this crate can do.

use super::verify;
use crate::layout::{Fault, Form, Leaf, Plan, Spec, Storage, Variant, plan};
use crate::shape::VariantSpec;
use crate::{Repr, Shape};

const NIL: usize = 0;
const INT: usize = 1;
const RAW: usize = 2;
const OWNER: usize = 3;
const FLOAT: usize = 4;

/// Verifies the plan of a small enum after `edit`. Leaf `i` is that of variant `i`.
fn after(edit: impl FnOnce(&mut Plan<'_>, &mut [Variant; 5], &mut [Leaf; 4])) -> Result<(), (usize, Fault)> {
    let pointer = |aligned| Shape::scalar(Repr::Pointer { align: 3, aligned }, 0);
    let owner = Shape { owns: true, nonzero: true, ..pointer(true) };
    let shapes =
        [Shape::UNIT, Shape::integer(32, true), pointer(false), owner, Shape::scalar(Repr::Float, 64)];
    let planned = plan::<5>(&Spec::new("Value", &shapes.map(|shape| VariantSpec::new("X", shape, &[]))));
    let mut plan = planned.checked();
    let (mut variants, mut leaves) = (plan.variants.try_into().unwrap(), plan.leaves.try_into().unwrap());
    edit(&mut plan, &mut variants, &mut leaves);
    verify::<5>(&Plan { variants: &variants, leaves: &leaves, ..plan })
}

/// The same after an edit to one form, which its variant and its leaf both get.
fn after_form(at: usize, edit: impl FnOnce(&mut Form)) -> Result<(), (usize, Fault)> {
    after(|_, variants, leaves| {
        leaves.iter_mut().for_each(|leaf| leaf.form.distinguishing = u64::MAX);
        edit(&mut leaves[at].form);
        leaves.iter().for_each(|leaf| variants[leaf.variant].inline = Some(leaf.form));
    })
}

#[test]
fn a_sound_plan_passes() {
    assert_eq!(after(|_, _, _| ()), Ok(()));
    assert_eq!(after_form(INT, |form| form.tag = 0xFFFA << 48), Ok(()));
}

#[test]
fn a_word_of_two_leaves_is_found() {
    let word = 0xFFFE_0000_0000_1000;
    assert_eq!(
        after_form(NIL, |form| form.tag = word),
        Err((RAW, Fault::Overlap { other: "X", word, low_bits: false }))
    );
    // The owner is never null, but its test would still pass that word.
    assert_eq!(after_form(NIL, |form| form.tag = 0xFFFF << 48), Err((OWNER, Fault::Unplaced)));
}

#[test]
fn a_tag_that_is_no_quiet_nan_is_found() {
    let moved = |tag: u64| after_form(INT, |form| form.tag = tag << 48).unwrap_err();
    assert!(matches!(moved(0x3FF8), (INT, Fault::RealFloat { .. })));
    assert!(matches!(moved(0xFFF0), (INT, Fault::Infinity { .. })));
    assert!(matches!(moved(0xFFF4), (INT, Fault::Signalling(_))));
    assert!(matches!(moved(0x7FF8), (INT, Fault::CanonicalNan(_))));
    assert_eq!(after(|plan, _, _| plan.nan = 1), Err((0, Fault::BadNan(1))));
}

#[test]
fn a_claim_that_the_payload_does_not_back_is_found() {
    assert_eq!(after_form(RAW, |form| form.zeros = 7), Err((RAW, Fault::Unplaced)));
    assert_eq!(after_form(OWNER, |form| form.payload &= !15), Err((OWNER, Fault::Unplaced)));
    assert_eq!(after_form(OWNER, |form| form.owns = false), Err((OWNER, Fault::Unplaced)));
    assert_eq!(after_form(INT, |form| form.nonzero = true), Err((INT, Fault::Unplaced)));
    assert_eq!(
        after_form(INT, |form| form.payload >>= 1),
        Err((INT, Fault::PastTheTop { shift: 0, bits: 32 }))
    );
    assert_eq!(after(|plan, _, _| plan.copy = true), Err((OWNER, Fault::Unplaced)));
}

#[test]
fn too_few_distinguishing_bits_are_found() {
    assert_eq!(after_form(INT, |form| form.distinguishing = 0xFFFF << 48), Err((INT, Fault::Unplaced)));
}

#[test]
fn a_variant_that_disagrees_with_its_leaves_is_found() {
    assert_eq!(after(|_, _, leaves| leaves[INT].form.tag ^= 1 << 32), Err((INT, Fault::Unplaced)));
    assert_eq!(
        after(|_, variants, _| variants[INT].heap = variants[OWNER].inline),
        Err((INT, Fault::Unplaced))
    );
    assert_eq!(after(|_, variants, _| variants[INT].storage = Storage::Split), Err((INT, Fault::Unplaced)));
    assert_eq!(after(|_, variants, _| variants[FLOAT].shape.in_word = true), Err((FLOAT, Fault::Unplaced)));
    assert_eq!(after(|plan, _, _| plan.float = None), Err((FLOAT, Fault::Unplaced)));
    assert_eq!(after(|_, _, leaves| leaves.swap(NIL, INT)), Err((NIL, Fault::Unplaced)));
}

#[test]
fn a_niche_that_a_value_has_is_found() {
    assert_eq!(after(|plan, _, _| plan.niche = Some(u64::MAX)), Ok(()));
    assert_eq!(after(|plan, _, _| plan.niche = Some(0)), Err((0, Fault::NoNiche)));
    assert_eq!(
        after(|plan, _, leaves| plan.niche = Some(leaves[INT].form.tag | 5)),
        Err((0, Fault::NoNiche))
    );
}
