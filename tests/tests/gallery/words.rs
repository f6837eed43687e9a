//! `try_from_bits` and the plan's tests, on random and nearly valid words.

use std::collections::BTreeSet;

use nanbox_core::{Layout, Set, Test};

use crate::engines::{ENGINES, Input};
use crate::rows::rows;
use crate::styles::STYLES;
use crate::subject::{Seen, numbers, words_near};

/// Every single test gives the answer that the value's variant implies.
fn check_tests(layout: &Layout, values: &[Seen]) {
    let groups = (0..layout.groups.len()).map(Set::Group);
    let variants =
        (0..layout.variants.len()).flat_map(|at| [Set::Variant(at), Set::Inline(at), Set::Heap(at)]);
    for set in groups.chain(variants).chain([Set::Owners]) {
        let test = layout.test(set);
        for seen in values.iter().filter(|_| test != Test::Lookup) {
            let heap = layout.variants[seen.variant].heap.is_some_and(|form| form.matches(seen.word));
            let expected = layout.contains(set, seen.variant, heap);
            assert_eq!(test.passes(seen.word), expected, "{set:?}: {test:x?} on {seen:x?}");
        }
    }
}

#[test]
fn an_accepted_word_is_a_value_without_a_pointer() {
    for subject in ENGINES.iter().map(|engine| &engine.subject).chain(STYLES) {
        let (layout, mut accepted) = (&subject.layout, Vec::new());
        for word in words_near(layout) {
            let place = || format!("{} {word:#018x}", subject.name);
            let Some(seen) = (subject.read)(word) else {
                let float = f64::from_bits(word.wrapping_sub(layout.encoding.offset()));
                assert!(!layout.has_bare_floats() || float.is_nan(), "{} is a number", place());
                continue;
            };
            assert!(seen.word == word || seen.debug.ends_with("(NaN)"), "{} became {seen:x?}", place());
            assert!(layout.find(word).is_none_or(|(_, form)| !form.pointer), "{}", place());
            accepted.push(seen);
        }
        assert!(accepted.len() > 50, "{}", subject.name);
        check_tests(layout, &accepted);
    }
}

#[test]
fn every_word_of_a_pointer_free_variant_is_accepted() {
    for engine in ENGINES {
        let (layout, mut values) = (&engine.subject.layout, Vec::new());
        for kind in rows(engine).map(|row| row.packed_as()).collect::<BTreeSet<_>>() {
            let inputs = numbers().take(150).flat_map(|number| [number, number & !7]);
            values.extend(inputs.filter_map(|bits| {
                let text = bits.to_le_bytes()[1..][..bits as usize % 7].to_vec();
                (engine.pack)(kind, &Input { bits, text })
            }));
        }
        for seen in &values {
            let pointer = layout.find(seen.word).is_some_and(|(_, form)| form.pointer);
            let read = (engine.subject.read)(seen.word);
            assert_eq!(read.as_ref(), (!pointer).then_some(seen), "{}", engine.subject.name);
        }
        let reached: BTreeSet<_> = values.iter().map(|seen| seen.variant).collect();
        assert_eq!(reached.len(), layout.variants.len(), "{}", engine.subject.name);
        check_tests(layout, &values);
    }
}
