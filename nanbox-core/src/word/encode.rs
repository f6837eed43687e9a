//! Works out the word of a value, without taking anything from it.
//!
//! A clone may get the word of its original, where it turns out to be the same. Saying so lets the
//! optimiser drop the checks and the tagging, and then see that most variants do the same.

use super::bits::Bits;
use super::coder::Coder;
use super::found::Found;
use super::schema::{Case, Nth, PlaceOf, Schema, VariantOf};
use super::storage::Stored;
use crate::error::Misfit;
use crate::payload::Raw;
use crate::payload::codec::Codec;

/// A word that owns what the encoded value does, so that whoever keeps it must forget that value.
pub(super) type Encoded = Result<Stored, Misfit>;

/// The word for the fields of variant `I`, which is not spilled whole.
///
/// # Safety
///
/// `place` points at live fields.
#[inline]
pub(super) unsafe fn encode_fields<E: Schema, C: Case<E, I>, const I: usize>(
    place: PlaceOf<C, E, I>,
    original: Option<Found<'_, E, C, I>>,
) -> Encoded {
    // SAFETY: the fields are live, and their classes are true by `Case`.
    let raw = attempt!(unsafe { C::Codec::to_raw(place) });
    // A new `Box` never has the address of the old one.
    if let (Some(original), false) = (original, const { C::Codec::SHAPE.unique }) {
        if let Some(stored) = same_word(original, raw) {
            return Ok(stored);
        }
    }
    Ok(attempt!(Coder::<Nth<E, I>>::encode(raw)).store::<E>())
}

/// The word for `raw`, if `original` has just that inline.
#[inline(always)]
pub(super) fn same_word<E: Schema, C: Case<E, I>, const I: usize>(
    original: Found<'_, E, C, I>,
    raw: Raw,
) -> Option<Stored> {
    if const { Nth::<E, I>::PLAN.heap.is_some() } && Coder::<Nth<E, I>>::is_on_heap(original.bits().word) {
        return None;
    }
    let old = original.raw();
    if const { Coder::<Nth<E, I>>::INLINE.pointer } {
        return if raw.ptr == old.ptr {
            Some(Bits { carrier: raw.ptr, ..original.bits() }.store::<E>())
        } else {
            None
        };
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

/// The word of a cell that has a copy of `value`: the original's, if both are the same shareable
/// pointer, and else a new one.
///
/// # Panics
///
/// Unless `value` is of variant `I`, and that is spilled whole.
#[inline]
pub(super) fn encode_spilled<E: Schema, C: Case<E, I>, const I: usize>(
    value: &E,
    original: Option<Found<'_, E, C, I>>,
) -> Encoded {
    assert!(Coder::<Nth<E, I>>::WHOLE && C::place(value).is_some());
    let cells = Coder::<Nth<E, I>>::CELLS;
    if let Some(original) = original.filter(|original| C::is_same_handle(original.spilled(), value)) {
        // SAFETY: by invariant 3 the original holds its cell.
        if unsafe { cells.holders(original.cell()) }.is_some_and(|holders| holders.try_add_one()) {
            return Ok(original.stored());
        }
    }
    // SAFETY: the cells of a variant that is spilled whole hold the enum.
    unsafe { cells.allocate::<E>(value) }.map(Bits::store::<E>)
}
