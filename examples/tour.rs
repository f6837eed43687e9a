//! A first look: `cargo run --example tour`.
#![forbid(unsafe_code)]

use std::rc::Rc;

use nanbox_core::NanBox;

/// The derive adds `PackedValue`, `ValueRef` and `ValueKind`.
#[derive(NanBox, Clone, Debug, PartialEq)]
pub enum Value {
    Float(f64),
    Int(i32),
    Bool(bool),
    Nil,
    Str(Rc<String>),
    List(Box<Vec<PackedValue>>),
}

/// A view matches like the enum, and borrows what the value owns.
fn describe(value: &PackedValue) -> String {
    match value.view() {
        ValueRef::Float(float) => format!("the float {float}"),
        ValueRef::Int(int) => format!("the integer {int}"),
        ValueRef::Bool(flag) => format!("the boolean {flag}"),
        ValueRef::Nil => "nil".to_owned(),
        ValueRef::Str(text) => format!("a string of {} bytes", text.len()),
        ValueRef::List(items) => format!("a list of {} values", items.len()),
    }
}

pub fn main() {
    println!("{}\n", PackedValue::LAYOUT);

    // The constructors are spelled like the enum's own.
    let values = [
        PackedValue::Float(1.5),
        PackedValue::Int(-7),
        PackedValue::Bool(true),
        PackedValue::Nil,
        PackedValue::Str(Rc::new("hello".to_owned())),
        PackedValue::List(Box::new(vec![PackedValue::Nil; 3])),
    ];
    for value in &values {
        println!("{:#018X}  {}", value.to_bits(), describe(value));
    }

    let [float, int, ..] = values;
    println!("\n1.5 + 1.5 as floats: {:?}", float.float_add(&float));
    println!("1.5 + -7 as floats:  {:?}", float.float_add(&int));
    println!("{}", PackedValue::LAYOUT.explain(int.to_bits()));
    assert_eq!(int.unpack(), Value::Int(-7));

    println!("\nValue: {} bytes. PackedValue: {} bytes.", size_of::<Value>(), size_of::<PackedValue>());
}
