//! Plans with pins, and the verifier on plans that were tampered with.

use nanbox_core::__private::{Fault, VariantSpec, verify};
use nanbox_core::Encoding;
use proptest::prelude::*;
use proptest::sample::Index;

use crate::descriptors::{CAPACITY, Enum, any_enum};
use crate::{config, oracle};

/// Drops variants that have a fault, as a user would mend them, until the rest has a plan.
fn mend(mut value: Enum) -> Option<Enum> {
    while value.plan().is_none() {
        let planned = value.attempt();
        let at = (0..value.variants.len()).find(|&at| planned.fault(at).is_some())?;
        assert_ne!(planned.fault(at), Some(Fault::Unplaced));
        if let Some(Fault::Overlap { .. }) = planned.fault(at) {
            assert!(value.variants[at].tag.is_some(), "an automatic tag overlaps in {:#x?}", planned.plan());
        }
        value.variants.remove(at);
    }
    (!value.variants.is_empty()).then_some(value)
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn every_plan_is_sound_and_keeps_its_pins(value in prop_oneof![any_enum(0.3), any_enum(1.0)]) {
        if let Some(value) = mend(value) {
            let planned = value.plan().unwrap();
            oracle::check(&planned.plan());
            for (spec, variant) in value.variants.iter().zip(planned.plan().variants).filter(|(spec, _)| spec.tag.is_some()) {
                prop_assert_eq!(variant.form().map(|form| form.tag), spec.tag);
            }
        }
    }

    #[test]
    fn pinning_an_automatic_plan_changes_no_word(value in any_enum(0.0)) {
        let Some(mut value) = mend(value) else { return Ok(()) };
        let before = value.plan().unwrap();
        for (spec, variant) in value.variants.iter_mut().zip(before.plan().variants) {
            let Some(form) = variant.form() else { continue };
            let heap_tag = variant.inline.and(variant.heap).map(|heap| heap.tag);
            let field = variant.inline.filter(|form| !spec.self_tag && form.bits > 0);
            *spec = VariantSpec { tag: Some(form.tag), heap_tag, ..*spec };
            if let Some(field) = field {
                (spec.bits, spec.shift) = (Some(field.bits.into()), Some(field.shift.into()));
            }
        }
        let after = value.plan().expect("the pins are valid");
        for (old, new) in before.plan().variants.iter().zip(after.plan().variants) {
            let words = |variant: &nanbox_core::Variant| [variant.inline, variant.heap].map(|form| form.map(|form| (form.tag, form.payload)));
            prop_assert_eq!(words(old), words(new));
        }
    }

    #[test]
    fn the_verifier_finds_a_shared_word_and_a_tag_on_a_float(value in any_enum(0.2), victim in any::<Index>(), source in any::<Index>()) {
        let Some(value) = mend(value) else { return Ok(()) };
        let planned = value.plan().unwrap();
        let inline: Vec<usize> = (0..value.variants.len()).filter(|&at| planned.plan().variants[at].inline.is_some()).collect();
        if inline.len() < 2 {
            return Ok(());
        }
        let (victim, source) = (*victim.get(&inline), *source.get(&inline));
        let (mut plan, mut variants) = (planned.plan(), planned.plan().variants.to_vec());
        if victim != source {
            variants[victim].inline = variants[source].inline;
        } else if plan.encoding != Encoding::Tagged {
            variants[victim].inline.as_mut().unwrap().tag = 1.5f64.to_bits();
        } else {
            variants[victim].inline = None;
        }
        plan.variants = &variants;
        prop_assert!(verify::<CAPACITY>(&plan).is_err());
    }
}
