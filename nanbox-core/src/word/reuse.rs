//! Lets a clone have the word of its original, where it turns out to be the same.

use super::bits::Bits;
use super::coder::Coder;
use super::found::Found;
use super::schema::{Case, Nth, PlaceOf, Schema};
use super::storage::Stored;
use crate::payload::codec::Codec;

/// Bits for the fields at `place`, if they are stored inline just as `original` is. Saying so lets the
/// optimiser drop the checks and the tagging, and then see that most variants do the same.
///
/// # Safety
///
/// `place` points at live fields.
#[inline]
pub(super) unsafe fn same_word<E: Schema, C: Case<E, I>, const I: usize>(
    original: Found<'_, E, C, I>,
    place: PlaceOf<C, E, I>,
) -> Option<Stored> {
    let bits = original.bits();
    if Coder::<Nth<E, I>>::is_on_heap(bits.word) {
        return None;
    }
    // SAFETY: the fields are live, and their classes are true by `Case`.
    let Ok(raw) = (unsafe { C::Codec::to_raw(place) }) else { return None };
    let old = original.raw();
    if const { Coder::<Nth<E, I>>::INLINE.pointer } {
        return if raw.ptr == old.ptr { Some(Bits { carrier: raw.ptr, ..bits }.store::<E>()) } else { None };
    }
    // The optimiser recognises the two numbers as one only at the width of their type.
    let same = if const { C::Codec::SHAPE.significant == 1 } {
        (raw.bits != 0) == (old.bits != 0)
    } else if const { C::Codec::SHAPE.significant <= 32 } {
        raw.bits as u32 == old.bits as u32
    } else {
        raw.bits == old.bits
    };
    if same { Some(original.stored()) } else { None }
}

/// Makes `clone` one more holder of the cell of `original`, if it is the same shareable pointer.
#[inline]
pub(super) fn same_cell<E: Schema, C: Case<E, I>, const I: usize>(
    original: Found<'_, E, C, I>,
    clone: &E,
) -> Option<Stored> {
    // SAFETY: by invariant 3 the original holds its cell, if the variant's cells have holders.
    let holders = unsafe { Coder::<Nth<E, I>>::CELLS.holders(original.cell()) }?;
    (C::is_same_handle(original.spilled(), clone) && holders.try_add_one()).then(|| original.stored())
}
