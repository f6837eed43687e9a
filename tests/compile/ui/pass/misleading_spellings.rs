//! A field is stored as what it is, whatever it is called and wherever its variant is moved.
#![allow(non_camel_case_types)]

use nanbox_auxiliary::replace_body;
use nanbox_core::{NanBox, Payload};

mod integer_called_f64 {
    type f64 = i32;
    type u8 = core::primitive::f64;

    #[derive(nanbox_core::NanBox)]
    pub enum Value {
        Int(f64),
        Float(u8),
    }
}

#[derive(Payload, Clone, Copy, Debug, PartialEq)]
struct Box<T>(T);

type String = std::rc::Rc<u64>;

#[derive(NanBox)]
enum Value {
    Boxed(Box<i16>),
    Text(String),
}

#[derive(NanBox, Debug, PartialEq)]
#[replace_body(Boxed(std::boxed::Box<u64>), Int(i32))]
enum Reordered {
    Int(i32),
    Boxed(std::boxed::Box<u64>),
}

fn main() {
    use integer_called_f64::PackedValue as Swapped;
    assert_eq!(Swapped::Int(-1).as_int(), Some(-1));
    assert!(Swapped::Int(1).float_add(&Swapped::Int(1)).is_none());
    assert_eq!(Swapped::Float(1.5).to_bits(), 1.5f64.to_bits());

    assert_eq!(PackedValue::Boxed(Box(-1)).as_boxed(), Some(Box(-1)));
    let text = String::new(1);
    drop(PackedValue::Text(text.clone()));
    assert_eq!(String::strong_count(&text), 1);

    assert_eq!(PackedReordered::pack(Reordered::Int(8)).kind(), ReorderedKind::Int);
    assert_eq!(PackedReordered::Int(8).unpack(), Reordered::Int(8));
}
