//! The type that `inner` gives a binding is a claim, which the compiler confirms.

use std::rc::Rc;

use nanbox_core::{NanBox, Payload};

#[derive(Payload)]
enum Object {
    Int(i32),
    Boxed(Box<u64>),
    #[nanbox(spill)]
    Text(String),
}

#[derive(NanBox)]
enum Wider {
    #[nanbox(inner(int(n: i64) = Object::Int(n)))] //~ found `*const i32`
    Any(Object),
}

#[derive(NanBox)]
enum OtherPointer {
    #[nanbox(inner(boxed(n: Rc<u64>) = Object::Boxed(n)))] //~ found `*const Box<u64>`
    Any(Object),
}

/// A reference to the `Box` would coerce to one to its pointee.
#[derive(NanBox)]
enum Pointee {
    #[nanbox(inner(boxed(n: u64) = Object::Boxed(n)))] //~ found `*const Box<u64>`
    Any(Object),
}

#[derive(NanBox)]
enum NoPayload {
    #[nanbox(inner(text(text: String) = Object::Text(text)))]
    //~ `String` is not a payload, so `inner` cannot lend it
    Any(Object),
}

#[derive(NanBox)]
enum OtherEnum {
    #[nanbox(inner(some(n: i32) = Some(n)))] //~ mismatched types
    Any(Object),
}

fn main() {}
