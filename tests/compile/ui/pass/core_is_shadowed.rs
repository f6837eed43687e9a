//! Not even `::core` and `::alloc` need mean what they usually do.
#![no_implicit_prelude]

extern crate self as alloc;
extern crate self as core;

#[derive(::nanbox_core::Payload)]
enum Side {
    Left,
}

#[derive(::nanbox_core::NanBox)]
enum Value {
    Float(f64),
    Side(Side),
    #[nanbox(spill)]
    Wide(u128),
}

fn main() {
    ::std::assert!(PackedValue::Side(Side::Left).kind() < ValueKind::Wide);
}
