//! Nested enums with lifetimes and type parameters, and as the arguments of type parameters.

use std::rc::Rc;

use nanbox_core::{NanBox, Payload};

use crate::{Object, assert_round_trips};

#[derive(Payload, Clone, Copy, Debug, PartialEq)]
enum Either<L, R> {
    Left(L),
    Right(R),
}

#[derive(Payload, Clone, Debug, PartialEq)]
enum Held<'a, T> {
    Borrowed(&'a T),
    Counted(Rc<T>),
    #[nanbox(spill)]
    Many(Vec<T>),
}

#[derive(NanBox, Clone, Debug, PartialEq)]
enum Concrete<'a> {
    Tree(Either<Either<f64, bool>, Either<char, Rc<Object>>>),
    Held(Held<'a, Object>),
}

#[test]
fn one_generic_enum_nests_in_itself() {
    let local = Object(1);
    assert_round_trips!(PackedConcrete<'_>, cells = 0 =>
        Concrete::Tree(Either::Left(Either::Left(0.5))),
        Concrete::Tree(Either::Left(Either::Right(true))),
        Concrete::Tree(Either::Right(Either::Left('x'))),
        Concrete::Tree(Either::Right(Either::Right(Rc::new(local)))),
        Concrete::Held(Held::Borrowed(&local)),
        Concrete::Held(Held::Counted(Rc::new(local))),
    );
    assert_round_trips!(PackedConcrete<'_>, cells = 1 => Concrete::Held(Held::Many(vec![local])));
}

#[test]
fn a_borrow_outlives_the_packed_value() {
    let local = Object(1);
    let borrowed = match *PackedConcrete::Held(Held::Borrowed(&local)).as_held().unwrap() {
        Held::Borrowed(borrowed) => Some(borrowed),
        _ => None,
    };
    assert!(std::ptr::eq(borrowed.unwrap(), &local));
}

#[derive(NanBox, Clone, Debug, PartialEq)]
enum Open<T> {
    Nil,
    Host(T),
    Either(Either<u8, Rc<T>>),
}

#[test]
fn a_parameter_may_be_a_nested_enum_or_not() {
    assert_round_trips!(PackedOpen<Either<f64, Box<Object>>>, cells = 0 =>
        Open::Nil,
        Open::Host(Either::Left(0.5)),
        Open::Host(Either::Right(Box::new(Object(1)))),
        Open::Either(Either::Left(2)),
        Open::Either(Either::Right(Rc::new(Either::Left(0.5)))),
    );
    assert_round_trips!(PackedOpen<i16>, cells = 0 => Open::Host(-1), Open::Either(Either::Right(Rc::new(1))));
}

#[test]
fn a_float_in_a_parameter_is_the_float_of_the_word() {
    let half = PackedOpen::<Either<f64, Box<Object>>>::Host(Either::Left(0.5));
    assert_eq!(half.to_bits(), 0.5_f64.to_bits());
    assert_eq!(half.float_add(&half).unwrap().unpack(), Open::Host(Either::Left(1.0)));
}
