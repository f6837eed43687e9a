//! A big-endian machine reads the same half of the word as a little-endian one.

use nanbox_core::{InlineBytes, InlineStr};
use nanbox_tests::each_encoding;

fn field(word: u64, payload: u64) -> u64 {
    (word & payload) >> payload.trailing_zeros()
}

each_encoding!(
    enum Value {
        Float(f64),
        Bool(bool),
        Int(u32),
        Char(char),
        Str(InlineStr),
        Bytes(InlineBytes),
        Array([u8; 4]),
        Boxed(Box<u64>),
    }

    use PackedValue as P;

    #[test]
    fn numbers_have_the_same_field_everywhere() {
        assert_eq!(field(P::Bool(true).to_bits(), P::BOOL_PAYLOAD), 1);
        assert_eq!(field(P::Int(0x0102_0304).to_bits(), P::INT_PAYLOAD), 0x0102_0304);
        assert_eq!(field(P::Char('🦀').to_bits(), P::CHAR_PAYLOAD), 0x1F980);
    }

    #[test]
    fn every_payload_reads_back_in_order() {
        assert_eq!([true, false].map(|bool| P::Bool(bool).as_bool()), [Some(true), Some(false)]);
        assert_eq!(P::Int(0x0102_0304).as_int(), Some(0x0102_0304));
        assert_eq!(P::Char('🦀').as_char(), Some('🦀'));
        assert_eq!(P::Str(InlineStr::new("abé").unwrap()).as_str(), Some("abé"));
        assert_eq!(P::Bytes(InlineBytes::new(&[1, 2, 3]).unwrap()).as_bytes().unwrap(), [1, 2, 3]);
        assert_eq!(P::Array([1, 2, 3, 4]).as_array().unwrap(), &[1, 2, 3, 4]);
        assert_eq!(P::Boxed(Box::new(0x0102_0304_0506_0708)).as_boxed(), Some(&0x0102_0304_0506_0708));
    }
);

#[test]
fn text_in_a_wider_field_is_viewed_from_its_first_byte() {
    #[derive(nanbox_core::NanBox)]
    #[nanbox(encoding = tagged)]
    enum Value {
        Text(#[nanbox(bits = 56)] InlineStr),
        Bytes(#[nanbox(bits = 40)] [u8; 3]),
        #[nanbox(bits = 40)]
        More([u8; 3]),
    }
    assert_eq!(PackedValue::Text(InlineStr::new("abcdé").unwrap()).as_text(), Some("abcdé"));
    assert_eq!(PackedValue::Bytes(*b"abc").as_bytes(), Some(&b"abc"[..]));
    assert_eq!(PackedValue::More(*b"abc").as_more(), Some(&b"abc"[..]));
}
