//! Hidden does not mean safe: whatever can make or misread a word is `unsafe`.

use std::mem::MaybeUninit;

use nanbox_core::__private::{self as hidden, Arms, BORROWED, Case, Codec, Field, Found, Image, Opener, Schema, Word};
use nanbox_core::{Lent, NanBox, Payload, Raw, Unique};

#[derive(NanBox)]
enum Value {
    Nil,
    Boxed(Box<u64>),
}

type Boxed = Field<Box<u64>, BORROWED>;
type ValueWord = Word<Value, <Value as Schema>::Holder>;

fn make() {
    let _ = PackedValue::from_bits(8); //~ E0133
    let _ = PackedValue(hidden::from_bits::<Value>(8)); //~ E0133
    let _ = <Box<u64> as Payload>::from_raw(Raw::from_bits(8)); //~ E0133
    let _ = <Box<u64> as Unique>::get_mut(Raw::from_bits(8)); //~ E0133
    let _ = Lent::<Box<u64>>::new(Raw::from_bits(8)); //~ E0133
    let _ = Boxed::from_raw(Raw::from_bits(8)); //~ E0133
    let _ = Image::<Value>::stand_in::<Boxed>(); //~ E0133
    let _ = Image::of(&MaybeUninit::new(Value::Nil), &0u8); //~ E0133
}

fn misread<C: Case<Value>>(word: &mut ValueWord) {
    let _ = PackedValue(hidden::construct_const::<Value, C>(8)); //~ E0133
    let _ = Found::<Value, C>::in_arm(word); //~ E0133
    let _ = hidden::assemble::<Value, ValueRef<'_>>(word, 1); //~ E0133
    let _ = hidden::spilled_mut::<Value, C>(word); //~ E0133
}

fn misdirect<C: Case<Value>>(arms: impl Arms<Value> + Copy, opener: impl Opener<Value>) {
    let _ = <Value as Schema>::visit(1, arms); //~ E0133
    let _ = arms.arm::<C>(); //~ E0133
    let _ = opener.open::<C>(&Value::Nil, C::place(&Value::Nil).unwrap()); //~ E0133
}

fn main() {}
