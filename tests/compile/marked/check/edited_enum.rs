//! An attribute below the derive rewrites the enum after the derive has seen it.

use nanbox_core::NanBox;
use nanbox_auxiliary::replace_body;

#[derive(NanBox)] //~ E0004
#[replace_body(Nil, Boxed(Box<u64>))]
enum AddedVariant {
    Nil,
}

#[derive(NanBox)] //~ E0769
#[replace_body(Nil(Box<u64>))]
enum AddedField { //~ E0063
    Nil,
}

#[derive(NanBox)] //~ E0308
#[replace_body(Int(&'static u64))]
enum ChangedType {
    Int(u32),
}

#[derive(NanBox)] //~ lifetime may not live long enough
#[replace_body(Borrowed(&'static u64), Other(&'a u64))]
enum ChangedLifetime<'a> {
    Borrowed(&'a u64),
    Other(&'a u64),
}

fn main() {}
