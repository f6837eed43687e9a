//! An attribute below the derive rewrites the payload after the derive has seen it.

use nanbox_core::Payload;
use nanbox_auxiliary::replace_body;

#[derive(Payload)] //~ E0063
#[replace_body(u32, Box<u64>)]
struct AddedField(u32);

#[derive(Payload)] //~ E0308
#[replace_body(&'static u64)]
struct ChangedType(u32);

#[derive(Payload)] //~ E0004
#[replace_body(Left, Right)]
enum AddedVariant {
    Left,
}

fn main() {}
