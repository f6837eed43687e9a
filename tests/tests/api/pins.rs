//! The attributes that decide words. Pinned words are a storage format: these never change.

use std::hint::black_box;
use std::ptr;

use nanbox_core::{DEFAULT_NAN, NanBox};

#[test]
fn floats_are_stored_as_they_are_by_default() {
    #[derive(NanBox)]
    enum Value {
        Float(f64),
        Nil,
    }
    const NAN: PackedValue = PackedValue::Float(-f64::NAN);
    assert_eq!(PackedValue::Float(-1.5).to_bits(), (-1.5_f64).to_bits());
    assert_eq!([NAN.to_bits(), DEFAULT_NAN], [0x7FF8_0000_0000_0000; 2]);
}

#[test]
fn offset_is_added_to_floats_and_leaves_a_pointer_bare() {
    #[derive(NanBox)]
    #[nanbox(encoding = offset)]
    enum Usual {
        Float(f64),
        Object(Box<u64>),
        Nil,
    }
    #[derive(NanBox)]
    #[nanbox(encoding = offset, offset = 7 << 48)]
    enum Chosen {
        Float(f64),
        Nil,
    }
    assert_eq!(PackedUsual::Float(1.0).to_bits(), 1.0_f64.to_bits() + (1 << 49));
    assert_eq!(PackedChosen::Float(1.0).to_bits(), 1.0_f64.to_bits() + (7 << 48));
    let object = PackedUsual::Object(Box::new(1));
    assert_eq!(object.to_bits(), ptr::from_ref(object.as_object().unwrap()).addr() as u64);
}

#[test]
fn nan_names_the_only_nan() {
    #[derive(NanBox)]
    #[nanbox(nan = 0xFFF8_0000_0000_0000)]
    enum Value {
        Float(f64),
        #[nanbox(tag = 0x7FF8_0000_0000_0000)]
        Nil,
    }
    let zero = PackedValue::Float(black_box(0.0));
    for nan in [PackedValue::Float(f64::NAN), zero.float_div(&zero).unwrap()] {
        assert_eq!(nan.to_bits(), 0xFFF8_0000_0000_0000);
    }
    assert!(PackedValue::try_from_bits(0x7FF8_0000_0000_0000).unwrap().is_nil());
}

#[test]
fn a_pin_on_a_hardware_nan_never_catches_a_result() {
    #[derive(NanBox)]
    enum Value {
        Float(f64),
        #[nanbox(tag = 0xFFF8_0000_0000_0000)]
        Int(i32),
    }
    let infinity = PackedValue::Float(black_box(f64::INFINITY));
    assert!(infinity.float_sub(&infinity).unwrap().as_float().unwrap().is_nan());
    assert!(infinity.float_sub(&PackedValue::Int(0)).is_none());
}

#[test]
fn signalling_opens_the_other_nans() {
    #[derive(NanBox, Debug, PartialEq)]
    #[nanbox(signalling)]
    enum Value {
        Float(f64),
        #[nanbox(tag = 0x7FF1_0000_0000_0000)]
        Int(i32),
    }
    let int = black_box(PackedValue::Int(5));
    assert_eq!((int.to_bits(), int.as_int()), (0x7FF1_0000_0000_0005, Some(5)));
    assert!(PackedValue::Float(f64::from_bits(int.to_bits())).is_float());
    assert_eq!(int.float_add(&PackedValue::Float(1.0)), None);
}

#[test]
fn pinned_and_automatic_variants_mix() {
    const BASE: u64 = 0xFFF9 << 48;
    const WIDTH: usize = 4;

    #[derive(NanBox, Clone, Copy, Debug, PartialEq)]
    enum Value {
        Float(f64),
        Automatic(u32),
        #[nanbox(tag = BASE)]
        Int(i32),
        #[nanbox(tag = BASE + (1 << 48) + 2, shift = 8 * 5)]
        Bool(bool),
        #[nanbox(tag = 0xFFFF << 48, bits = WIDTH * 3)]
        Narrow(i32),
        #[nanbox(tag = 0xFFFE << 48, bits = 48)]
        Signed(i8),
        #[nanbox(tag = 0xFFFD << 48, bits = 48)]
        Unsigned(u8),
        #[nanbox(tag = 0xFFFC << 48)]
        Fields(u8, i8, bool),
        Nil,
    }
    for (value, word) in [
        (Value::Int(-2), 0xFFF9_0000_FFFF_FFFE),
        (Value::Bool(true), 0xFFFA_0100_0000_0002),
        (Value::Narrow(-2), 0xFFFF_0000_0000_0FFE),
        (Value::Signed(-2), 0xFFFE_FFFF_FFFF_FFFE),
        (Value::Unsigned(0xFE), 0xFFFD_0000_0000_00FE),
        (Value::Fields(0x12, -2, true), 0xFFFC_0000_0001_FE12),
    ] {
        assert_eq!(PackedValue::pack(value).to_bits(), word, "{value:?}");
        assert_eq!(PackedValue::try_from_bits(word).unwrap().unpack(), value);
    }
    for value in [Value::Automatic(0), Value::Automatic(u32::MAX), Value::Nil] {
        assert_eq!(PackedValue::pack(value).unpack(), value);
    }
}

#[test]
fn the_heap_form_has_its_own_pin() {
    #[derive(NanBox)]
    #[nanbox(encoding = tagged)]
    enum Value {
        #[nanbox(bits = 63, spill, tag = 1, shift = 1, heap_tag = 2)]
        Int(i64),
    }
    assert_eq!(PackedValue::Int(-3).to_bits().cast_signed(), -5);
    let large = PackedValue::Int(i64::MAX);
    assert_eq!((PackedValue::INT_HEAP_TAG, large.to_bits() & PackedValue::INT_HEAP_MASK), (2, 2));
    assert_eq!(PackedValue::INT_HEAP_PAYLOAD, !PackedValue::INT_HEAP_MASK);
    assert_eq!(large.as_int(), Some(i64::MAX));
}

#[test]
fn bits_and_heap_bits_set_the_width_of_an_address() {
    #[derive(NanBox)]
    enum Value {
        Float(f64),
        #[nanbox(bits = 32, spill, heap_bits = 49, heap_tag = 0xFFFA << 48)]
        Int(i64),
        #[nanbox(bits = 50, tag = 0xFFFC << 48)]
        Address(*const u8),
    }
    assert_eq!(PackedValue::ADDRESS_PAYLOAD, (1 << 50) - 1);
    assert_eq!(PackedValue::INT_HEAP_PAYLOAD.leading_zeros(), 64 - 49);
    assert_eq!(PackedValue::Address(ptr::without_provenance(0x1235)).to_bits(), 0xFFFC_0000_0000_1235);
    assert_eq!(PackedValue::Int(i64::MIN).as_int(), Some(i64::MIN));
}

#[test]
fn niche_changes_neither_pinned_words_nor_floats() {
    #[derive(NanBox)]
    #[nanbox(niche)]
    enum Value {
        Float(f64),
        #[nanbox(tag = 0xFFF9 << 48)]
        Int(i32),
    }
    assert_eq!(PackedValue::Int(-2).to_bits(), 0xFFF9_0000_FFFF_FFFE);
    assert_eq!(PackedValue::Float(0.0).to_bits(), 0);
    assert_eq!(PackedValue::try_from_bits(0).unwrap().as_float(), Some(0.0));
}

#[test]
fn a_null_pointer_can_be_the_zero_word_of_another_variant() {
    #[derive(NanBox, Clone, Debug, PartialEq)]
    enum Value {
        Float(f64),
        #[nanbox(tag = 0xFFFC << 48)]
        Pointer(Option<std::rc::Rc<u64>>),
        #[nanbox(tag = 0xFFFC << 48, bits = 2)]
        Small(std::num::NonZeroU8),
    }
    let (null, small) = (PackedValue::Pointer(None), PackedValue::Small(std::num::NonZeroU8::MIN));
    assert_eq!(null, null.clone());
    assert_ne!(null, small);
    assert_eq!((null.is_pointer(), null.is_small(), small.is_pointer()), (true, false, false));
}
