//! The holder of a generic enum does not coerce to that of a supertype, whose layout may differ.

use nanbox_core::__private::{Invariant, Owning, Plain, Word};
use nanbox_core::NanBox;

#[derive(NanBox)]
enum Value<T> {
    Boxed(Box<T>),
}

type Sub = for<'a> fn(&'a u8);
type Sup = fn(&'static u8);
type Coerced = Word<Value<Sub>, Invariant<Owning<Value<Sup>, Plain>, Value<Sub>>>;

fn coerce(value: PackedValue<Sub>) -> Coerced {
    value.0 //~ E0308
}

fn main() {}
