//! `#[derive(Payload)]`.

use std::cell::RefCell;
use std::marker::PhantomData;
use std::num::NonZeroU16;
use std::rc::Rc;
use std::sync::atomic::{AtomicU32, Ordering};

use nanbox_core::{InlineStr, NanBox, Payload};
use nanbox_tests::each_encoding;

use crate::assert_round_trips;

/// Leaves three low bits for tags, which a `u64` does not on 32-bit x86.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(align(8))]
struct Aligned(u64);

#[derive(Payload, Clone, Copy, Debug, PartialEq)]
struct Number(f64);

#[derive(Payload, Clone, Copy, Debug, PartialEq)]
struct Integer(i64);

#[derive(Payload, Clone, Copy, Debug, PartialEq)]
struct Symbol(NonZeroU16);

#[derive(Payload, Clone, Copy, Debug, PartialEq)]
struct Marker;

#[derive(Payload, Clone, Copy, Debug, PartialEq)]
enum Operator {
    Add,
    Negate = -300,
    Next,
    Far = 70_000,
}

#[derive(Payload, Clone, Copy, Debug, PartialEq)]
struct Instruction {
    operator: Operator,
    #[nanbox(bits = 5)]
    operand: i32,
    symbol: Option<Symbol>,
}

#[derive(Payload, Clone, Copy, Debug, PartialEq)]
struct Borrowed<'a, T>(&'a T, PhantomData<fn(T)>);

#[derive(Payload, Clone, Debug, PartialEq)]
struct Shared(Rc<RefCell<Aligned>>);

#[derive(Payload, Clone, Debug, PartialEq)]
struct Owned {
    inner: Box<Aligned>,
}

#[derive(Payload, Clone, Debug, PartialEq)]
struct Outer(Owned);

#[derive(Payload, Clone, Debug, PartialEq)]
struct Name(InlineStr);

each_encoding!(
    #[derive(Clone, Debug, PartialEq)]
    enum Value<'a> {
        Number(Number),
        #[nanbox(bits = 32, spill)]
        Integer(Integer),
        Symbol(Option<Symbol>),
        Marker(Marker),
        Operator(Operator),
        Instruction(Instruction),
        Borrowed(Borrowed<'a, Aligned>),
        Shared(Shared),
        Outer(Option<Outer>),
        Name(Name),
    }

    #[test]
    fn every_kind_of_derived_payload_survives() {
        let symbol = Some(Symbol(NonZeroU16::MAX));
        assert_round_trips!(PackedValue<'_>:
            Value::Number(Number(-0.5)),
            Value::Integer(Integer(-1)),
            Value::Integer(Integer(i64::MIN)),
            Value::Symbol(symbol),
            Value::Symbol(None),
            Value::Marker(Marker),
            Value::Borrowed(Borrowed(&Aligned(7), PhantomData)),
            Value::Shared(Shared(Rc::default())),
            Value::Outer(Some(Outer(Owned { inner: Box::new(Aligned(1)) }))),
            Value::Outer(None),
            Value::Name(Name(InlineStr::new("né").unwrap())),
        );
        for operator in [Operator::Add, Operator::Negate, Operator::Next, Operator::Far] {
            let instruction = Instruction { operator, operand: -16, symbol };
            assert_round_trips!(PackedValue<'_>: Value::Operator(operator), Value::Instruction(instruction));
        }
    }

    #[test]
    fn a_wrapped_float_is_the_float_variant() {
        let number = PackedValue::Number(Number(1.5));
        assert_eq!(number.float_mul(&number).unwrap().as_number(), Some(Number(2.25)));
        assert!(PackedValue::Number(Number(f64::from_bits(u64::MAX))).as_number().unwrap().0.is_nan());
    }

    #[test]
    fn a_narrowed_field_is_checked() {
        let value = Value::Instruction(Instruction { operator: Operator::Add, operand: 16, symbol: None });
        let error = PackedValue::try_pack(value.clone()).unwrap_err();
        assert!(error.to_string().contains("`Instruction`: 16 does not fit in 5 bits"), "{error}");
        assert_eq!(error.into_inner(), value);
    }

    #[test]
    fn a_wrapped_rc_is_viewed_without_counting() {
        let cell = Rc::default();
        let packed = PackedValue::Shared(Shared(Rc::clone(&cell)));
        let view = packed.as_shared().unwrap();
        *view.0.borrow_mut() = Aligned(9);
        assert_eq!((Rc::strong_count(&cell), *cell.borrow()), (2, Aligned(9)));
    }
);

#[test]
fn a_destructor_on_an_index_runs_once() {
    static RELEASED: AtomicU32 = AtomicU32::new(0);

    #[derive(Payload, Debug, PartialEq)]
    struct Root(u32);
    impl Drop for Root {
        fn drop(&mut self) {
            RELEASED.fetch_add(self.0, Ordering::Relaxed);
        }
    }
    #[derive(NanBox, Debug, PartialEq)]
    enum Value {
        Float(f64),
        Root(Root),
        #[nanbox(bits = 4)]
        Narrow(Root),
        Pair(u8, Root),
    }
    let mut values =
        [PackedValue::Root(Root(1)), PackedValue::Narrow(Root(10)), PackedValue::Pair(0, Root(100))];
    for value in &mut values {
        assert_eq!(format!("{:?}", value.view()), format!("{value:?}"));
        assert_eq!(PackedValue::try_from_bits(value.to_bits()), None);
        value.with_mut(|_| ());
    }
    assert_eq!(RELEASED.load(Ordering::Relaxed), 0);
    drop(values);
    assert_eq!(RELEASED.load(Ordering::Relaxed), 111);
}

#[test]
fn a_struct_may_be_packed_or_over_aligned() {
    #[derive(Payload, Clone, Copy, Debug, PartialEq)]
    #[repr(align(32))]
    struct Aligned(u8);
    #[derive(Payload, Clone, Copy, Debug, PartialEq)]
    #[repr(C, packed)]
    struct Tight(u8, u32);
    #[derive(NanBox, Clone, Debug, PartialEq)]
    enum Value {
        Aligned(Aligned),
        Tight(Tight),
    }
    assert_round_trips!(PackedValue: Value::Aligned(Aligned(1)), Value::Tight(Tight(2, u32::MAX)));
}
