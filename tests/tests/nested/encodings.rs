//! Nested enums in every encoding, with and without `niche`.

use std::rc::Rc;

use nanbox_core::{NanBox, Payload};
use nanbox_tests::each_encoding;
use nanbox_tests::probes::PACKED_SIZE;

use crate::{Object, assert_round_trips};

#[derive(Payload, Clone, Debug, PartialEq)]
enum Item {
    Null,
    #[nanbox(bits = 40, spill)]
    Int(i64),
    Boxed(Box<Object>),
    #[nanbox(spill, share)]
    Text(String),
}

each_encoding!(
    #[derive(Clone, Debug, PartialEq)]
    enum Value {
        Float(f64),
        #[nanbox(group = compound, inner(int(n: i64) = Item::Int(n)))]
        Item(Item),
        #[nanbox(spill)]
        Slice(Rc<Object>, #[nanbox(bits = 0)] u32),
    }

    #[test]
    fn every_leaf_comes_back() {
        assert_round_trips!(PackedValue, cells = 0 =>
            Value::Item(Item::Null),
            Value::Item(Item::Int(-1 << 39)),
            Value::Item(Item::Boxed(Box::new(Object(1)))),
            Value::Slice(Rc::new(Object(2)), 0),
        );
        assert_round_trips!(PackedValue, cells = 1 =>
            Value::Item(Item::Int(1 << 39)),
            Value::Item(Item::Text("text".into())),
            Value::Slice(Rc::new(Object(2)), 1),
        );
    }

    #[test]
    fn tests_know_every_leaf() {
        for item in [Item::Null, Item::Int(0), Item::Int(i64::MAX), Item::Text(String::new())] {
            let packed = std::hint::black_box(Some(PackedValue::Item(item.clone()))).unwrap();
            assert!(packed.is_item() && packed.is_compound() && !packed.is_slice() && !packed.is_float());
            assert_eq!(packed.as_int(), if let Item::Int(int) = item { Some(int) } else { None });
            let is_plain = matches!(item, Item::Null | Item::Int(0));
            assert_eq!(PackedValue::try_from_bits(packed.to_bits()), is_plain.then_some(packed));
        }
        assert!(!PackedValue::Float(0.5).is_compound());
        assert_eq!(size_of::<Option<PackedValue>>() == PACKED_SIZE, NICHE);
    }
);

#[derive(Payload, Clone, Copy, Debug, PartialEq)]
enum Number {
    #[nanbox(self_tag, spill)]
    Float(f64),
    Int(i32),
}

/// The same nested float under one encoding, where a rare float takes this many cells.
macro_rules! nested_float {
    ($name:ident, $encoding:ident, cells = $cells:literal) => {
        #[test]
        fn $name() {
            #[derive(NanBox, Clone, Debug, PartialEq)]
            #[nanbox(encoding = $encoding, niche)]
            enum Value {
                Number(Number),
            }

            let float = |float| Value::Number(Number::Float(float));
            assert_round_trips!(PackedValue, cells = 0 => float(1.5), float(-0.0), Value::Number(Number::Int(-1)));
            assert_round_trips!(PackedValue, cells = $cells => float(1e200));
            let [small, large] = [2.0, 1e200].map(|number| PackedValue::pack(float(number)));
            assert_eq!(small.float_mul(&large).unwrap().unpack(), float(2e200));
            assert_eq!(large.float_div(&large).unwrap().unpack(), float(1.0));
            assert_eq!(small.float_lt(&large), Some(true));
            assert_eq!(small.float_add(&PackedValue::Number(Number::Int(1))), None);
        }
    };
}

nested_float!(an_inner_self_tag_does_nothing_under_offset, offset, cells = 0);
nested_float!(an_inner_self_tag_applies_under_tagged, tagged, cells = 1);
