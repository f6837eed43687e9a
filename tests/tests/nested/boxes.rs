//! A `Box` in a nested enum is lent as the real one, whatever the size and alignment of its pointee.

use std::cell::Cell;
use std::ptr;

use nanbox_core::{NanBox, Payload};
use nanbox_tests::probes::{Ledger, Token, interrupt, interrupted};

use crate::{Object, allocations, assert_round_trips};

#[derive(Clone, Debug, PartialEq)]
#[repr(align(128))]
struct Line(u8);

#[derive(Payload, Clone, Debug, PartialEq)]
struct Owned(Box<Object>);

#[derive(Payload, Clone, Debug, PartialEq)]
enum Boxed {
    Counter(Box<Cell<u64>>),
    Maybe(Option<Box<Object>>),
    Owned(Owned),
    Empty(Box<()>),
    Page(Box<[u8; 1024]>),
    Large(Box<[u64; 129]>),
    Line(Box<Line>),
    Token(Box<Token>),
    Quoted(Box<Value>),
}

#[derive(NanBox, Clone, Debug, PartialEq)]
enum Value {
    Float(f64),
    Boxed(Boxed),
}

#[test]
fn every_box_comes_back() {
    assert_round_trips!(PackedValue, cells = 0 =>
        Value::Boxed(Boxed::Counter(Box::new(Cell::new(1)))),
        Value::Boxed(Boxed::Maybe(None)),
        Value::Boxed(Boxed::Maybe(Some(Box::new(Object(2))))),
        Value::Boxed(Boxed::Owned(Owned(Box::new(Object(3))))),
        Value::Boxed(Boxed::Empty(Box::new(()))),
        Value::Boxed(Boxed::Page(Box::new([4; 1024]))),
        Value::Boxed(Boxed::Large(Box::new([5; 129]))),
        Value::Boxed(Boxed::Line(Box::new(Line(6)))),
        Value::Boxed(Boxed::Quoted(Box::new(Value::Boxed(Boxed::Maybe(None))))),
    );
}

#[test]
fn two_views_see_the_one_pointee() {
    let counter = Box::new(Cell::new(1));
    let address = ptr::from_ref(&*counter);
    let packed = PackedValue::Boxed(Boxed::Counter(counter));
    let (first, second) = PackedValue::both_boxed(&packed, &packed).unwrap();
    let (Boxed::Counter(first), Boxed::Counter(second)) = (&*first, &*second) else { panic!("{packed:?}") };
    first.set(2);
    assert_eq!((ptr::from_ref(&**second), second.get()), (address, 2));
    assert_eq!(packed.unpack(), Value::Boxed(Boxed::Counter(Box::new(Cell::new(2)))));
}

#[test]
fn lending_a_box_of_up_to_a_kibibyte_never_allocates() {
    let packed = PackedValue::Boxed(Boxed::Page(Box::new([0; 1024])));
    assert_eq!(allocations(|| (packed.view(), packed.with(|_| ()))), 0);
    assert_eq!(allocations(|| packed.clone()), 1);
}

#[test]
fn a_panic_while_a_box_is_lent_frees_nothing_and_leaks_nothing() {
    let ledger = Ledger::new();
    let heap = allocation_counter::measure(|| {
        for boxed in [Boxed::Token(Box::new(ledger.token())), Boxed::Line(Box::new(Line(1)))] {
            let mut packed = PackedValue::Boxed(boxed.clone());
            interrupted(|| packed.with(|_| interrupt()));
            interrupted(|| packed.with_mut(|_| interrupt()));
            assert_eq!(packed.into_boxed(), Ok(boxed));
        }
    });
    assert_eq!((heap.count_current, ledger.live()), (0, 0));
}
