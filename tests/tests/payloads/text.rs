//! Text inside the word.

use std::collections::HashSet;
use std::ptr;

use nanbox_core::{InlineBytes, InlineStr, NanBox};
use nanbox_tests::each_encoding;

use crate::assert_round_trips;

#[track_caller]
fn assert_inside<T>(holder: &T, bytes: &[u8]) {
    let (start, bytes) = (ptr::from_ref(holder).cast::<u8>(), bytes.as_ptr_range());
    assert!(start <= bytes.start && bytes.end <= start.wrapping_add(size_of::<T>()));
}

each_encoding!(
    #[derive(Clone, Debug, PartialEq)]
    enum Value {
        Float(f64),
        Str(InlineStr),
        Bytes(InlineBytes),
        Zero([u8; 0]),
        One([u8; 1]),
        Three([u8; 3]),
        Six([u8; 6]),
    }

    #[test]
    fn a_str_is_borrowed_from_the_word() {
        for text in ["", "\0", "a", "a\0", "abcdef", "\0\0\0\0\0\0", "ééé", "€€", "🦀ab", "\u{10FFFF}"]
        {
            let inline = InlineStr::new(text).unwrap();
            assert_round_trips!(PackedValue: Value::Str(inline));
            let packed = PackedValue::Str(inline);
            assert_eq!(packed.as_str(), Some(text));
            assert_inside(&packed, packed.as_str().unwrap().as_bytes());
        }
    }

    #[test]
    fn bytes_are_borrowed_from_the_word() {
        for all in [[1, 2, 3, 4, 5], [0; 5], [0xFF; 5]] {
            for bytes in (0..=5).map(|len| &all[..len]) {
                let inline = InlineBytes::new(bytes).unwrap();
                assert_round_trips!(PackedValue: Value::Bytes(inline));
                let packed = PackedValue::Bytes(inline);
                assert_eq!(packed.as_bytes(), Some(bytes));
                assert_inside(&packed, packed.as_bytes().unwrap());
            }
        }
    }

    #[test]
    fn an_array_is_borrowed_from_the_word() {
        assert_round_trips!(PackedValue:
            Value::Zero([]), Value::One([0xFF]), Value::Three([1, 2, 3]), Value::Six([0xFF; 6]));
        let (three, six) = (PackedValue::Three([1, 2, 3]), PackedValue::Six(*b"abcdef"));
        assert_eq!(six.as_six().unwrap(), b"abcdef");
        assert_inside(&three, three.as_three().unwrap());
        assert_inside(&six, six.as_six().unwrap());
    }
);

#[test]
fn shifted_text_is_still_borrowed() {
    #[derive(NanBox)]
    #[nanbox(encoding = tagged, niche)]
    enum Value {
        #[nanbox(tag = 1, shift = 16)]
        Str(InlineStr),
        #[nanbox(tag = 2, shift = 8)]
        Seven([u8; 7]),
    }
    assert_eq!(PackedValue::Str(InlineStr::new("abcde").unwrap()).as_str(), Some("abcde"));
    assert_eq!(PackedValue::Seven(*b"abcdefg").as_seven().unwrap(), b"abcdefg");
}

#[test]
fn too_long_is_an_error_and_never_a_cut() {
    let error = InlineStr::new("abcdeé").unwrap_err();
    assert_eq!((error.len, error.capacity), (7, 6));
    assert!(error.to_string().starts_with("7 bytes do not fit"), "{error}");
    assert!("abcdefg".parse::<InlineStr>().is_err());
    assert_eq!(InlineBytes::try_from(&[0; 256][..]).unwrap_err().len, 256);
    assert_eq!(InlineBytes::new(&[0; 6]).unwrap_err().capacity, 5);
}

#[test]
fn inline_text_orders_and_hashes_as_its_slice() {
    let mut texts = ["b", "", "a\0", "é", "a", "ab"];
    let mut inline = texts.map(|text| InlineStr::new(text).unwrap());
    texts.sort_unstable();
    inline.sort_unstable();
    assert_eq!(inline.each_ref().map(InlineStr::as_str), texts);
    assert!(HashSet::from(inline).contains("a\0"));
    assert_eq!(format!("{:>3}{}", inline[1], InlineStr::default()), "  a");
}
