//! A NaN's payload is never read as a tag, and the hardware never alters a word.

use std::hint::black_box;
use std::rc::Rc;

use nanbox_core::{NanBox, Payload};
use nanbox_tests::each_encoding;

/// Both infinities, and NaNs with every top 16 bits.
fn hostile_floats() -> impl Iterator<Item = f64> {
    let tops = (0x7FF0..=0x7FFF_u64).chain(0xFFF0..=0xFFFF);
    tops.flat_map(|top| [0, 1, (1 << 48) - 1].map(|low| f64::from_bits(top << 48 | low)))
}

#[track_caller]
fn assert_same_float(got: Option<f64>, sent: f64, route: &str) {
    let same = got.is_some_and(|got| got == sent || got.is_nan() && sent.is_nan());
    assert!(same, "{:#x} became {got:?} by {route}", sent.to_bits());
}

each_encoding!(
    #[derive(Clone, Debug, PartialEq)]
    enum Value {
        Float(f64),
        Nil,
        Int(i32),
        Bytes([u8; 6]),
        Boxed(Box<u64>),
        Counted(Rc<u64>),
        #[nanbox(spill)]
        Text(String),
    }

    fn overwritten(mut packed: PackedValue, float: f64) -> PackedValue {
        packed.with_mut(|value| *value = Value::Float(float));
        packed
    }

    #[test]
    fn every_route_keeps_a_nan_a_float() {
        let (zero, one) = (PackedValue::Float(0.0), PackedValue::Float(1.0));
        for float in hostile_floats().map(black_box) {
            let packed = PackedValue::Float(float);
            for (route, made) in [
                ("the constructor", PackedValue::Float(float)),
                ("pack", PackedValue::pack(Value::Float(float))),
                ("try_pack", PackedValue::try_pack(Value::Float(float)).unwrap()),
                ("from", Value::Float(float).into()),
                ("clone", packed.clone()),
                ("with_mut on a float", overwritten(one.clone(), float)),
                ("with_mut on a box", overwritten(PackedValue::Boxed(Box::new(1)), float)),
                ("with_mut on a spill", overwritten(PackedValue::Text("a".into()), float)),
                ("float_add", packed.float_add(&zero).unwrap()),
                ("float_sub", packed.float_sub(&zero).unwrap()),
                ("float_mul", one.float_mul(&packed).unwrap()),
                ("float_div", packed.float_div(&one).unwrap()),
            ] {
                assert_same_float(made.as_float(), float, route);
                assert_eq!(black_box(Some(made)).map(|made| made.kind()), Some(ValueKind::Float), "{route}");
            }
        }
    }

    #[test]
    fn a_foreign_word_is_a_float_or_what_its_tag_says() {
        let offset = PackedValue::LAYOUT.encoding.offset();
        for word in hostile_floats().map(|float| float.to_bits().wrapping_add(offset)) {
            match PackedValue::try_from_bits(word) {
                Some(value) if value.is_float() && !TAGGED => {
                    assert_same_float(value.as_float(), f64::from_bits(word.wrapping_sub(offset)), "bits");
                    assert_eq!(value.to_bits(), PackedValue::pack(value.clone().unpack()).to_bits());
                }
                Some(value) => assert_eq!(value.to_bits(), word),
                None => assert!(TAGGED || f64::from_bits(word.wrapping_sub(offset)).is_nan()),
            }
        }
    }

    #[test]
    fn the_hardwares_own_nans_are_floats() {
        let (zero, infinity) = black_box((0.0, f64::INFINITY));
        for nan in [zero / black_box(zero), infinity - black_box(infinity)] {
            for nan in [nan, -nan] {
                assert_same_float(PackedValue::Float(nan).as_float(), nan, "the constructor");
            }
        }
        let [zero, infinity] = [zero, infinity].map(PackedValue::Float);
        for nan in [zero.float_div(&zero), infinity.float_sub(&infinity), zero.float_mul(&infinity)] {
            assert_same_float(nan.unwrap().as_float(), f64::NAN, "arithmetic");
        }
    }

    #[test]
    fn every_other_float_keeps_its_bits() {
        let exponents = (0..0x7FF_u64).chain(0x800..0xFFF);
        for bits in exponents.flat_map(|top| [0, 1, (1 << 52) - 1].map(|low| top << 52 | low)) {
            assert_eq!(PackedValue::Float(f64::from_bits(bits)).as_float().map(f64::to_bits), Some(bits));
        }
    }

    #[test]
    fn a_call_returns_every_word_unchanged() {
        let pass = black_box(std::convert::identity as fn(PackedValue) -> PackedValue);
        for value in [
            Value::Float(1e200),
            Value::Nil,
            Value::Int(-1),
            Value::Bytes([0xFF; 6]),
            Value::Boxed(Box::new(1)),
            Value::Counted(Rc::new(1)),
            Value::Text("a".into()),
        ] {
            let packed = PackedValue::pack(value.clone());
            let (word, returned) = (packed.to_bits(), pass(packed));
            assert_eq!((returned.to_bits(), returned.unpack()), (word, value));
        }
    }
);

/// An x87 register would set the quiet bit.
#[test]
fn a_call_returns_a_signalling_word_unchanged() {
    #[derive(NanBox)]
    #[nanbox(signalling)]
    enum Value {
        Float(f64),
        #[nanbox(tag = 0x7FF0_0000_0000_0001)]
        Nil,
        #[nanbox(tag = 0xFFF4 << 48)]
        Int(i32),
    }
    let pass = black_box(std::convert::identity as fn(PackedValue) -> PackedValue);
    assert_eq!(pass(PackedValue::Nil).to_bits(), 0x7FF0_0000_0000_0001);
    assert_eq!(pass(PackedValue::Int(1)).to_bits(), 0xFFF4_0000_0000_0001);
}

#[test]
fn constants_defaults_clones_and_wrappers_are_routes_too() {
    const HOSTILE: f64 = f64::from_bits(u64::MAX);

    #[derive(NanBox)]
    enum Value {
        Float(f64),
        Boxed(Box<u64>),
    }
    impl Default for Value {
        fn default() -> Self {
            Self::Float(HOSTILE)
        }
    }
    impl Clone for Value {
        fn clone(&self) -> Self {
            Self::default()
        }
    }
    for value in
        [const { PackedValue::Float(HOSTILE) }, PackedValue::default(), PackedValue::Float(1.0).clone()]
    {
        assert_eq!(value.to_bits(), nanbox_core::DEFAULT_NAN);
    }

    #[derive(Payload, Clone, Copy)]
    struct Number(f64);
    #[derive(NanBox)]
    enum Wrapped {
        Number(Number),
        Boxed(Box<u64>),
    }
    for float in hostile_floats() {
        assert_same_float(PackedWrapped::Number(Number(float)).as_number().map(|n| n.0), float, "a wrapper");
    }
}
