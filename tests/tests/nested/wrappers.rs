//! Structs and other wrappers around a nested enum.

use std::cell::Cell;
use std::marker::PhantomData;
use std::rc::Rc;

use nanbox_core::{NanBox, Payload};

use crate::{Object, assert_round_trips};

#[derive(Payload, Clone, Copy, Debug, PartialEq)]
enum Repr {
    #[nanbox(bits = 32, spill)]
    Natural(u64),
    Real(f64),
}

#[derive(Payload, Clone, Copy, Debug, PartialEq)]
struct Tagged<T, Unit>(PhantomData<Unit>, T);

#[derive(Payload, Clone, Copy, Debug, PartialEq)]
struct Length {
    repr: Tagged<Repr, Object>,
    unit: (),
}

#[derive(Payload, Clone, Debug, PartialEq)]
enum Only {
    One(Resource),
}

#[derive(NanBox, Clone, Debug, PartialEq)]
enum Value {
    Length(Length),
    Only(Tagged<Only, ()>),
}

fn length(repr: Repr) -> Value {
    Value::Length(Length { repr: Tagged(PhantomData, repr), unit: () })
}

#[test]
fn wrappers_cost_nothing() {
    let only = |resource| Value::Only(Tagged(PhantomData, Only::One(resource)));
    assert_round_trips!(PackedValue, cells = 0 =>
        length(Repr::Real(2.5)),
        length(Repr::Natural(u32::MAX.into())),
        only(Resource::Closed),
        only(Resource::Buffer(Box::new(Object(3)))),
    );
    assert_round_trips!(PackedValue, cells = 1 => length(Repr::Natural(1 << 32)), only(Resource::Path("/".into())));
}

#[test]
fn arithmetic_sees_through_wrappers() {
    let side = PackedValue::pack(length(Repr::Real(1.5)));
    assert_eq!(side.float_mul(&side).unwrap().unpack(), length(Repr::Real(2.25)));
}

#[derive(Payload, Clone, Debug, PartialEq)]
enum Resource {
    Closed,
    Descriptor(u16),
    #[nanbox(spill)]
    Offset(#[nanbox(bits = 8)] i64),
    Socket(Rc<Object>),
    Buffer(Box<Object>),
    #[nanbox(spill)]
    Path(String),
}

thread_local!(static DROPS: Cell<usize> = const { Cell::new(0) });

#[derive(Payload, Clone, Debug, PartialEq)]
struct Guard(Resource);

impl Drop for Guard {
    fn drop(&mut self) {
        DROPS.set(DROPS.get() + 1);
    }
}

#[derive(NanBox, Clone, Debug, PartialEq)]
enum Guarded {
    Float(f64),
    Guard(Guard),
}

fn drops<R>(f: impl FnOnce() -> R) -> usize {
    let before = DROPS.get();
    drop(f());
    DROPS.get() - before
}

fn resources() -> [Resource; 7] {
    [
        Resource::Closed,
        Resource::Descriptor(2),
        Resource::Offset(-1),
        Resource::Offset(i64::MIN),
        Resource::Socket(Rc::new(Object(1))),
        Resource::Buffer(Box::new(Object(2))),
        Resource::Path("path".into()),
    ]
}

#[test]
fn the_destructor_of_a_wrapper_runs_once_whatever_is_inside() {
    for resource in resources() {
        let pack = || PackedGuarded::Guard(Guard(resource.clone()));
        assert_eq!(drops(pack), 1, "{resource:?}");
        assert_eq!(drops(|| pack().unpack()), 1, "{resource:?}");
        assert_eq!(drops(|| pack().into_guard()), 1, "{resource:?}");
        assert_eq!(drops(|| pack().clone()), 2, "{resource:?}");
        assert_eq!(drops(|| pack().with_mut(|value| *value = Guarded::Float(0.0))), 1, "{resource:?}");
    }
}

#[test]
fn looking_runs_no_destructor() {
    for resource in resources() {
        let mut packed = PackedGuarded::Guard(Guard(resource.clone()));
        let look = || {
            assert_eq!(packed.as_guard().unwrap().0, resource);
            assert!(packed.with(|value| matches!(value, Guarded::Guard(guard) if guard.0 == resource)));
            packed.with_mut(|_| ());
        };
        assert_eq!(drops(look), 0, "{resource:?}");
    }
}

#[test]
fn no_word_forges_a_wrapper_with_a_destructor() {
    for resource in resources() {
        let packed = PackedGuarded::Guard(Guard(resource));
        assert_eq!(PackedGuarded::try_from_bits(packed.to_bits()), None);
    }
}
