//! Values and tests at compile time.

use std::cmp::Ordering;
use std::num::NonZeroU8;

use nanbox_core::{NanBox, Payload, constant};

type Int = i64;
type Real = f64;

#[derive(Payload, Clone, Copy, Debug, PartialEq)]
pub struct Symbol(u32);

#[derive(Payload, Clone, Copy, Debug, PartialEq)]
pub enum Mode {
    Read = -2,
    Write = 0,
}

nanbox_tests::each_encoding! {
    both_halves
    #[derive(Debug, PartialEq)]
    pub enum Value {
        Float(Real),
        Nil,
        #[nanbox(bits = 48, spill)]
        Int(Int),
        Symbol(Symbol),
        Flags(Mode, Ordering, NonZeroU8),
        #[nanbox(spill)]
        Marked(#[nanbox(bits = 20)] Int, #[nanbox(bits = 0)] Mode),
    }

    #[test]
    fn any_inline_scalar_can_be_a_constant() {
        const VALUES: [PackedValue; 4] = [
            constant!(PackedValue::Int(-1 << 47)),
            constant!(PackedValue::Symbol(Symbol(u32::MAX))),
            constant!(self::PackedValue::Flags(Mode::Read, Ordering::Less, NonZeroU8::MAX)),
            constant!(PackedValue::Marked(-5, Mode::Read)),
        ];
        let expected = [
            Value::Int(-1 << 47),
            Value::Symbol(Symbol(u32::MAX)),
            Value::Flags(Mode::Read, Ordering::Less, NonZeroU8::MAX),
            Value::Marked(-5, Mode::Read),
        ];
        assert_eq!(VALUES, expected.map(PackedValue::pack));
    }

    #[test]
    fn a_constant_can_test_for_a_variant_without_fields() {
        const fn is_nil(value: &PackedValue) -> bool {
            value.is_nil()
        }
        const ANSWERS: [bool; 2] = {
            let values = [PackedValue::Nil, constant!(PackedValue::Int(0))];
            let answers = [is_nil(&values[0]), is_nil(&values[1])];
            std::mem::forget(values);
            answers
        };
        assert_eq!(ANSWERS, [true, false]);
        assert!(!is_nil(&PackedValue::Int(i64::MAX)));
    }
}

#[test]
fn a_float_is_a_constant_where_it_is_inline() {
    const NAN: nan::PackedValue = constant!(nan::PackedValue::Float(-f64::NAN));
    assert_eq!(NAN.to_bits(), nanbox_core::DEFAULT_NAN);
    assert_eq!(constant!(offset_niche::PackedValue::Float(0.5)).as_float(), Some(0.5));
    assert_eq!(constant!(self_tagged_niche::PackedValue::Float(0.5)).as_float(), Some(0.5));
}

#[test]
fn a_constant_can_test_for_any_variant_of_an_enum_without_pointers() {
    #[derive(NanBox, Clone, Copy)]
    #[nanbox(copy, niche)]
    enum Scalar {
        Float(f64),
        Int(i32),
        Nil,
    }

    const fn tests(value: PackedScalar) -> [bool; 3] {
        [value.is_float(), value.is_int(), value.is_nil()]
    }
    const ANSWERS: [[bool; 3]; 3] =
        [tests(PackedScalar::Float(-0.5)), tests(PackedScalar::Int(-1)), tests(PackedScalar::Nil)];
    assert_eq!(ANSWERS, [[true, false, false], [false, true, false], [false, false, true]]);
}

#[test]
fn a_newtype_is_a_constant_as_it_is_at_run_time() {
    #[derive(Payload, Clone, Copy, Debug, PartialEq)]
    struct Widened(#[nanbox(bits = 16)] i8);

    #[derive(Payload, Clone, Copy, Debug, PartialEq)]
    struct Narrowed(#[nanbox(bits = 8)] i32);

    #[derive(Payload, Debug, PartialEq)]
    struct Access(Mode);

    #[derive(NanBox, Debug, PartialEq)]
    enum Wrapped {
        All(Widened, Narrowed, Access),
    }

    let constant = constant!(PackedWrapped::All(Widened(-1), Narrowed(-128), Access(Mode::Read)));
    assert_eq!(constant.unpack(), Wrapped::All(Widened(-1), Narrowed(-128), Access(Mode::Read)));
}

#[test]
fn a_const_block_gives_a_static_reference_despite_the_destructor() {
    #[derive(NanBox)]
    enum Value {
        Nil,
        Boxed(Box<u8>),
    }

    fn or_nil(value: Option<&PackedValue>) -> &PackedValue {
        value.unwrap_or(const { &PackedValue::Nil })
    }

    assert!(or_nil(None).is_nil());
    assert!(or_nil(Some(&PackedValue::Boxed(Box::new(1)))).is_boxed());
}
