//! Decoys for the primitives that the shared enums need for themselves.
#![allow(dead_code, non_camel_case_types)]

use nanbox_core::{NanBox, Payload};

struct u8;
struct u16;
struct u32;
struct i32;
struct i64;
struct f64;

#[derive(Payload, Clone, Copy, Debug, PartialEq)]
enum Side {
    Left,
    Right,
}

#[derive(Payload, Clone, Copy, Debug, PartialEq)]
struct Edge(Side, char);

#[derive(NanBox)]
enum Value {
    Float(core::primitive::f64),
    #[nanbox(bits = 40, tag = 0xFFFC_0000_0000_0000)]
    Int(core::primitive::i64),
    Edge(Edge),
}

#[test]
fn values_come_back() {
    let edge = Edge(Side::Right, 'x');
    assert_eq!(PackedValue::Edge(edge).as_edge(), Some(edge));
    assert_eq!(PackedValue::Int(1).to_bits(), 0xFFFC_0000_0000_0001);
    assert_eq!(PackedValue::Float(1.5).kind(), ValueKind::Float);
}
