//! What the enum or a payload cannot do, the packed type cannot either.

use nanbox_core::NanBox;

type Real = f64;

#[derive(NanBox)]
#[nanbox(encoding = tagged)]
enum Value<T> {
    #[nanbox(spill)]
    Float(Real),
    Borrowed(&'static u64),
    Item(T),
}

#[derive(NanBox)]
enum Plain {
    Nil,
}

fn needs<T: Clone + std::fmt::Debug>(_: T) {}

fn unique<T: nanbox_core::Unique>(_: T) {}

fn mutate(value: &mut PackedValue<u8>) {
    value.as_float_mut(); //~ a float is not lent mutably
    value.as_borrowed_mut(); //~ trait bounds were not satisfied
}

fn not_a_payload(_: PackedValue<String>) {} //~ `String` is not a payload

fn main() {
    unique(&1u64); //~ does not own a pointee that it could lend mutably
    needs(PackedPlain::Nil); //~ Clone //~ `Plain` doesn't implement `Debug`
}
