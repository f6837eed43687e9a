//! Layouts in the style of other runtimes, to show that the attributes are general. The words
//! follow from the attributes; they were not measured from those runtimes.

use std::ptr::{self, NonNull};
use std::rc::Rc;

use gallery::{Gc, Object};
use nanbox_core::NanBox;

use crate::subject::{Subject, subject};

pub const STYLES: &[Subject] = &[
    subject!(PackedRuby),
    subject!(PackedPython),
    subject!(PackedDart),
    subject!(PackedErlang),
    subject!(PackedWren),
    subject!(PackedQuickJs),
    subject!(PackedHermes),
    subject!(PackedOldJsc),
    subject!(PackedHighTags),
    subject!(PackedBothNans),
    subject!(PackedOffsetNan),
    subject!(nan::PackedMixed),
    subject!(offset::PackedMixed),
    subject!(tagged::PackedMixed),
];

fn gc(address: usize) -> Gc {
    NonNull::new(ptr::without_provenance_mut(address)).unwrap()
}

/// Each value packs to its word and comes back.
macro_rules! check {
    ($Packed:ty, $Enum:ident: $($value:expr => $word:expr,)*) => {{
        use $Enum::*;
        for (value, word) in [$(($value, $word)),*] {
            let packed = <$Packed>::pack(Clone::clone(&value));
            assert_eq!(packed.to_bits(), word, "{value:?} is {:#x}", packed.to_bits());
            assert_eq!(packed.unpack(), value);
        }
    }};
}

#[derive(NanBox, Clone, Debug, PartialEq)]
#[nanbox(encoding = tagged)]
pub enum Ruby {
    #[nanbox(tag = 0)]
    Object(Gc),
    #[nanbox(tag = 0, group = falsy)]
    False,
    #[nanbox(tag = 0x04, group = falsy)]
    Nil,
    #[nanbox(tag = 0x14)]
    True,
    #[nanbox(tag = 0x24)]
    Undefined,
    #[nanbox(tag = 1, shift = 1, bits = 63)]
    Fixnum(i64),
    #[nanbox(tag = 0x0C, shift = 8, bits = 56)]
    Symbol(u64),
    #[nanbox(self_tag, spill)]
    Float(f64),
}

#[derive(NanBox, Clone, Debug, PartialEq)]
#[nanbox(encoding = tagged)]
pub enum Python {
    #[nanbox(tag = 0)]
    Owned(Rc<Object>),
    #[nanbox(tag = 1)]
    Borrowed(&'static Object),
    #[nanbox(tag = 1)]
    Null,
    #[nanbox(tag = 3, shift = 2, bits = 62)]
    Int(i64),
}

#[derive(NanBox, Clone, Debug, PartialEq)]
#[nanbox(encoding = tagged)]
pub enum Dart {
    #[nanbox(tag = 0, shift = 1, bits = 63, spill, heap_tag = 3)]
    Int(i64),
    #[nanbox(tag = 1)]
    Object(Gc),
}

#[derive(NanBox, Clone, Debug, PartialEq)]
#[nanbox(encoding = tagged)]
pub enum Erlang {
    #[nanbox(tag = 0b01)]
    List(Gc),
    #[nanbox(tag = 0b10)]
    Boxed(Gc),
    #[nanbox(tag = 0b0011, shift = 4, group = immediate)]
    Pid {
        #[nanbox(bits = 15)]
        number: u16,
        #[nanbox(bits = 13)]
        serial: u16,
    },
    #[nanbox(tag = 0b00_1011, shift = 6, group = immediate)]
    Atom(u32),
    #[nanbox(tag = !0b100, group = immediate)]
    Nil,
    #[nanbox(tag = 0b1111, shift = 4, bits = 60, group = immediate)]
    Small(i64),
}

#[test]
fn low_tags_of_several_lengths() {
    check!(PackedRuby, Ruby:
        Object(gc(0x1000)) => 0x1000, False => 0, Nil => 4, True => 0x14, Undefined => 0x24,
        Fixnum(-2) => !2, Symbol(0x61) => 0x610C,
    );
    assert!(PackedRuby::False.is_falsy() && PackedRuby::Nil.is_falsy() && !PackedRuby::False.is_object());
    assert!(!PackedRuby::Object(gc(8)).is_falsy());
    assert_eq!(PackedRuby::Float(1e100).as_float(), Some(1e100));

    static NONE: Object = Object(0);
    check!(PackedPython, Python:
        Borrowed(&NONE) => ptr::from_ref(&NONE).addr() as u64 + 1, Null => 1, Int(-1) => !0, Int(1) => 7,
    );
    check!(PackedDart, Dart: Int(-1) => !1, Int(21) => 42, Object(gc(0x1000)) => 0x1001,);
    let big = PackedDart::Int(i64::MIN);
    assert_eq!((big.to_bits() & 7, big.as_int()), (3, Some(i64::MIN)));
    check!(PackedErlang, Erlang:
        List(gc(0x1000)) => 0x1001, Boxed(gc(0x1000)) => 0x1002, Pid { number: 2, serial: 1 } => 0x8_0023,
        Atom(1) => 0x4B, Nil => !4, Small(-2) => !0x10,
    );
}

#[derive(NanBox, Clone, Debug, PartialEq)]
pub enum Wren {
    Number(f64),
    #[nanbox(tag = 0x7FFC_0000_0000_0001)]
    Null,
    #[nanbox(tag = 0x7FFC_0000_0000_0002)]
    Bool(bool),
    #[nanbox(tag = 0x7FFC_0000_0000_0004)]
    Undefined,
    #[nanbox(tag = 0xFFFC << 48, bits = 50)]
    Object(Gc),
}

#[derive(NanBox, Clone, Debug, PartialEq)]
pub enum Hermes {
    Number(f64),
    #[nanbox(tag = 0xFFF9 << 48)]
    Empty,
    #[nanbox(tag = 0xFFFA << 48, group = nullish)]
    Undefined,
    #[nanbox(tag = 0xFFFA_8000 << 32, group = nullish)]
    Null,
    #[nanbox(tag = 0xFFFB << 48, shift = 46)]
    Bool(bool),
    #[nanbox(tag = 0xFFFB_8000 << 32, bits = 29)]
    Symbol(u32),
    #[nanbox(tag = 0xFFFC << 48, shift = 8, bits = 32)]
    Char(char),
    #[nanbox(tag = 0xFFFD << 48, group = pointer)]
    Str(Gc),
    #[nanbox(tag = 0xFFFF << 48, bits = 47, group = pointer)]
    Object(Gc),
}

#[test]
fn nan_tags_and_address_widths() {
    check!(PackedWren, Wren: Undefined => 0x7FFC_0000_0000_0004, Bool(true) => 0x7FFC_0000_0000_0003,);
    check!(PackedHermes, Hermes:
        Bool(true) => 0xFFFB_4000 << 32, Symbol(5) => 0xFFFB_8000_0000_0005, Char('a') => 0xFFFC_0000_0000_6100,
        Null => 0xFFFA_8000 << 32,
    );
    #[cfg(all(target_pointer_width = "64", not(nanbox_wide_pointers)))]
    {
        check!(PackedWren, Wren: Object(gc((1 << 50) - 8)) => !7,);
        assert!(PackedWren::try_pack(Wren::Object(gc(1 << 50))).is_err());
        check!(PackedHermes, Hermes: Object(gc((1 << 47) - 8)) => 0xFFFF_7FFF_FFFF_FFF8,);
        assert!(PackedHermes::try_pack(Hermes::Object(gc(1 << 47))).is_err());
    }
}

#[test]
fn no_word_makes_an_invalid_char() {
    let read =
        |code: u64| PackedHermes::try_from_bits(0xFFFC << 48 | code << 8).map(|packed| packed.as_char());
    assert_eq!(read(0x10_FFFF), Some(Some(char::MAX)));
    assert_eq!([0xD800, 0xDFFF, 0x11_0000, 0x20_0061, 0x8000_0061].map(read), [None; 5]);
}

/// The tag is the high half, as a small signed number.
#[derive(NanBox, Clone, Debug, PartialEq)]
#[nanbox(offset = (0x7FF8_000C_u64 << 32).wrapping_neg())]
pub enum QuickJs {
    Float(f64),
    #[nanbox(tag = 0)]
    Int(i32),
    #[nanbox(tag = 1 << 32)]
    Bool(bool),
    #[nanbox(tag = 2 << 32)]
    Null,
    #[nanbox(tag = !0 << 32, bits = 32, group = counted)]
    Object(Gc),
    #[nanbox(tag = !10 << 32, bits = 32, group = counted)]
    BigDecimal(Gc),
}

/// An offset of 2^48, and payloads among the misaligned words of the bare pointer.
#[derive(NanBox, Clone, Debug, PartialEq)]
#[nanbox(offset = 1 << 48)]
pub enum OldJsc {
    #[nanbox(group = number)]
    Double(f64),
    #[nanbox(tag = 0xFFFF << 48, group = number)]
    Int(i32),
    #[nanbox(tag = 0)]
    Cell(Gc),
    #[nanbox(tag = 3)]
    Callee(Gc),
    #[nanbox(tag = 0x12, shift = 16)]
    SmallBigInt(i32),
    #[nanbox(tag = 2)]
    Null,
    #[nanbox(tag = 6)]
    Bool(bool),
}

#[test]
fn other_offsets() {
    check!(PackedQuickJs, QuickJs:
        Float(0.0) => 0x8007_FFF4 << 32, Int(-1) => 0xFFFF_FFFF, Bool(true) => 0x1_0000_0001,
        Object(gc(0x1000)) => 0xFFFF_FFFF_0000_1000, BigDecimal(gc(8)) => 0xFFFF_FFF5_0000_0008,
    );
    check!(PackedOldJsc, OldJsc:
        Double(0.0) => 1 << 48, Int(1) => 0xFFFF_0000_0000_0001, Cell(gc(0x1000)) => 0x1000,
        Callee(gc(0x1000)) => 0x1003, SmallBigInt(-1) => 0xFFFF_FFFF_0012, Bool(true) => 7,
    );
}

/// No float, and the tag in the top byte; one pointer is shifted up instead.
#[derive(NanBox, Clone, Debug, PartialEq)]
#[nanbox(encoding = tagged)]
pub enum HighTags {
    #[nanbox(tag = 0, bits = 56)]
    Int(i64),
    #[nanbox(tag = 1 << 56, bits = 48)]
    Object(Gc),
    #[nanbox(tag = 2 << 56 | 0xAB, bits = 48, shift = 8)]
    Shifted(Gc),
    #[nanbox(tag = 3 << 56, shift = 63)]
    Bool(bool),
}

#[test]
fn tags_in_the_top_byte() {
    check!(PackedHighTags, HighTags:
        Int(-1) => !0 >> 8, Object(gc(0x1000)) => 0x0100_0000_0000_1000,
        Shifted(gc(0x1000)) => 0x0200_0000_0010_00AB, Bool(true) => 0x83 << 56,
    );
}

#[test]
fn a_bool_may_be_any_bit_that_leaves_a_nan() {
    macro_rules! at {
        ($($bit:literal)*) => {$({
            #[derive(NanBox, Clone, Debug, PartialEq)]
            enum Flag {
                Float(f64),
                #[nanbox(tag = 0xFFFF_FFFF_FFFF_FFFF ^ 1 << $bit, shift = $bit)]
                Bool(bool),
            }
            check!(PackedFlag, Flag: Bool(true) => !0, Bool(false) => !(1 << $bit), Float(1.0) => 0x3FF << 52,);
        })*};
    }
    at!(0 31 32 47 50 63);
}

/// Constants in the words of both hardware NaNs.
#[derive(NanBox, Clone, Debug, PartialEq)]
#[nanbox(nan = 0x7FF8_0000_0000_0001)]
pub enum BothNans {
    Float(f64),
    #[nanbox(tag = 0x7FF8 << 48)]
    Arm,
    #[nanbox(tag = 0xFFF8 << 48)]
    Intel,
    #[nanbox(tag = 0xFFF9 << 48)]
    Int(i32),
}

/// A payload in the word of x86's NaN plus the offset.
#[derive(NanBox, Clone, Debug, PartialEq)]
#[nanbox(encoding = offset)]
pub enum OffsetNan {
    Float(f64),
    #[nanbox(tag = 0xFFFA << 48)]
    Intel(u32),
}

/// Two pinned variants among automatic ones.
macro_rules! mixed {
    ($encoding:ident, $int:expr, $nil:expr, $($float:tt)*) => {
        mod $encoding {
            use super::*;

            #[derive(NanBox, Clone, Debug, PartialEq)]
            #[nanbox(encoding = $encoding)]
            pub enum Mixed {
                #[nanbox($($float)*)]
                Float(f64),
                #[nanbox(tag = $int, shift = 8)]
                Int(i32),
                #[nanbox(tag = $nil)]
                Nil,
                Bool(bool),
                Char(char),
                Shared(Rc<Object>),
                Boxed(Box<Object>),
                #[nanbox(spill)]
                Text(String),
            }

            #[test]
            fn pins_mix_with_automatic_tags() {
                use Mixed::*;
                check!(PackedMixed, Mixed: Int(1) => $int | 0x100, Nil => $nil,);
                let owners = [Shared(Rc::default()), Boxed(Box::default()), Text("a".into())];
                for value in [Float(0.5), Bool(true), Char('é')].into_iter().chain(owners) {
                    assert_eq!(PackedMixed::pack(value.clone()).clone().unpack(), value);
                }
            }
        }
    };
}

mixed!(nan, 0xFFFD << 48, !0, group = real);
mixed!(offset, 0xFFFE << 48, 0, group = real);
mixed!(tagged, 1, 0, self_tag, spill);
