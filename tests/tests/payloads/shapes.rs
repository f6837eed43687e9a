//! The shapes that the value enums of real interpreters have, packed by attributes alone.

use std::any::Any;
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::ptr::NonNull;
use std::rc::Rc;
use std::sync::{Arc, RwLock};

use nanbox_core::{NanBox, Payload};

use crate::assert_round_trips;

#[test]
fn the_float_may_be_nested_or_beside_another_field() {
    #[derive(Clone, Debug, PartialEq)]
    enum Number {
        Int(i64),
        Float(f64),
    }
    #[derive(NanBox, Clone, Debug, PartialEq)]
    enum Value {
        #[nanbox(spill)]
        Number(Number),
        #[nanbox(spill)]
        Measure(f64, u8),
    }
    assert_round_trips!(PackedValue:
        Value::Number(Number::Int(i64::MIN)), Value::Number(Number::Float(0.5)), Value::Measure(0.5, 1));
}

#[test]
fn a_feature_may_switch_a_payload_under_one_attribute() {
    macro_rules! check {
        ($Float:ty, $Int:ty, $Shared:ident) => {{
            type Float = $Float;
            type Int = $Int;
            type Shared<T> = $Shared<T>;
            #[derive(NanBox, Clone, Debug, PartialEq)]
            enum Value {
                Float(Float),
                #[nanbox(bits = 48, spill)]
                Int(Int),
                List(Shared<Vec<Self>>),
            }
            assert_round_trips!(PackedValue:
                Value::Float(Float::MAX), Value::Int(Int::MIN), Value::List(vec![Value::Int(1)].into()));
        }};
    }
    check!(f64, i64, Rc);
    check!(f32, i32, Arc);
}

#[test]
fn every_wide_integer_is_lossless() {
    #[derive(NanBox, Clone, Debug, PartialEq)]
    enum Value {
        #[nanbox(bits = 48, spill)]
        Signed(isize),
        #[nanbox(bits = 48, spill)]
        Index(usize),
        #[nanbox(spill)]
        Huge(u128),
    }
    assert_round_trips!(PackedValue:
        Value::Signed(isize::MIN), Value::Signed(-1), Value::Index(usize::MAX), Value::Huge(u128::MAX));
}

#[test]
fn structs_arrays_and_collections_go_by_value() {
    #[derive(Clone, Debug, PartialEq)]
    struct Range {
        start: i64,
        end: i64,
    }
    #[derive(NanBox, Clone, Debug, PartialEq)]
    enum Value {
        #[nanbox(spill)]
        Range(Range),
        #[nanbox(spill)]
        Vector([f32; 4]),
        #[nanbox(spill)]
        List(Vec<Self>),
        #[nanbox(spill)]
        Map(BTreeMap<String, Self>),
    }
    let range = Value::Range(Range { start: -1, end: 1 });
    assert_round_trips!(PackedValue:
        Value::Vector([1.0; 4]), Value::List(vec![range.clone()]), Value::Map([("a".into(), range)].into()));
}

#[test]
fn a_pointer_wrapper_may_have_a_familiar_name() {
    #[derive(Payload, Clone, Copy, Debug, PartialEq)]
    struct Gc<T>(NonNull<T>);
    #[derive(Payload, Clone, Copy, Debug, PartialEq)]
    struct String(Gc<u64>);
    #[derive(NanBox, Clone, Debug, PartialEq)]
    enum Value {
        String(String),
    }
    assert_round_trips!(PackedValue: Value::String(String(Gc(NonNull::from(&7)))));
}

#[test]
fn cells_and_host_objects_stay_shared() {
    #[derive(Payload, Clone)]
    struct Locked<T>(Arc<RwLock<T>>);
    #[derive(NanBox, Clone)]
    enum Value {
        Locked(Locked<u8>),
        #[nanbox(spill)]
        Host(Rc<RefCell<dyn Any>>),
    }
    let locked = PackedValue::Locked(Locked(Arc::default()));
    *locked.clone().as_locked().unwrap().0.write().unwrap() = 1;
    assert_eq!(*locked.as_locked().unwrap().0.read().unwrap(), 1);
    let host = PackedValue::Host(Rc::new(RefCell::new(0_u8)));
    *host.clone().as_host().unwrap().borrow_mut().downcast_mut().unwrap() = 2_u8;
    assert_eq!(host.as_host().unwrap().borrow().downcast_ref(), Some(&2_u8));
}
