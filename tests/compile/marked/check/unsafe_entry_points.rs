//! Hidden does not mean safe: whatever can make or misread a word is `unsafe`.

use nanbox_core::__private::{Unit, Word};
use nanbox_core::{Lent, NanBox, Payload, Raw};

#[derive(NanBox)]
enum Value {
    Nil,
    Boxed(Box<u64>),
}

fn main() {
    let mut value = PackedValue::Nil;
    let _ = PackedValue::from_bits(8); //~ E0133
    let _ = PackedValue(Word::from_bits(8)); //~ E0133
    let _ = PackedValue(Word::new::<1, Unit>(())); //~ E0133
    let _ = value.0.get_mut::<0, Box<u64>>(); //~ E0133
    let _ = <Box<u64> as Payload>::from_raw(Raw::from_bits(8)); //~ E0133
    let _ = Lent::<Box<u64>>::new(Raw::from_bits(8)); //~ E0133
}
