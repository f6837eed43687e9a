//! The enum's [`Decoder`], and the storage of its table.

use super::schema::Schema;
use crate::layout::{Decoder, MAX_KEY_BITS};

/// Looks up the tags of `E`.
pub(super) struct Tags<E>(E);

impl<E: Schema> Tags<E> {
    /// A constant cannot have a length that depends on `E`, so the table has one of a few.
    const DECODER: &'static Decoder<'static> = &Decoder::new(
        E::LAYOUT,
        match Decoder::table_len(E::LAYOUT) {
            0 => &[],
            1..=256 => Table::<E, 0, 256>::ENTRIES,
            257..=4096 => Table::<E, 256, 4096>::ENTRIES,
            _ => Table::<E, 4096, { 1 << MAX_KEY_BITS }>::ENTRIES,
        },
    );

    /// The variant of `word`, if a value has it and it is no bare float. Otherwise any variant.
    #[inline]
    pub(super) fn variant(word: u64) -> usize {
        Self::DECODER.variant(word)
    }
}

/// The decoder's table, if it has more than `MIN` entries and at most `MAX`.
struct Table<E, const MIN: usize, const MAX: usize>(E);

impl<E: Schema, const MIN: usize, const MAX: usize> Table<E, MIN, MAX> {
    const ENTRIES: &'static [u16] = &{
        let (len, mut entries) = (Decoder::table_len(E::LAYOUT), [0; MAX]);
        if MIN < len && len <= MAX {
            Decoder::fill(E::LAYOUT, &mut entries);
        }
        entries
    };
}
