use std::collections::HashMap;
use std::fmt::Debug;
use std::rc::Rc;

use nanbox_core::NanBox;

#[derive(Clone, Copy, Debug)]
struct Symbol(u32);

#[derive(NanBox, Debug)]
enum Value<'a> {
    Text(String),
    Name(Rc<str>),
    Slice(&'a [u8]),
    Object(Box<dyn Debug>),
    Table(HashMap<String, PackedValue<'a>>),
    Symbol(Symbol),
    Maybe(Option<Symbol>),
    Exclusive(&'a mut u64),
    Second(u8, String),
    Method(Rc<u64>, u8),
    Weighted { weight: f64, unit: u8 },
}

fn main() {
    let value = PackedValue::Text(String::new());
    if let ValueRef::Text(text) = value.view() {
        println!("{} {value:?}", text.len());
    }
    let _ = value.into_name();
}
