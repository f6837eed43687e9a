//! What must be true of any plan, checked word by word.

use nanbox_core::__private::{Bounds, Decoder, Depth, main_integer, numbers_test, verify};
use nanbox_core::{Encoding, Form, Plan, Repr, Set, Test};

use crate::descriptors::CAPACITY;

/// A word that a value can have: its variant, and whether it points to the heap.
type Sample = (u64, usize, bool);

fn words_of(form: &Form, alignment: u32) -> impl Iterator<Item = u64> {
    let room = form.payload & u64::MAX << (alignment + form.shift).min(63);
    let (lowest, highest) = (room & room.wrapping_neg(), room.checked_ilog2().map_or(0, |bit| 1 << bit));
    let payloads = [0, lowest, highest, room, room ^ lowest, room ^ highest, room & 0x5A5A_5A5A_5A5A_5A5A];
    payloads.into_iter().filter(|&payload| payload != 0 || !form.nonzero).map(|payload| form.tag | payload)
}

fn samples(plan: &Plan<'_>) -> Vec<Sample> {
    let mut samples = Vec::new();
    for (at, variant) in plan.variants.iter().enumerate() {
        let alignment =
            if let Repr::Pointer { align, aligned: true } = variant.shape.repr { align } else { 0 };
        samples.extend(
            variant.inline.iter().flat_map(|form| words_of(form, alignment)).map(|word| (word, at, false)),
        );
        samples.extend(variant.heap.iter().flat_map(|form| words_of(form, 3)).map(|word| (word, at, true)));
    }
    if plan.has_bare_floats() {
        let floats = [0.0, f64::from_bits(1), 1.0, f64::MAX, f64::INFINITY]
            .into_iter()
            .flat_map(|float| [float, -float]);
        let words =
            floats.map(f64::to_bits).chain([plan.nan]).map(|bits| bits.wrapping_add(plan.encoding.offset()));
        samples.extend(words.map(|word| (word, plan.float.unwrap(), false)));
    }
    samples
}

pub fn check(plan: &Plan<'_>) {
    assert_eq!(verify::<CAPACITY>(plan), Ok(()));
    let samples = samples(plan);
    check_decoding(plan, &samples);
    for &(word, variant, heap) in &samples {
        let bare = plan.has_bare_floats() && plan.float == Some(variant);
        let forms =
            plan.variants.iter().enumerate().flat_map(|(at, v)| [(at, false, v.inline), (at, true, v.heap)]);
        let has = |form: Form| word & !form.payload == form.tag && (word != form.tag || !form.nonzero);
        let owners: Vec<_> =
            forms.filter(|form| form.2.is_some_and(has)).map(|form| (form.0, form.1)).collect();
        assert_eq!(owners, if bare { vec![] } else { vec![(variant, heap)] }, "{word:#x} in {plan:#x?}");
        if !bare && plan.encoding != Encoding::Tagged {
            let bits = word.wrapping_sub(plan.encoding.offset());
            assert!(f64::from_bits(bits).is_nan() && bits != plan.nan, "{word:#x} is a float in {plan:#x?}");
            assert!(plan.signalling || bits >> 51 & 1 == 1, "{word:#x} signals in {plan:#x?}");
        }
        for form in plan
            .variants
            .iter()
            .flat_map(|variant| [variant.inline, variant.heap])
            .flatten()
            .filter(|form| form.tag == word)
        {
            assert_eq!(form.lends_zero, form.nonzero, "{word:#x} in {plan:#x?}");
        }
        assert_ne!(plan.niche, Some(word), "{plan:#x?}");
    }
    let variants = (0..plan.variants.len()).flat_map(|at| [Set::Variant(at), Set::Inline(at), Set::Heap(at)]);
    for set in variants.chain([Set::Owners, Set::Group(0), Set::Group(1)]) {
        if let Some(test) = Some(plan.test(set)).filter(|&test| test != Test::Lookup) {
            let bounds = Bounds::of(test, plan);
            for &(word, variant, heap) in &samples {
                let expected = plan.contains(set, variant, heap);
                assert_eq!(test.passes(word), expected, "{set:?} by {test:#x?} of {word:#x} in {plan:#x?}");
                assert_eq!(
                    is_within(bounds, word),
                    expected,
                    "{set:?} by {bounds:#x?} of {word:#x} in {plan:#x?}"
                );
            }
        }
    }
}

fn is_within(Bounds { mask, start, span, excluded }: Bounds, word: u64) -> bool {
    (word & mask).wrapping_sub(start) <= span && !(excluded && word == start)
}

/// What a packed type does to find a variant: one test for the numbers, and the decoder for every tag.
fn check_decoding(plan: &Plan<'_>, samples: &[Sample]) {
    let mut table = vec![0; Decoder::table_len(plan)];
    if !table.is_empty() {
        Decoder::fill(plan, Depth::Outer, &mut table);
    }
    let (decoder, integer) = (Decoder::new(plan, Depth::Outer, &table), main_integer(plan));
    let numbers = numbers_test(plan).map(|test| Bounds::of(test, plan));
    for &(word, variant, heap) in samples {
        let bare = plan.has_bare_floats() && plan.float == Some(variant);
        if let Some(numbers) = numbers {
            assert_eq!(
                is_within(numbers, word),
                bare || integer == Some(variant) && !heap,
                "{word:#x} in {plan:#x?}"
            );
        }
        assert!(bare || decoder.variant(word) == variant, "{word:#x} by {decoder:#x?}");
    }
}
