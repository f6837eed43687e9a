//! The enum's [`Decoder`], and the storage of its table.

use super::schema::Schema;
use crate::layout::{Decoder, Depth, MAX_KEY_BITS};

/// Looks up the tags of `E`.
pub(super) struct Tags<E>(E);

impl<E: Schema> Tags<E> {
    const HAS_PARTS: bool = E::LAYOUT.own_variants() < E::LAYOUT.variants.len();

    /// The enum's own variant that has `word`, if a value has it and it is no bare float. Otherwise any variant.
    #[inline]
    pub(super) fn variant(word: u64) -> usize {
        Decoders::<E, false>::DECODER.variant(word)
    }

    /// The same, but for a word of a nested variant, the part that has it.
    #[inline]
    pub(super) fn part(word: u64) -> usize {
        if Self::HAS_PARTS { Decoders::<E, true>::DECODER.variant(word) } else { Self::variant(word) }
    }
}

/// The decoder of `E` for its own variants, or for their `PARTS`.
struct Decoders<E, const PARTS: bool>(E);

impl<E: Schema, const PARTS: bool> Decoders<E, PARTS> {
    const DEPTH: Depth = if PARTS { Depth::Part } else { Depth::Outer };
    const TABLE_LEN: usize = Decoder::table_len(E::LAYOUT);

    /// A constant cannot have a length that depends on `E`, so the table has one of a few.
    const DECODER: &'static Decoder<'static> = &Decoder::new(
        E::LAYOUT,
        Self::DEPTH,
        match Self::TABLE_LEN {
            0 => &[],
            1..=256 => Table::<E, PARTS, 0, 256>::ENTRIES,
            257..=4096 => Table::<E, PARTS, 256, 4096>::ENTRIES,
            _ => Table::<E, PARTS, 4096, { 1 << MAX_KEY_BITS }>::ENTRIES,
        },
    );
}

/// The decoder's table, if it has more than `MIN` entries and at most `MAX`.
struct Table<E, const PARTS: bool, const MIN: usize, const MAX: usize>(E);

impl<E: Schema, const PARTS: bool, const MIN: usize, const MAX: usize> Table<E, PARTS, MIN, MAX> {
    const ENTRIES: &'static [u16] = &{
        let (len, mut entries) = (Decoders::<E, PARTS>::TABLE_LEN, [0; MAX]);
        if MIN < len && len <= MAX {
            Decoder::fill(E::LAYOUT, Decoders::<E, PARTS>::DEPTH, &mut entries);
        }
        entries
    };
}
