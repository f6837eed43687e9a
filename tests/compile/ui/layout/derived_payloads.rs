use std::marker::PhantomData;

use nanbox_core::{NanBox, Payload};

#[derive(Payload)]
struct Name(String);

#[derive(Payload)]
struct Method {
    receiver: Box<u64>,
    slot: u8,
}

#[derive(Payload)]
struct Wide(u32, u32, u8);

#[derive(Payload)]
struct Narrowed(#[nanbox(bits = 32)] Box<u64>);

#[derive(Payload)]
struct Bulky(#[nanbox(bits = 16)] u64, #[nanbox(bits = 16)] u64);

#[derive(NanBox)]
enum Value {
    Name(Name),
    Method(Method),
    Wide(Wide),
    Narrowed(Narrowed),
    Bulky(Bulky),
    Marked(Box<u64>, PhantomData<u8>),
}

fn main() {
    let _ = PackedValue::Name(Name(String::new())).as_wide();
}
