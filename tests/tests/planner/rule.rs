//! The rule for automatic tags, clause by clause.

use std::ptr::NonNull;
use std::rc::Rc;

use nanbox_core::__private::VariantSpec;
use nanbox_core::{Encoding, Form, Set, Test};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::config;
use crate::descriptors::{Eight, Enum, aligned_pointer, float, holding, small};

/// The forms of an enum of these variants and a float, under `nan`.
fn forms(variants: &[VariantSpec]) -> Vec<Form> {
    let value = Enum::of(Encoding::Nan, [variants, &[float(Encoding::Nan, false)]].concat());
    let planned = value.plan().expect("it fits");
    planned.plan().variants.iter().filter_map(|variant| variant.form().copied()).collect()
}

fn tags(variants: &[VariantSpec]) -> Vec<u64> {
    forms(variants).iter().map(|form| form.tag).collect()
}

fn grouped(groups: u64, variant: VariantSpec) -> VariantSpec {
    VariantSpec { groups, ..variant }
}

/// Whether the test is a range of whole words that starts at zero or ends at the top.
fn is_one_compare(test: Test) -> bool {
    matches!(test, Test::Range { mask: u64::MAX, start, span } if start == 0 || span == !start)
}

/// At most seven slots' worth: `whole` variants that need one each, and aligned pointers for the rest.
fn one_side() -> impl Strategy<Value = Vec<VariantSpec>> {
    let wide = VariantSpec { bits: Some(48), ..holding::<i64>() };
    let whole = select(vec![holding::<NonNull<Eight>>(), holding::<fn()>(), wide]);
    // The owners and the other pointers may each leave a slot part empty.
    let variants = (0..=5usize).prop_flat_map(move |count| {
        (vec(whole.clone(), count), vec(aligned_pointer(), 0..8 * (6 - count)), vec(small(), 0..30))
    });
    variants.prop_map(|(a, b, c)| [a, b, c, vec![float(Encoding::Nan, false)]].concat()).prop_shuffle()
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn tags_that_fit_among_the_negative_nans_are_all_there(variants in one_side()) {
        let planned = Enum::of(Encoding::Nan, variants).plan().expect("it fits");
        let plan = planned.plan();
        let forms: Vec<&Form> = plan.variants.iter().filter_map(|variant| variant.form()).collect();
        for form in &forms {
            let is_small = !form.pointer && form.bits <= 40;
            prop_assert!(form.tag > 0xFFF8 << 48 && (form.tag >> 48 == 0xFFF8) == is_small, "{}", plan);
            // The tags differ only in the slot, in the bits right below it, and in the low three.
            prop_assert_eq!(form.tag & 0x0000_07FF_FFFF_FFF8, 0, "{}", plan);
        }
        let (floats, owners) = (plan.test(Set::Variant(plan.float.unwrap())), plan.test(Set::Owners));
        prop_assert!(forms.is_empty() || is_one_compare(floats), "{}", plan);
        prop_assert!(floats.passes(0xFFF8 << 48), "{}", plan);
        prop_assert!(!forms.iter().any(|form| form.owns) || is_one_compare(owners), "{}", plan);
    }
}

#[test]
fn small_scalars_stand_beside_the_floats_and_owners_at_the_top() {
    let variants = [
        holding::<Rc<Eight>>(),
        holding::<()>(),
        holding::<*const u8>(),
        holding::<Box<u8>>(),
        holding::<i32>(),
        holding::<&Eight>(),
    ];
    let tops = [0xFFFE_0000, 0xFFF8_8000, 0xFFFC_0000, 0xFFFF_0000, 0xFFF8_4000, 0xFFFD_0000];
    assert_eq!(tags(&variants), tops.map(|top: u64| top << 32));
}

#[test]
fn small_scalars_are_numbered_from_one_in_as_few_bits_as_will_do() {
    for (count, bits) in [(1, 1), (2, 2), (3, 2), (4, 3), (127, 7), (128, 8)] {
        let expected: Vec<u64> = (1..=count).map(|number| 0xFFF8 << 48 | number << (48 - bits)).collect();
        assert_eq!(tags(&vec![holding::<bool>(); count as usize]), expected);
    }
}

#[test]
fn a_small_scalar_is_tested_in_the_top_half_of_the_word() {
    let mut variants =
        vec![holding::<()>(), holding::<bool>(), holding::<char>(), float(Encoding::Nan, false)];
    variants.extend([holding::<Rc<Eight>>(); 36]);
    let planned = Enum::of(Encoding::Nan, variants).plan().expect("it fits");
    for at in 0..3 {
        let value = 0xFFF8 << 48 | (at as u64 + 1) << 46;
        assert_eq!(planned.plan().test(Set::Variant(at)), Test::Mask { mask: !0 << 32, value, equal: true });
    }
}

#[test]
fn aligned_pointers_share_slots_before_they_take_positive_nans() {
    let count = |count: usize, test: fn(&u64) -> bool| {
        tags(&vec![holding::<Box<Eight>>(); count]).into_iter().filter(test).count()
    };
    assert_eq!([7, 8].map(|pointers| count(pointers, |tag| tag & 7 != 0)), [0, 6]);
    // The word of all ones is left over, so seven slots hold 55.
    assert_eq!([55, 56].map(|pointers| count(pointers, |tag| tag >> 63 == 0)), [0, 1]);
}

#[test]
fn raw_pointers_keep_their_low_bits_while_there_is_a_slot_for_each() {
    let keeping = |raw: usize, others: &[VariantSpec]| {
        let forms = forms(&[&vec![holding::<NonNull<Eight>>(); raw], others].concat());
        forms[..raw].iter().take_while(|form| form.payload & 7 == 7).count()
    };
    assert_eq!(keeping(14, &[holding::<()>(), holding::<i32>()]), 14);
    assert_eq!(keeping(12, &[holding::<Box<Eight>>(); 15]), 12);
    // Beyond that, the first ones get the slots that are left over on one side.
    assert_eq!(keeping(15, &[]), 5);
}

#[test]
fn a_group_with_the_float_and_one_with_an_owner_are_one_compare_each() {
    let (number, text) = (1, 2);
    let variants = vec![
        holding::<()>(),
        grouped(text, holding::<char>()),
        grouped(number, holding::<i32>()),
        holding::<fn()>(),
        grouped(text, holding::<Rc<Eight>>()),
        grouped(number, float(Encoding::Nan, false)),
    ];
    let planned = Enum::of(Encoding::Nan, variants).plan().expect("it fits");
    for set in [Set::Group(0), Set::Group(1), Set::Owners] {
        assert!(is_one_compare(planned.plan().test(set)), "{set:?} in {}", planned.plan());
    }
}

#[test]
fn the_owners_move_past_a_pin_that_would_split_them() {
    let pin = VariantSpec { tag: Some(0xFFFE << 48), ..holding::<i32>() };
    let owner = holding::<Box<Eight>>();
    let planned = Enum::of(Encoding::Nan, vec![owner, owner, owner, pin, float(Encoding::Nan, false)])
        .plan()
        .expect("it fits");
    assert_ne!(planned.plan().test(Set::Owners), Test::Lookup, "{}", planned.plan());
}

#[test]
fn the_niche_is_all_ones_even_beside_raw_pointers() {
    let variants = vec![holding::<*const u8>(), holding::<()>(), float(Encoding::Nan, false)];
    let planned = Enum { niche: true, ..Enum::of(Encoding::Nan, variants) }.plan().expect("it fits");
    assert_eq!(planned.plan().niche, Some(u64::MAX));
}

#[test]
fn raw_pointers_under_tagged_leave_a_word_for_the_niche() {
    #[repr(align(64))]
    struct Line;

    let value = Enum { niche: true, ..Enum::of(Encoding::Tagged, vec![holding::<*const Line>(); 19]) };
    let planned = value.plan().expect("it fits");
    assert_eq!(planned.plan().find(planned.plan().niche.unwrap()), None);
}

#[test]
fn a_self_tagged_float_and_a_61_bit_integer_each_have_their_cell_one_bit_away() {
    let integer = VariantSpec { bits: Some(61), spill: true, ..holding::<i64>() };
    let planned =
        Enum::of(Encoding::Tagged, vec![float(Encoding::Tagged, true), integer]).plan().expect("it fits");
    let tags = planned
        .plan()
        .variants
        .iter()
        .map(|variant| [variant.inline, variant.heap].map(|form| form.unwrap().tag));
    assert_eq!(tags.collect::<Vec<_>>(), [[6, 2], [5, 1]]);
}
