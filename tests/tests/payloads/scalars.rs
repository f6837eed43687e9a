//! Numbers, `bool`, `char` and their `NonZero`s.

use std::num::NonZero;

use nanbox_core::NanBox;
use nanbox_tests::each_encoding;

use crate::assert_round_trips;

each_encoding!(
    #[derive(Clone, Debug, PartialEq)]
    enum Value {
        F64(f64),
        F32(f32),
        U8(u8),
        U16(u16),
        U32(u32),
        I8(i8),
        I16(i16),
        I32(i32),
        Bool(bool),
        Char(char),
        Unit(()),
    }

    #[test]
    fn the_ends_of_each_range_survive() {
        macro_rules! ends {
            ($($variant:ident $ty:ident),*) => {
                assert_round_trips!(PackedValue: $(
                    Value::$variant($ty::MIN), Value::$variant($ty::default()), Value::$variant($ty::MAX)
                ),*)
            };
        }
        ends!(F64 f64, F32 f32, U8 u8, U16 u16, U32 u32, I8 i8, I16 i16, I32 i32, Char char);
        assert_round_trips!(PackedValue: Value::Bool(false), Value::Bool(true), Value::Unit(()));
    }

    #[test]
    fn an_f32_keeps_its_nan() {
        for bits in [0x7FC0_0001, 0xFFFF_FFFF, 0x8000_0000] {
            assert_eq!(PackedValue::F32(f32::from_bits(bits)).as_f32().map(f32::to_bits), Some(bits));
        }
    }
);

#[test]
fn nonzero_integers_and_their_options_survive() {
    macro_rules! check {
        ($($ty:ty)*) => {$({
            #[derive(NanBox, Clone, Debug, PartialEq)]
            enum Value {
                Float(f64),
                Sure(NonZero<$ty>),
                Maybe(Option<NonZero<$ty>>),
                Nil,
            }
            for number in [NonZero::<$ty>::MIN, NonZero::<$ty>::MAX] {
                assert_round_trips!(PackedValue: Value::Sure(number), Value::Maybe(Some(number)));
            }
            assert_round_trips!(PackedValue: Value::Maybe(None), Value::Nil);
        })*};
    }
    check!(u8 u16 u32 i8 i16 i32);
}

#[test]
fn wide_nonzero_integers_narrow_and_spill() {
    #[derive(NanBox, Clone, Debug, PartialEq)]
    enum Value {
        #[nanbox(bits = 8)]
        Narrow(NonZero<u64>),
        #[nanbox(bits = 8, spill)]
        Split(NonZero<i64>),
    }
    assert!(PackedValue::try_pack(Value::Narrow(NonZero::new(256).unwrap())).is_err());
    for number in [-1, 127, 256, i64::MIN] {
        assert_round_trips!(PackedValue: Value::Split(NonZero::new(number).unwrap()));
    }
}

#[test]
fn one_type_may_fill_several_variants() {
    #[derive(NanBox, Clone, Debug, PartialEq)]
    enum Value {
        Symbol(u32),
        Keyword(u32),
        Left(Box<u8>),
        Right(Box<u8>),
    }
    assert_round_trips!(PackedValue:
        Value::Symbol(1), Value::Keyword(1), Value::Left(Box::new(1)), Value::Right(Box::new(1)));
    assert_eq!(PackedValue::Symbol(1).as_keyword(), None);
}
