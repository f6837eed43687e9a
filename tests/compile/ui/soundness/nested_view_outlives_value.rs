use std::rc::Rc;

use nanbox_core::{NanBox, Payload};

#[derive(Payload)]
enum Object {
    Boxed(Box<u64>),
    Shared(Rc<u64>),
    #[nanbox(spill)]
    Text(String),
}

#[derive(NanBox)]
enum Value {
    Nil,
    #[nanbox(inner(boxed(number: Box<u64>) = Object::Boxed(number)))]
    Object(Object),
    #[nanbox(spill)]
    Named(Rc<u64>, #[nanbox(bits = 0)] Option<Rc<str>>),
}

fn past_a_drop(value: PackedValue) -> bool {
    let object = value.as_object().unwrap();
    drop(value);
    matches!(*object, Object::Text(_))
}

// The value is alive, but the copy of the enum that the reference points into is not.
fn past_the_view(value: &PackedValue) -> &Object {
    &value.as_object().unwrap()
}

fn an_inner_binding(mut value: PackedValue) -> u64 {
    let number = value.as_boxed().unwrap();
    value = PackedValue::Nil;
    *number + value.to_bits()
}

fn second_of_both(first: &'static PackedValue, second: PackedValue) -> &'static u64 {
    PackedValue::both_boxed(first, &second).unwrap().1
}

fn a_field_without_bits(value: PackedValue) -> &'static Rc<str> {
    value.as_named().unwrap().1.unwrap()
}

fn main() {}
