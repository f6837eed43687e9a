//! `derived(Clone, PartialEq)` gives what the standard derives do, by the payloads' own impls.

use std::cell::Cell;
use std::rc::Rc;

use nanbox_core::{InlineStr, NanBox, Payload};
use nanbox_tests::{each_encoding, implements};

/// Equal to its like whatever the case, and each clone is the next letter.
#[derive(Payload, Debug)]
struct Letter(u8);

impl Clone for Letter {
    fn clone(&self) -> Self {
        Self(self.0 + 1)
    }
}

impl PartialEq for Letter {
    fn eq(&self, other: &Self) -> bool {
        self.0.eq_ignore_ascii_case(&other.0)
    }
}

each_encoding!(
    #[derive(Clone, Debug, PartialEq)]
    #[nanbox(derived(Clone, PartialEq))]
    enum Value {
        Float(f64),
        Nil,
        Single(f32),
        #[nanbox(bits = 32, spill)]
        Int(i64),
        Letter(Letter),
        Short(InlineStr),
        Fields(u8, bool, i8),
        Boxed(Option<Box<Cell<f64>>>),
        Counted(Rc<f64>),
        #[nanbox(spill)]
        Shared(Rc<str>),
        #[nanbox(spill)]
        Whole {
            name: String,
            letter: Letter,
            count: Cell<u8>,
        },
    }

    fn samples() -> Vec<Value> {
        let mut values =
            vec![Value::Nil, Value::Boxed(None), Value::Fields(1, true, -1), Value::Fields(1, true, 1)];
        for float in [0.0, -0.0, 1e200, f64::NAN] {
            values.extend([Value::Float(float), Value::Single(float as f32), Value::Counted(float.into())]);
            values.push(Value::Boxed(Some(Box::new(float.into()))));
        }
        values.extend([0, -1, i64::MAX].map(Value::Int));
        for text in ["a", "A", "b"] {
            let letter = || Letter(text.as_bytes()[0]);
            values.extend([
                Value::Letter(letter()),
                Value::Short(text.parse().unwrap()),
                Value::Shared(text.into()),
            ]);
            values.push(Value::Whole { name: "name".into(), letter: letter(), count: 1.into() });
        }
        values
    }

    #[test]
    fn the_answers_are_the_enums() {
        let heap = allocation_counter::measure(|| {
            let pack = || samples().into_iter().map(PackedValue::pack).collect::<Vec<_>>();
            let (plain, left, right) = (samples(), pack(), pack());
            for (a, packed_a) in plain.iter().zip(&left) {
                assert_eq!(format!("{:?}", packed_a.clone()), format!("{:?}", a.clone()));
                for (b, packed_b) in plain.iter().zip(&right) {
                    assert_eq!(packed_a == packed_b, a == b, "{a:?} and {b:?}");
                }
            }
        });
        assert_eq!(heap.count_current, 0);
    }

    #[test]
    fn counted_pointers_are_cloned_without_allocating() {
        let (number, text) = (Rc::new(1.0), Rc::<str>::from("text"));
        let values = [PackedValue::Counted(number.clone()), PackedValue::Shared(text.clone())];
        let heap = allocation_counter::measure(|| {
            let _clones = values.clone();
            assert_eq!((Rc::strong_count(&number), Rc::strong_count(&text)), (3, 3));
        });
        assert_eq!((heap.count_total, Rc::strong_count(&number), Rc::strong_count(&text)), (0, 2, 2));
    }
);

#[test]
fn a_false_claim_gives_the_derived_behaviour() {
    #[derive(NanBox, Debug)]
    #[nanbox(derived(PartialEq, Clone))]
    enum Value {
        Int(i32),
        Counted(Rc<u64>),
        #[nanbox(spill)]
        Text(String),
    }
    impl Clone for Value {
        fn clone(&self) -> Self {
            unreachable!()
        }
    }
    impl PartialEq for Value {
        fn eq(&self, _: &Self) -> bool {
            unreachable!()
        }
    }
    let values = [PackedValue::Int(1), PackedValue::Counted(Rc::new(1)), PackedValue::Text("1".into())];
    assert_eq!(values.clone(), values);
    assert_ne!(values[0], values[1]);
}

#[test]
fn the_bounds_are_those_of_the_standard_derives() {
    trait Host {
        type Object;
    }
    #[derive(NanBox, Clone, PartialEq)]
    #[nanbox(derived(Clone, PartialEq))]
    enum Value<H: Host> {
        Object(Box<H::Object>),
        #[nanbox(spill)]
        Many(Vec<Self>, Option<H>),
    }
    struct Opaque;
    impl Host for u8 {
        type Object = String;
    }
    impl Host for u16 {
        type Object = Opaque;
    }
    let value = PackedValue::<u8>::Many(vec![Value::Object(Box::default())], Some(1));
    assert!(value.clone() == value);
    assert!(!implements!(PackedValue<u16>: Clone) && !implements!(PackedValue<u16>: PartialEq));
}
