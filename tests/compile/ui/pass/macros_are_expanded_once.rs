//! A macro may expand differently each time. A field's type is expanded once for the item and once
//! for the derive, which the compiler then compares; a width is expanded once.

use std::rc::Rc;

use nanbox_auxiliary::fickle;
use nanbox_core::{NanBox, Payload};

#[derive(Payload)]
struct Pair(fickle!(payload (u8) (u8) (ExpandedAgain)), u8);

#[derive(NanBox)]
enum Value<'a> {
    Boxed(fickle!(boxed (Box<u8>) (Box<u8>) (ExpandedAgain))),
    Nested(&'a fickle!(nested (u64) (u64) (ExpandedAgain))),
    #[nanbox(spill)]
    Text(fickle!(spilled (Rc<str>) (Rc<str>) (ExpandedAgain))),
    Fields(#[nanbox(bits = fickle!(field_bits (4) (EXPANDED_AGAIN)))] u8, char),
    #[nanbox(bits = fickle!(variant_bits (40) (EXPANDED_AGAIN)))]
    Int(i64),
    Pair(Pair),
}

fn main() {
    assert_eq!(PackedValue::Boxed(Box::new(1)).as_boxed_mut(), Some(&mut 1));
    assert_eq!(PackedValue::Nested(&1).as_nested(), Some(&1));
    assert_eq!(PackedValue::Text("a".into()).as_text(), Some(&"a".into()));
    assert_eq!(PackedValue::Fields(15, 'x').as_fields(), Some((15, 'x')));
    assert_eq!(PackedValue::INT_PAYLOAD, (1 << 40) - 1);
    assert_eq!(PackedValue::Pair(Pair(1, 15)).as_pair().unwrap().1, 15);
}
