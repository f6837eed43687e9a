//! `derived(Clone, PartialEq)` gives what the standard derives do, and so calls the impls of a nested enum.

use std::cell::Cell;
use std::rc::Rc;

use nanbox_core::{NanBox, Payload};

use crate::{allocations, assert_round_trips};

/// Equal across its variants, as the numbers of most languages are.
#[derive(Payload, Clone, Copy, Debug)]
enum Number {
    #[nanbox(bits = 16, spill)]
    Int(i64),
    Float(f64),
}

impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        let float = |number| match number {
            Self::Int(int) => int as f64,
            Self::Float(float) => float,
        };
        float(*self) == float(*other)
    }
}

/// A clone is one generation older.
#[derive(Payload, Debug, PartialEq)]
enum Aging {
    Young(u8),
    Old(Rc<u8>),
}

impl Clone for Aging {
    fn clone(&self) -> Self {
        match self {
            Self::Young(age) => Self::Old(Rc::new(*age)),
            Self::Old(age) => Self::Old(Rc::new(**age + 1)),
        }
    }
}

#[derive(NanBox, Clone, Debug, PartialEq)]
#[nanbox(derived(Clone, PartialEq))]
enum Value {
    Number(Number),
    Aging(Aging),
    #[nanbox(spill)]
    Pair(#[nanbox(bits = 8)] i32, #[nanbox(bits = 0)] Option<String>),
    #[nanbox(spill, share)]
    Shared(Cell<f64>),
}

#[test]
fn equality_is_that_of_the_nested_enum() {
    let numbers = [Number::Int(0), Number::Float(-0.0), Number::Int(1 << 20), Number::Float(1_048_576.0)];
    for a in numbers.into_iter().chain([Number::Float(f64::NAN)]) {
        for b in numbers.into_iter().chain([Number::Float(f64::NAN)]) {
            assert_eq!(PackedValue::Number(a) == PackedValue::Number(b), a == b, "{a:?} == {b:?}");
        }
    }
}

#[test]
fn a_clone_is_that_of_the_nested_enum() {
    let young = PackedValue::Aging(Aging::Young(1));
    assert_eq!(young.clone().into_aging(), Ok(Aging::Old(Rc::new(1))));
    assert_eq!(young.clone().clone().into_aging(), Ok(Aging::Old(Rc::new(2))));
}

#[test]
fn values_on_the_heap_are_cloned_and_compared_by_value() {
    assert_round_trips!(PackedValue, cells = 0 => Value::Pair(-128, None));
    assert_round_trips!(PackedValue, cells = 1 =>
        Value::Number(Number::Int(i64::MAX)),
        Value::Pair(128, None),
        Value::Pair(0, Some("name".into())),
        Value::Shared(Cell::new(0.5)),
    );
    assert_ne!(PackedValue::Pair(0, None), PackedValue::Pair(0, Some(String::new())));
}

#[test]
fn a_shared_nan_is_not_equal_to_its_clone() {
    let shared = PackedValue::Shared(Cell::new(f64::NAN));
    assert_eq!(allocations(|| shared.clone()), 0);
    assert_ne!(shared.clone(), shared);
}

#[test]
fn the_bits_of_a_float_are_compared_as_an_integer() {
    #[derive(NanBox, Clone, Debug, PartialEq)]
    #[nanbox(derived(Clone, PartialEq))]
    enum Bits {
        Float(#[nanbox(float)] u64),
        Nil,
    }

    let [zero, negative_zero, nan] = [0, 1 << 63, 0x7FF8 << 48].map(PackedBits::Float);
    assert_ne!(zero, negative_zero);
    assert_eq!(nan.clone(), nan);
}
