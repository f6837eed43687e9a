//! Small types of the standard library as payloads.

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::marker::PhantomPinned;
use std::num::{Saturating, Wrapping};
use std::pin::Pin;
use std::ptr;
use std::rc::Rc;

use nanbox_core::NanBox;

use crate::{Object, assert_round_trips};

#[derive(NanBox, Clone, Debug, PartialEq)]
enum Value {
    Order(Ordering),
    Partial(Option<Ordering>),
    Truth(Option<Option<bool>>),
    Peeked(Option<char>, Option<u8>),
    Sample(Option<f64>),
    Pair((i8, char)),
    Four(((bool, i8), u16, Option<i8>, Ordering)),
    #[nanbox(bits = 40, spill)]
    Hash(Wrapping<u64>),
    Level(Saturating<i16>),
    Task(Pin<Rc<Object>>),
    Frame(Pin<Box<(Object, PhantomPinned)>>),
    Fixed(Option<Pin<&'static Object>>),
}

#[test]
fn each_is_inline() {
    assert_round_trips!(PackedValue, cells = 0 =>
        Value::Order(Ordering::Less),
        Value::Order(Ordering::Equal),
        Value::Order(Ordering::Greater),
        Value::Partial(None),
        Value::Partial(Some(Ordering::Less)),
        Value::Partial(Some(Ordering::Equal)),
        Value::Truth(None),
        Value::Truth(Some(None)),
        Value::Truth(Some(Some(false))),
        Value::Peeked(Some('\0'), None),
        Value::Peeked(None, Some(0)),
        Value::Peeked(Some(char::MAX), Some(u8::MAX)),
        Value::Sample(None),
        Value::Sample(Some(-0.0)),
        Value::Pair((i8::MIN, char::MAX)),
        Value::Four(((true, -1), 0, Some(-128), Ordering::Less)),
        Value::Four(((false, 0), u16::MAX, None, Ordering::Greater)),
        Value::Hash(Wrapping((1 << 40) - 1)),
        Value::Level(Saturating(i16::MIN)),
        Value::Task(Rc::pin(Object(1))),
        Value::Frame(Box::pin((Object(2), PhantomPinned))),
        Value::Fixed(None),
        Value::Fixed(Some(Pin::static_ref(&Object(3)))),
    );
    assert_round_trips!(PackedValue, cells = 1 => Value::Hash(Wrapping(u64::MAX)));
}

#[test]
fn each_value_has_exactly_one_word() {
    let accepted = |tag: u64, payload: u64| {
        let values: Vec<_> =
            (0..=payload).filter_map(|field| PackedValue::try_from_bits(tag | field)).collect();
        let distinct: BTreeSet<_> = values.iter().map(|packed| format!("{packed:?}")).collect();
        (values.len(), distinct.len())
    };
    assert_eq!(accepted(PackedValue::ORDER_TAG, PackedValue::ORDER_PAYLOAD), (3, 3));
    assert_eq!(accepted(PackedValue::PARTIAL_TAG, PackedValue::PARTIAL_PAYLOAD), (4, 4));
    assert_eq!(accepted(PackedValue::TRUTH_TAG, PackedValue::TRUTH_PAYLOAD), (4, 4));
}

#[test]
fn an_optional_float_is_the_float_of_the_word() {
    let (half, none) = (PackedValue::Sample(Some(0.5)), PackedValue::Sample(None));
    assert_eq!(half.float_add(&half).unwrap().as_sample(), Some(Some(1.0)));
    assert_eq!(half.float_add(&none), None);
}

#[test]
fn a_pinned_pointee_never_moves() {
    let frame = Box::pin((Object(1), PhantomPinned));
    let address = ptr::from_ref(&*frame);
    let mut packed = PackedValue::Frame(frame);
    packed.with_mut(|_| ());
    assert_eq!(ptr::from_ref(&**packed.as_frame().unwrap()), address);
    assert_eq!(ptr::from_ref(&*packed.into_frame().unwrap()), address);
}
