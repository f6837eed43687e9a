//! `float_add` and its siblings.

use std::hint::black_box;

use nanbox_core::NanBox;
use nanbox_tests::each_encoding;

const FLOATS: [f64; 11] =
    [0.0, -0.0, 1.0, -2.5, 1e300, -1e-300, 5e-324, f64::MAX, f64::INFINITY, f64::NEG_INFINITY, f64::NAN];

each_encoding!(
    #[derive(Debug)]
    enum Value {
        Float(f64),
        Int(i32),
        Single(f32),
        Nil,
        Boxed(Box<f64>),
        #[nanbox(spill)]
        Text(String),
    }

    fn results(a: &PackedValue, b: &PackedValue) -> [Option<f64>; 4] {
        [a.float_add(b), a.float_sub(b), a.float_mul(b), a.float_div(b)]
            .map(|result| result.map(|result| result.into_float().unwrap()))
    }

    #[test]
    fn two_floats_give_what_the_hardware_does() {
        let exact = |float: f64| (!float.is_nan()).then_some(float.to_bits());
        for a in black_box(FLOATS) {
            for b in black_box(FLOATS) {
                let packed = results(&PackedValue::Float(a), &PackedValue::Float(b));
                assert_eq!(packed.map(Option::unwrap).map(exact), [a + b, a - b, a * b, a / b].map(exact));
                let (first, second) = (PackedValue::Float(a), PackedValue::Float(b));
                assert_eq!([first.float_lt(&second), first.float_le(&second)], [Some(a < b), Some(a <= b)]);
            }
        }
    }

    #[test]
    fn anything_else_gives_none() {
        let others = [
            PackedValue::Int(0),
            PackedValue::Int(-1),
            PackedValue::Single(1.0),
            PackedValue::Nil,
            PackedValue::Boxed(Box::new(1.0)),
            PackedValue::Text("1".into()),
        ];
        for a in &others {
            for b in others.iter().chain(&FLOATS.map(PackedValue::Float)) {
                assert_eq!([results(a, b), results(b, a)], [[None; 4]; 2], "{a:?} and {b:?}");
                assert_eq!([a.float_lt(b), b.float_lt(a), a.float_le(b), b.float_le(a)], [None; 4]);
            }
        }
    }
);

#[test]
fn an_enum_without_a_float_gives_none() {
    #[derive(NanBox)]
    enum Value {
        Nil,
        Int(i32),
    }
    for value in [PackedValue::Nil, PackedValue::Int(0), PackedValue::Int(1)] {
        assert!(value.float_add(&value).is_none() && value.float_div(&value).is_none());
    }
}

#[test]
fn a_second_float_on_the_heap_is_not_the_float_variant() {
    #[derive(NanBox, Debug, PartialEq)]
    enum Value {
        #[nanbox(spill)]
        Date(f64),
        Number(f64),
    }
    let (date, number) = (PackedValue::Date(2.0), PackedValue::Number(2.0));
    assert_eq!(number.float_add(&number), Some(PackedValue::Number(4.0)));
    assert_eq!([date.float_add(&number), number.float_add(&date), date.float_add(&date)], [None, None, None]);
    assert_eq!(date.as_date(), Some(2.0));
}
