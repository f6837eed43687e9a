//! A packed type behind plain functions, so that one test can loop over many.

use nanbox_core::Layout;
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

pub struct Subject {
    pub name: &'static str,
    pub layout: Layout,
    /// `try_from_bits`.
    pub read: fn(u64) -> Option<Seen>,
}

/// What a packed value said of itself.
#[derive(Debug, PartialEq)]
pub struct Seen {
    pub word: u64,
    pub variant: usize,
    pub debug: String,
}

/// The [`Seen`] of a packed value.
macro_rules! seen {
    ($packed:expr) => {{
        let packed = &$packed;
        let (word, variant) = (packed.to_bits(), packed.kind() as usize);
        $crate::subject::Seen { word, variant, debug: format!("{packed:?}") }
    }};
}

/// The [`Subject`] of a packed type.
macro_rules! subject {
    ($Packed:ty) => {
        $crate::subject::Subject {
            name: stringify!($Packed),
            layout: <$Packed>::LAYOUT,
            read: |word| {
                let packed = <$Packed>::try_from_bits(word)?;
                let seen = $crate::subject::seen!(packed);
                assert_eq!(<$Packed>::pack(packed.unpack()).to_bits(), seen.word, "repacking {word:#x}");
                Some(seen)
            },
        }
    };
}
pub(crate) use {seen, subject};

/// The same random numbers on every run, of every width and both signs.
pub fn numbers() -> impl Iterator<Item = u64> {
    let mut rng = TestRng::deterministic_rng(RngAlgorithm::XorShift);
    std::iter::repeat_with(move || match rng.next_u32() % 128 {
        shift @ 0..64 => (rng.next_u64() as i64 >> shift) as u64,
        _ => rng.next_u64(),
    })
}

/// Random words, NaNs of every kind, and each variant's words with a bit or two flipped.
pub fn words_near(layout: &Layout) -> Vec<u64> {
    let mut words: Vec<u64> = numbers().take(300).collect();
    for top in (0x7FF0..=0x7FFF).chain(0xFFF0..=0xFFFF_u64) {
        let floats = [0, 1, 1 << 47, (1 << 48) - 1].map(|low| top << 48 | low);
        words.extend(floats.map(|bits| bits.wrapping_add(layout.encoding.offset())));
    }
    let mut random = numbers();
    for form in layout.variants.iter().flat_map(|variant| variant.inline.iter().chain(&variant.heap)) {
        words.extend([form.tag, form.tag | form.payload, form.tag.wrapping_sub(1)]);
        for (bit, number) in (0..64).zip(&mut random) {
            let word = form.tag | number << form.shift & form.payload;
            words.extend([word, word ^ 1 << bit, form.tag ^ 1 << bit]);
        }
    }
    words
}
