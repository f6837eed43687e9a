//! Types without values take no bits, and no word is taken for one of them.

use std::convert::Infallible;

use nanbox_core::{NanBox, Payload};

use crate::assert_round_trips;

#[derive(Payload, Clone, Copy, Debug, PartialEq)]
enum Never {}

#[derive(Payload, Clone, Copy, Debug, PartialEq)]
enum Extended<X> {
    Core(u8),
    Extension(X),
}

#[derive(NanBox, Clone, Debug, PartialEq)]
enum Value<X> {
    Custom(X),
    Failed(Infallible),
    Beside(u8, Never),
    Maybe(Option<Never>),
    Extended(Extended<Never>),
    Float(f64),
}

#[test]
fn the_other_variants_come_back() {
    assert_round_trips!(PackedValue<Never>, cells = 0 =>
        Value::Maybe(None),
        Value::Extended(Extended::Core(255)),
        Value::Float(0.5),
    );
    assert_round_trips!(PackedValue<u8>, cells = 0 => Value::Custom(1), Value::Maybe(None));
}

#[test]
fn no_word_makes_a_value_of_them() {
    let forms = PackedValue::<Never>::LAYOUT.variants.iter().filter_map(|variant| variant.inline);
    let words = forms.flat_map(|form| (0..4).map(move |low| form.tag | low));
    let accepted: Vec<_> = words.filter_map(PackedValue::<Never>::try_from_bits).collect();
    assert!(accepted.len() >= 5);
    for packed in accepted {
        assert!(!packed.is_custom() && !packed.is_failed() && !packed.is_beside());
        let shown = format!("{packed:?}");
        assert!(shown == "Maybe(None)" || shown.starts_with("Extended(Core("), "{shown}");
    }
}
