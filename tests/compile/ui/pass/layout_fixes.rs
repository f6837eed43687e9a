//! The mistakes of `ui/layout`, each mended in every way that its error suggests.

use std::collections::HashMap;
use std::fmt::Debug;
use std::marker::PhantomData;
use std::rc::Rc;

use nanbox_auxiliary::repeat;
use nanbox_core::{NanBox, Payload};

#[derive(Payload, Clone, Copy)]
struct Span(#[nanbox(bits = 24)] u32, #[nanbox(bits = 24)] u32);

#[derive(NanBox)]
enum TooWide {
    Float(f64),
    #[nanbox(bits = 48)]
    Narrowed(i64),
    #[nanbox(spill)]
    Spilled(i64),
    #[nanbox(bits = 48, spill)]
    Lossless(i64),
    NarrowedPoint(#[nanbox(bits = 24)] i32, #[nanbox(bits = 24)] i32),
    #[nanbox(spill)]
    SpilledPoint(i32, i32),
    Span(Span),
    #[nanbox(spill)]
    Bytes([u8; 7]),
    #[nanbox(spill)]
    Huge(u128),
    #[nanbox(shift = 16)]
    Shifted(u32),
    #[nanbox(bits = 50, tag = 0x7FFC_0000_0000_0000)]
    Pinned(u64),
}

#[derive(NanBox)]
#[nanbox(encoding = tagged)]
enum TooWideTagged {
    #[nanbox(bits = 63)]
    Counter(u64),
    #[nanbox(bits = 52)]
    Asked(u64),
    #[nanbox(bits = 56)]
    Address(Box<u64>),
    Nil,
}

#[derive(Payload, Clone, Copy)]
struct Symbol(u32);

#[derive(NanBox)]
enum NotAPayload<'a> {
    #[nanbox(spill)]
    Name(Rc<str>),
    #[nanbox(spill)]
    Slice(&'a [u8]),
    #[nanbox(spill)]
    Object(Box<dyn Debug>),
    #[nanbox(spill)]
    Table(HashMap<String, PackedNotAPayload<'a>>),
    Symbol(Symbol),
    #[nanbox(spill)]
    Maybe(Option<i32>),
    #[nanbox(spill)]
    Exclusive(&'a mut u64),
    #[nanbox(spill)]
    Method(Rc<u64>, u8),
    #[nanbox(spill)]
    Weighted { weight: f64, unit: u8 },
}

#[derive(NanBox)]
#[nanbox(nan = 0x7FF8_0000_0000_0001)]
enum Floats {
    #[nanbox(spill)]
    Number(f64),
    Time(f64),
    #[nanbox(spill)]
    Length(f64),
}

#[derive(NanBox)]
#[nanbox(encoding = tagged)]
enum TaggedFloats {
    #[nanbox(self_tag, spill, tag = 7)]
    Number(f64),
    #[nanbox(spill)]
    Time(f64),
    #[nanbox(spill)]
    Single(f32),
}

#[derive(NanBox)]
enum Bits {
    #[nanbox(bits = 1)]
    Least(u32),
    #[nanbox(bits = 16)]
    Pointer(*const u64),
    #[nanbox(shift = 8)]
    Bytes([u8; 2]),
    Field(u8, #[nanbox(bits = 21)] char),
}

#[derive(Payload, Clone, Copy)]
struct Token(u32);

#[derive(NanBox)]
#[nanbox(copy)]
enum Copied {
    #[nanbox(bits = 48)]
    Int(i64),
    Token(Token),
}

#[derive(NanBox)]
#[nanbox(signalling, nan = 0xFFF8_0000_0000_0000)]
enum Pins {
    Float(f64),
    #[nanbox(tag = 0xFFF9_0000_0000_0000, bits = 1)]
    Int(u32),
    #[nanbox(tag = 0xFFF9_0000_0000_0002)]
    Nil,
    #[nanbox(tag = 0x7FF8_0000_0000_0000)]
    Canonical(u8),
    #[nanbox(tag = 0x7FF1_0000_0000_0000)]
    Signalling,
    #[nanbox(tag = 0xFFFA_0001_0000_0000, bits = 32)]
    Narrowed(i64),
    #[nanbox(tag = 0xFFFB_0000_0000_0001, bits = 40, shift = 8)]
    Moved(i64),
}

#[derive(NanBox)]
#[nanbox(encoding = tagged)]
enum RealFloat {
    #[nanbox(tag = 0x3FF0_0000_0000_0000)]
    One,
}

#[derive(NanBox)]
#[nanbox(encoding = offset)]
enum OffsetPins {
    Float(f64),
    #[nanbox(tag = 0xFFFB_0000_0000_0000)]
    Nil,
}

#[repr(align(8))]
struct Aligned(u16);

#[derive(NanBox)]
#[nanbox(encoding = tagged)]
enum Alignment {
    #[nanbox(tag = 5)]
    Aligned(Box<Aligned>),
    #[nanbox(tag = 3, bits = 48, shift = 16)]
    Moved(Box<u16>),
    #[nanbox(bits = 48, shift = 16)]
    Automatic(Box<u8>),
    #[nanbox(tag = 1, bits = 48, shift = 16)]
    Native(fn()),
}

#[repeat(15)]
#[derive(NanBox)]
enum ManyPointers {
    Float(f64),
    ByteN(Box<Aligned>),
}

#[repeat(9)]
#[derive(NanBox)]
#[nanbox(encoding = tagged)]
enum ManyTagged {
    #[nanbox(bits = 48)]
    WordN(Box<u64>),
}

#[derive(NanBox)]
#[nanbox(encoding = tagged, niche)]
enum Niche {
    #[nanbox(bits = 63, shift = 1, tag = 0)]
    Even(u64),
    #[nanbox(bits = 62, shift = 1, tag = 1)]
    Odd(u64),
}

#[derive(Payload, Clone, Copy)]
struct Bulky(#[nanbox(bits = 16)] u64, #[nanbox(bits = 16)] u64);

#[derive(NanBox)]
enum Derived {
    Bulky(Bulky),
    #[nanbox(spill)]
    Marked(Box<u64>, PhantomData<u8>),
}

fn main() {
    assert_eq!(PackedTooWide::Lossless(i64::MIN).as_lossless(), Some(i64::MIN));
    assert_eq!(PackedTooWide::Pinned(1 << 49).as_pinned(), Some(1 << 49));
    assert_eq!(PackedTooWideTagged::Address(Box::new(1)).as_address(), Some(&1));
    assert_eq!(PackedNotAPayload::Method(Rc::new(1), 2).into_method().ok(), Some((Rc::new(1), 2)));
    assert_eq!(PackedFloats::Time(1.5).to_bits(), 1.5f64.to_bits());
    assert_eq!(PackedTaggedFloats::Number(1.5).as_number(), Some(1.5));
    assert_eq!(PackedBits::Field(1, char::MAX).as_field(), Some((1, char::MAX)));
    assert_eq!([PackedCopied::Int(-1); 2].map(|value| value.as_int()), [Some(-1); 2]);
    assert_eq!(PackedPins::Moved(1).to_bits(), 0xFFFB_0000_0000_0101);
    assert_eq!(PackedRealFloat::One.to_bits(), 1f64.to_bits());
    assert_eq!(PackedAlignment::Automatic(Box::new(1)).as_automatic(), Some(&1));
    assert_eq!(PackedManyPointers::Byte14(Box::new(Aligned(1))).as_byte14().unwrap().0, 1);
    assert_eq!(PackedManyTagged::Word8(Box::new(1)).as_word8(), Some(&1));
    assert_eq!(size_of::<Option<PackedNiche>>(), size_of::<PackedNiche>());
    assert_eq!(PackedDerived::Bulky(Bulky(1, 2)).as_bulky().unwrap().1, 2);
}
