//! Plans without pins: they are sound, hold what the docs promise, and are cheap to test.

use nanbox_core::__private::VariantSpec;
use nanbox_core::{Encoding, Set, Test};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::descriptors::{Enum, aligned_pointer, any_enum, encoding, float, holding, small};
use crate::{config, oracle};

fn everyday(encoding: Encoding, pointers: usize, smalls: usize) -> impl Strategy<Value = Enum> {
    let variants = (vec(aligned_pointer(), 0..=pointers), vec(small(), 0..=smalls), any::<bool>());
    let variants =
        variants.prop_map(move |(a, b, self_tag)| [a, b, vec![float(encoding, self_tag)]].concat());
    variants.prop_shuffle().prop_map(move |variants| Enum::of(encoding, variants))
}

/// Under `tagged`, a pointer with all 64 address bits needs one of the 8 low tags.
fn most_pointers(encoding: Encoding, otherwise: usize) -> usize {
    if encoding == Encoding::Tagged { 4 } else { otherwise }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn every_plan_is_sound_and_leaves_the_hardware_nans_alone(value in any_enum(0.0)) {
        if let Some(planned) = value.plan() {
            let plan = planned.plan();
            oracle::check(&plan);
            for nan in [0x7FF8u64 << 48, 0xFFF8 << 48].into_iter().filter(|_| plan.encoding != Encoding::Tagged) {
                prop_assert_eq!(plan.find(nan.wrapping_add(plan.encoding.offset())), None);
            }
        }
    }

    #[test]
    fn everyday_enums_fit_with_one_test_for_floats_and_one_for_owners(
        (value, niche) in (encoding().prop_flat_map(|encoding| everyday(encoding, most_pointers(encoding, 30), 20)), any::<bool>())
    ) {
        let planned = Enum { niche, ..value }.plan().expect("it fits");
        let plan = planned.plan();
        prop_assert_ne!(plan.test(Set::Owners), Test::Lookup, "{:#x?}", plan);
        if plan.has_bare_floats() {
            prop_assert_ne!(plan.test(Set::Variant(plan.float.unwrap())), Test::Lookup, "{:#x?}", plan);
        }
    }

    #[test]
    fn a_group_has_one_test(
        (mut value, members) in encoding().prop_flat_map(|encoding| (everyday(encoding, most_pointers(encoding, 8).min(3), 3), any::<u64>()))
    ) {
        // The tags of a self-tagged float and of a bare pointer are not the planner's to move.
        value.variants.iter_mut().for_each(|variant| variant.self_tag = false);
        let bare = value.plan().unwrap().plan().find(8).map(|found| found.0).filter(|_| value.encoding.offset() != 0);
        // One that owns nothing lies between the floats and the owners.
        prop_assume!(bare.is_none_or(|at| value.variants[at].shape.owns));
        for (at, variant) in value.variants.iter_mut().enumerate() {
            variant.groups = members >> at & u64::from(bare != Some(at));
        }
        let planned = value.plan().expect("it fits");
        prop_assert_ne!(planned.plan().test(Set::Group(0)), Test::Lookup, "{:#x?}", planned.plan());
        prop_assert_ne!(planned.plan().test(Set::Owners), Test::Lookup, "{:#x?}", planned.plan());
    }

    #[test]
    fn a_hundred_pointers_fit_beside_small_variants(pointers in vec(aligned_pointer(), 100), smalls in vec(small(), 0..40), offset in any::<bool>()) {
        let encoding = if offset { Encoding::Offset(1 << 49) } else { Encoding::Nan };
        let planned = Enum::of(encoding, [pointers, smalls, vec![float(encoding, false)]].concat()).plan().expect("it fits");
        let addresses = planned.plan().variants.iter().filter_map(|variant| variant.form()).filter(|form| form.pointer && form.bits == 48).count();
        prop_assert_eq!(addresses, 100);
    }
}

#[test]
fn the_largest_plan_is_sound() {
    let mut variants: Vec<VariantSpec> =
        vec![holding::<Box<u64>>(); if align_of::<u64>() == 8 { 100 } else { 50 }];
    variants.extend([holding::<()>(), holding::<i32>(), holding::<bool>()].repeat(10));
    variants.push(float(Encoding::Nan, false));
    oracle::check(&Enum::of(Encoding::Nan, variants).plan().expect("it fits").plan());
}
