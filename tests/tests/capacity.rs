//! Enums with very many variants.

use nanbox_core::NanBox;
use nanbox_tests::probes::{Ledger, PACKED_SIZE, Token};
use seq_macro::seq;

/// Aligned to 8 on 32-bit targets too.
#[derive(Debug, PartialEq)]
#[repr(align(8))]
struct Object(Token);

seq!(N in 0..100 {
    #[derive(NanBox, Debug, PartialEq)]
    enum Pointers {
        #(P~N(Box<Object>),)*
        Float(f64),
        Int(i32),
        Unsigned(u32),
        Bool(bool),
        Nil,
        Undefined,
    }

    const POINTERS: [fn(Box<Object>) -> Pointers; 100] = [#(Pointers::P~N,)*];
});

// It is slow to build, and holds no pointer that would differ between platforms.
#[cfg(any(clippy, not(any(test_half = "first", test_half = "second"))))]
seq!(N in 0..333 {
    #[derive(NanBox, Clone, Copy, Debug)]
    enum Thousand {
        Float(f64),
        #(Constant~N, Int~N(i32), Char~N(char),)*
    }

    const THOUSAND: [Thousand; 1000] =
        [Thousand::Float(-0.5), #(Thousand::Constant~N, Thousand::Int~N(-N), Thousand::Char~N(char::MAX),)*];
});

#[test]
fn a_hundred_pointers_fit_beside_a_float_integers_and_constants() {
    let ledger = Ledger::new();
    let values = || {
        let pointers = POINTERS.map(|variant| variant(Box::new(Object(ledger.token()))));
        let numbers = [Pointers::Float(f64::NEG_INFINITY), Pointers::Int(-1), Pointers::Unsigned(u32::MAX)];
        pointers.into_iter().chain(numbers).chain([Pointers::Bool(true), Pointers::Nil, Pointers::Undefined])
    };
    for ((value, expected), kind) in values().zip(values()).zip(PointersKind::ALL) {
        let packed = PackedPointers::pack(value);
        assert_eq!((packed.kind(), packed.is_float()), (kind, kind == PointersKind::Float));
        packed.with(|lent| assert_eq!(*lent, expected));
    }
    assert_eq!((ledger.made.get(), ledger.live(), size_of::<PackedPointers>()), (200, 0, PACKED_SIZE));
}

#[test]
fn each_of_them_has_all_48_address_bits() {
    for variant in &PackedPointers::LAYOUT.variants[..100] {
        assert_eq!(variant.form().unwrap().payload | 7, (1 << 48) - 1, "{}", variant.name);
    }
}

#[test]
fn floats_stay_floats_when_tags_fill_the_nans() {
    for top in (0x7FF0..=0x7FFF).chain(0xFFF0..=0xFFFF) {
        let packed = PackedPointers::Float(f64::from_bits(top << 48 | 8));
        assert!(packed.float_add(&packed).unwrap().as_float().unwrap().is_nan());
    }
}

#[test]
#[cfg(any(clippy, not(any(test_half = "first", test_half = "second"))))]
fn a_thousand_variants_have_a_thousand_words() {
    let mut words = std::collections::HashSet::new();
    for (value, kind) in THOUSAND.into_iter().zip(ThousandKind::ALL) {
        let word = PackedThousand::pack(value).to_bits();
        let packed = PackedThousand::try_from_bits(word).unwrap();
        assert_eq!(packed.kind(), kind);
        assert_eq!(format!("{:?}", packed.view()), format!("{value:?}"));
        assert_eq!(format!("{:?}", packed.unpack()), format!("{value:?}"));
        words.insert(word);
    }
    assert_eq!(words.len(), 1000);
}
