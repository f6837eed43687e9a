//! `to_bits`, `try_from_bits` and `from_bits`.

use std::mem::ManuallyDrop;
use std::num::NonZeroU8;
use std::rc::Rc;

use nanbox_core::{InlineBytes, InlineStr, Payload};
use nanbox_tests::each_encoding;

#[derive(Payload, Clone, Copy, Debug, PartialEq)]
pub enum Sparse {
    Low = 1,
    High = 6,
}

/// The word of `tag` whose field is `field`.
fn word(tag: u64, payload: u64, field: u64) -> u64 {
    assert_eq!(field << payload.trailing_zeros() & !payload, 0, "{field:#x} is wider than the field");
    tag | field << payload.trailing_zeros()
}

each_encoding!(
    both_halves
    #[derive(Clone, Debug, PartialEq)]
    pub enum Value {
        Float(f64),
        Nil,
        #[nanbox(bits = 8)]
        Bool(bool),
        Char(char),
        Count(NonZeroU8),
        #[nanbox(bits = 40)]
        Extended(i8),
        Sparse(Sparse),
        Text(InlineStr),
        Bytes(InlineBytes),
        #[nanbox(bits = 32, spill)]
        Int(i64),
        Raw(*const u64),
        Shared(Rc<u64>),
        #[nanbox(spill)]
        Long(String),
    }

    use PackedValue as P;

    fn plain_values() -> [P; 9] {
        [
            P::Nil,
            P::Bool(true),
            P::Char(char::MAX),
            P::Count(NonZeroU8::MAX),
            P::Extended(-128),
            P::Sparse(Sparse::High),
            P::Text(InlineStr::new("é\0").unwrap()),
            P::Bytes(InlineBytes::new(b"\xFF\0").unwrap()),
            P::Int(-1),
        ]
    }

    fn pointers() -> [P; 4] {
        [P::Int(i64::MIN), P::Raw(&7), P::Shared(Rc::new(7)), P::Long("text".into())]
    }

    #[test]
    fn words_without_a_pointer_come_back() {
        for value in plain_values() {
            assert_eq!(P::try_from_bits(value.to_bits()), Some(value));
        }
    }

    #[test]
    fn a_float_comes_back_unless_it_is_on_the_heap() {
        let [common, rare] = [1.5, 1e200].map(|float| P::try_from_bits(P::Float(float).to_bits()));
        let on_heap = |float| P::LAYOUT.find(P::Float(float).to_bits()).is_some_and(|(_, form)| form.pointer);
        assert_eq!(common, (!on_heap(1.5)).then(|| P::Float(1.5)));
        assert_eq!(rare, (!TAGGED).then(|| P::Float(1e200)));
    }

    #[test]
    fn words_with_a_pointer_are_refused() {
        for value in pointers() {
            assert_eq!(P::try_from_bits(value.to_bits()), None, "{value:?}");
        }
    }

    #[test]
    fn invalid_payloads_are_refused() {
        let invalid = [
            word(P::BOOL_TAG, P::BOOL_PAYLOAD, 2),
            word(P::CHAR_TAG, P::CHAR_PAYLOAD, 0xD800),
            word(P::CHAR_TAG, P::CHAR_PAYLOAD, 0x11_0000),
            word(P::COUNT_TAG, P::COUNT_PAYLOAD, 0),
            word(P::EXTENDED_TAG, P::EXTENDED_PAYLOAD, 0x80),
            word(P::SPARSE_TAG, P::SPARSE_PAYLOAD, 0),
            word(P::SPARSE_TAG, P::SPARSE_PAYLOAD, 5),
            word(P::TEXT_TAG, P::TEXT_PAYLOAD, 0x8080_8080_8080),
            word(P::TEXT_TAG, P::TEXT_PAYLOAD, 0x6161_FFFF_6161),
            word(P::BYTES_TAG, P::BYTES_PAYLOAD, 6 << 40),
            word(P::BYTES_TAG, P::BYTES_PAYLOAD, 1 << 40 | 0x01_0101_0101),
        ];
        for word in invalid {
            assert_eq!(P::try_from_bits(word), None, "{word:#x}");
        }
    }

    #[test]
    fn from_bits_takes_over_what_the_word_owns() {
        let heap = allocation_counter::measure(|| {
            for value in plain_values().into_iter().chain(pointers()).chain([P::Float(1e200)]) {
                let expected = value.clone();
                let word = ManuallyDrop::new(value).to_bits();
                // SAFETY: the word came from `to_bits` of a value that is never dropped.
                assert_eq!(unsafe { P::from_bits(word) }, expected);
            }
        });
        assert_eq!(heap.count_current, 0);
    }
);

#[test]
fn niche_leaves_the_words_alone() {
    macro_rules! words_of {
        ($($module:ident)*) => {[$({
            use $module::PackedValue as P;
            [P::Nil, P::Float(-0.0), P::Int(-5), P::Raw(std::ptr::null())].map(|value| value.to_bits())
        }),*]};
    }
    assert_eq!(words_of!(nan offset), words_of!(nan_niche offset_niche));
}
