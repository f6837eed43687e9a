//! Inner variants with `spill`: only they allocate, and what is lent is the value in the cell.

use std::cell::{Cell, RefCell};
use std::ptr;

use nanbox_core::{NanBox, Payload};

use crate::{allocations, assert_round_trips};

#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(align(32))]
struct Lanes([u8; 32]);

#[derive(Payload, Clone, Debug, PartialEq)]
enum State {
    Idle,
    Code(u16),
    #[nanbox(spill)]
    Counter(Cell<u32>),
    #[nanbox(spill)]
    Log {
        lines: RefCell<Vec<u8>>,
        open: bool,
    },
    #[nanbox(spill)]
    Large([u64; 20]),
}

#[derive(Payload, Clone, Debug, PartialEq)]
enum Vector {
    Splat(u8),
    #[nanbox(spill)]
    Lanes(Lanes),
    #[nanbox(spill)]
    Name(String),
}

#[derive(Payload, Clone, Copy, Debug, PartialEq)]
enum Figure {
    Float(f64),
    #[nanbox(spill)]
    Second(f64),
    #[nanbox(spill)]
    Huge(i128),
    #[nanbox(spill)]
    Text(&'static str),
}

#[derive(NanBox, Clone, Debug, PartialEq)]
enum Value {
    State(State),
    Vector(Vector),
    Figure(Figure),
    #[nanbox(spill)]
    Whole(Figure),
}

#[test]
fn only_the_spilled_inner_variants_allocate() {
    assert_round_trips!(PackedValue, cells = 0 =>
        Value::State(State::Idle),
        Value::State(State::Code(404)),
        Value::Vector(Vector::Splat(1)),
        Value::Figure(Figure::Float(0.25)),
    );
    assert_round_trips!(PackedValue, cells = 1 =>
        Value::State(State::Counter(Cell::new(1))),
        Value::State(State::Log { lines: RefCell::new(vec![1]), open: true }),
        Value::State(State::Large([u64::MAX; 20])),
        Value::Vector(Vector::Lanes(Lanes([2; 32]))),
        Value::Vector(Vector::Name("name".into())),
        Value::Figure(Figure::Second(0.25)),
        Value::Figure(Figure::Huge(i128::MIN)),
        Value::Figure(Figure::Text("text")),
        Value::Whole(Figure::Float(0.25)),
    );
}

#[test]
fn a_change_through_a_cell_lasts() {
    let packed = PackedValue::State(State::Counter(Cell::new(0)));
    let (view, clone) = (packed.as_state().unwrap(), packed.clone());
    let State::Counter(viewed) = &*view else { panic!("{packed:?}") };
    viewed.set(1);
    packed.with(|value| {
        let Value::State(State::Counter(lent)) = value else { panic!("{value:?}") };
        lent.set(lent.get() + 10);
    });
    assert_eq!(viewed.get(), 11);
    assert_eq!(packed.into_state(), Ok(State::Counter(Cell::new(11))));
    assert_eq!(clone.into_state(), Ok(State::Counter(Cell::new(0))));
}

#[test]
fn a_borrow_through_one_view_is_seen_by_another() {
    let packed = PackedValue::State(State::Log { lines: RefCell::default(), open: true });
    let (first, second) = PackedValue::both_state(&packed, &packed).unwrap();
    let (State::Log { lines: first, .. }, State::Log { lines: second, .. }) = (&*first, &*second) else {
        panic!("{packed:?}")
    };
    let _writer = first.borrow_mut();
    assert!(second.try_borrow().is_err());
}

#[test]
fn an_over_aligned_value_is_aligned_wherever_it_is_lent() {
    for vector in [Vector::Splat(1), Vector::Lanes(Lanes([2; 32])), Vector::Name(String::new())] {
        let mut packed = PackedValue::Vector(vector);
        assert!(ptr::from_ref::<Vector>(&packed.as_vector().unwrap()).is_aligned());
        assert!(packed.with(|value| ptr::from_ref(value).is_aligned()));
        assert!(packed.with_mut(|value| ptr::from_mut(value).is_aligned()));
    }
}

#[test]
fn looking_never_allocates() {
    let packed = PackedValue::State(State::Large([1; 20]));
    let other = PackedValue::Figure(Figure::Huge(1));
    assert_eq!(allocations(|| (packed.view(), other.view(), packed == other, packed.with(|_| ()))), 0);
}

#[test]
fn a_second_float_is_not_the_float_of_the_word() {
    for packed in [PackedValue::Figure(Figure::Second(1.0)), PackedValue::Whole(Figure::Float(1.0))] {
        assert_eq!(packed.float_add(&packed), None);
        assert_eq!(PackedValue::try_from_bits(packed.to_bits()), None);
    }
}
