//! With `-Zextra-const-ub-checks` the compiler validates every value that a constant makes on its
//! way, and no `Box` of a type without values is valid.
#![forbid(unsafe_code)]

use std::convert::Infallible;

use nanbox_core::{NanBox, Payload};

#[derive(Payload, Clone, Debug, PartialEq)]
pub struct Wrapper(Box<Infallible>);

#[derive(NanBox, Clone, Debug, PartialEq)]
pub enum Value {
    Never(Box<Infallible>),
    Pair(Box<(u8, Infallible)>),
    Optional(Option<Box<Infallible>>),
    Wrapped(Wrapper),
    Boxed(Box<u64>),
}

fn main() {
    for value in [Value::Optional(None), Value::Boxed(Box::new(7))] {
        let mut packed = PackedValue::pack(value.clone());
        packed.with(|lent| assert_eq!(*lent, value));
        packed.with_mut(|lent| assert_eq!(*lent, value));
        assert_eq!(packed.clone().unpack(), value);
    }
}
