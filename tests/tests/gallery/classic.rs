//! The faults that the classic layouts have when they are written by hand.

use std::hint::black_box;
use std::ptr;

use gallery::classic::{second_quiet_bit, sign_bit, signalling_index};
use nanbox_core::InlineBytes;

#[test]
fn sign_bit_infinities_are_not_null() {
    for infinity in [f64::INFINITY, f64::NEG_INFINITY] {
        let packed = sign_bit::PackedValue::Float(black_box(infinity));
        assert!(!packed.is_null() && !packed.is_pointer());
        assert_eq!(packed.as_float(), Some(infinity));
    }
}

#[test]
fn sign_bit_hardware_nan_is_not_a_null_pointer() {
    use sign_bit::PackedValue;

    let nan = black_box(0.0_f64) / black_box(0.0);
    for nan in [nan, -nan] {
        assert!(PackedValue::Float(nan).as_float().unwrap().is_nan());
    }
    let null = PackedValue::Pointer(ptr::null());
    assert_eq!(null.to_bits(), 0xFFF8 << 48);
    assert_eq!((null.as_pointer(), null.as_float()), (Some(ptr::null()), None));
    assert_eq!(PackedValue::try_from_bits(0xFFF8 << 48), None);
}

#[test]
fn sign_bit_strings_are_borrowed_in_place() {
    use sign_bit::PackedValue;

    let start = if cfg!(target_endian = "big") { 2 } else { 0 };
    let six = PackedValue::Six(*b"ab\0def");
    let text = six.as_six().unwrap();
    assert_eq!((text, text.as_ptr().addr() - ptr::from_ref(&six).addr()), (&b"ab\0def"[..], start));

    // The length is bits 40 to 47, which big endian stores before the text.
    let short = PackedValue::Short(InlineBytes::new(b"a\0").unwrap());
    let text = short.as_short().unwrap();
    assert_eq!((text, text.as_ptr().addr() - ptr::from_ref(&short).addr()), (&b"a\0"[..], start / 2 * 3));
    assert!(six.is_string() && short.is_string() && !PackedValue::Int(0).is_string());
}

#[test]
fn second_quiet_bit_negative_integers_keep_their_tag() {
    for int in [-1, i32::MIN] {
        let packed = second_quiet_bit::PackedValue::Int(black_box(int));
        assert_eq!((packed.to_bits() >> 32, packed.as_int()), (0x7FFC_0000, Some(int)));
        assert!(!packed.is_pointer());
    }
}

#[test]
fn second_quiet_bit_nans_with_bit_50_stay_floats() {
    for bits in [0x7FFC_0000_0000_0019, 0x7FFE << 48, 0xFFFC_0000_0000_1000, 0xFFFE_0000_0000_1000] {
        let packed = second_quiet_bit::PackedValue::Float(f64::from_bits(black_box(bits)));
        assert!(packed.as_float().unwrap().is_nan() && !packed.is_int() && !packed.is_pointer());
    }
}

/// Only 32-bit x86 would quiet them.
#[test]
fn signalling_words_survive_a_call() {
    use signalling_index::PackedValue;

    #[inline(never)]
    fn pass(value: PackedValue) -> PackedValue {
        black_box(value)
    }

    assert_eq!(pass(PackedValue::Nil).to_bits(), 0xFFF0_0001_0000_0000);
    assert_eq!(pass(PackedValue::List(9)).to_bits(), 0xFFF0_0005_0000_0009);
}
