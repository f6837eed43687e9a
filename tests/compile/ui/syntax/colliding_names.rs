#![allow(non_camel_case_types)]

use nanbox_core::NanBox;

#[derive(NanBox)]
#[nanbox(packed = Same)]
enum Same {
    Nil,
}

#[derive(NanBox)]
#[nanbox(view = Shared, kind = Shared)]
enum Twice {
    Nil,
}

#[derive(NanBox)]
enum Value {
    ALL,
    LAYOUT,
    pack(u8),
    BigInt(i32),
    BIG_INT(i32),
    List(Box<u64>),
    ListMut(Box<u64>),
    Nil,
    NIL_TAG,
    #[nanbox(group = nil)]
    Void,
}

#[derive(NanBox)]
enum Duplicate {
    Int(u8),
    Int(u16),
}

fn main() {
    let _ = PackedDuplicate::Int(1);
    let _ = (PackedTwice::Nil.view(), PackedValue::ListMut(Box::new(1)).is_big_int());
}
