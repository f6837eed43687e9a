use std::rc::Rc;

use nanbox_core::{InlineStr, NanBox, Payload};

#[derive(Payload)]
struct Handle(Rc<u64>);

#[derive(NanBox)]
enum Value {
    Nil,
    Boxed(Box<u64>),
    Shared(Rc<u64>),
    Handle(Handle),
    Text(InlineStr),
    #[nanbox(spill)]
    Spilled(String),
}

fn past_a_drop(value: PackedValue) {
    let view = value.view();
    drop(value);
    println!("{view:?}");
}

fn past_an_assignment(mut value: PackedValue) {
    let spilled = value.as_spilled().unwrap();
    value = PackedValue::Nil;
    println!("{spilled} {}", value.is_nil());
}

fn text_in_the_word(value: PackedValue) -> &'static str {
    value.as_text().unwrap()
}

fn counted(value: PackedValue) -> &'static u64 {
    value.as_shared().unwrap().into_ref()
}

fn lent(value: PackedValue) -> u64 {
    let handle = value.as_handle().unwrap();
    drop(value);
    *handle.0
}

fn second_of_both(first: &'static PackedValue, second: PackedValue) -> &'static u64 {
    PackedValue::both_boxed(first, &second).unwrap().1
}

fn beside_a_mutable_borrow(mut value: PackedValue) {
    let shared = value.as_boxed().unwrap();
    *value.as_boxed_mut().unwrap() += 1;
    println!("{shared}");
}

fn out_of_with(value: &PackedValue) -> &Value {
    value.with(|plain| plain)
}

fn out_of_with_mut(value: &mut PackedValue) -> &mut Value {
    value.with_mut(|plain| plain)
}

fn main() {}
