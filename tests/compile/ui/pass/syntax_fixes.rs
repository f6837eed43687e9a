//! The mistakes of `ui/syntax` whose fix is more than a deletion, mended as their errors suggest.
#![allow(non_camel_case_types)]

use nanbox_auxiliary::repeat;
use nanbox_core::{NanBox, Payload};

#[derive(NanBox)]
#[nanbox(packed = Word, view = Shared, kind = Tag, crate = ::nanbox_core, nan = 0x7FFC_0000_0000_0000)]
enum Names {
    BigInt(i32),
    #[nanbox(rename = big_int_value)]
    BIG_INT(i32),
    List(Box<u64>),
    #[nanbox(rename = list_mut_value)]
    ListMut(Box<u64>),
    #[nanbox(rename = nil_value)]
    Nil,
    NIL_TAG,
}

#[derive(NanBox)]
enum Spilling {
    #[nanbox(bits = 48, spill, heap_tag = 0xFFFC_0000_0000_0000, heap_bits = 47)]
    Int(i64),
    #[nanbox(spill, tag = 0xFFFD_0000_0000_0000)]
    Text(String),
    #[nanbox(spill)]
    Nested(Option<u8>),
}

#[repeat(1025)]
#[derive(Payload, Clone, Copy, Debug, PartialEq)]
enum Constant {
    CopyN,
}

#[derive(Payload, Clone, Copy)]
enum Numbered {
    Only = 5,
}

#[derive(NanBox)]
enum Payloads {
    Constant(Constant),
    Numbered(Numbered),
}

#[repeat(63)]
#[derive(NanBox)]
enum Groups {
    #[nanbox(group = groupN)]
    CopyN,
}

fn main() {
    assert!(Word::BIG_INT(1).is_big_int_value() && !Word::BIG_INT(1).is_big_int());
    assert!(matches!(Word::Nil.view(), Shared::Nil) && Word::NIL_TAG.kind() == Tag::NIL_TAG);
    assert_eq!(PackedSpilling::INT_HEAP_TAG, 0xFFFC_0000_0000_0000);
    assert_eq!(PackedPayloads::Constant(Constant::Copy1024).as_constant(), Some(Constant::Copy1024));
    assert_eq!(PackedPayloads::Numbered(Numbered::Only).to_bits() & PackedPayloads::NUMBERED_PAYLOAD, 5);
    assert!(PackedGroups::Copy62.is_group62() && !PackedGroups::Copy62.is_group0());
}
