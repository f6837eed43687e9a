//! Works out the word of a value, without taking anything from it.
//!
//! A clone may get the word of its original, where it turns out to be the same. Saying so lets the
//! optimiser drop the checks and the tagging, and then see that most variants do the same.

use super::bits::Bits;
use super::coder::Coder;
use super::found::Found;
use super::parts::{Destination, destination};
use super::schema::{Case, Of, PlaceOf, Schema, VariantOf};
use super::storage::Stored;
use crate::error::Misfit;
use crate::payload::Raw;
use crate::payload::codec::Codec;

/// A word that owns what the encoded value does, so that whoever keeps it must forget that value.
pub(super) type Encoded = Result<Stored, Misfit>;

/// The word for the fields of a variant that is not spilled whole. It is compared with `original`
/// only if `COMPARE`, so that the compiler need not even look at that code otherwise.
///
/// # Safety
///
/// `place` points at live fields.
#[inline]
pub(super) unsafe fn encode_fields<E: Schema, C: Case<E>, const COMPARE: bool>(
    place: PlaceOf<C, E>,
    original: Option<Found<'_, E, C>>,
) -> Encoded {
    // SAFETY: the fields are live, and their classes are true by `Case`.
    let raw = attempt!(unsafe { C::Codec::to_raw(place) });
    // A new `Box` never has the address of the old one.
    if const { COMPARE && !C::Codec::SHAPE.unique } {
        if let Some(original) = original {
            if let Some(stored) = same_word(original, raw) {
                return Ok(stored);
            }
        }
    }
    Ok(attempt!(Coder::<Of<E, C>>::encode(raw)).store::<E>())
}

/// The word for a value of a nested variant.
///
/// # Safety
///
/// `value` is of the variant `C`, and `place` points at its fields.
#[inline]
pub(super) unsafe fn encode_nested<E: Schema, C: Case<E>>(value: &E, place: PlaceOf<C, E>) -> Encoded {
    // SAFETY: the fields are live.
    match attempt!(unsafe { destination::<E, C>(place) }) {
        Destination::Word(bits) => Ok(bits.store::<E>()),
        // SAFETY: these are the cells of a part that is spilled whole, which hold the enum.
        Destination::Cell(cells) => unsafe { cells.allocate::<E>(value) }.map(Bits::store::<E>),
    }
}

/// The word for `raw`, if `original` has just that inline.
#[inline(always)]
pub(super) fn same_word<E: Schema, C: Case<E>>(original: Found<'_, E, C>, raw: Raw) -> Option<Stored> {
    if const { Of::<E, C>::PLAN.heap.is_some() } && Coder::<Of<E, C>>::is_on_heap(original.bits().word) {
        return None;
    }
    if const { Coder::<Of<E, C>>::INLINE.pointer } {
        let mut bits = original.bits();
        if raw.ptr != Coder::<Of<E, C>>::ADDRESS.pointer(bits) {
            return None;
        }
        // Two pointers with one address can differ in provenance.
        bits.carrier = raw.ptr;
        return Some(bits.store::<E>());
    }
    let old = original.raw();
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
/// Unless `value` is of the variant `C`, and that is spilled whole.
#[inline]
pub(super) fn encode_spilled<E: Schema, C: Case<E>>(value: &E, original: Option<Found<'_, E, C>>) -> Encoded {
    assert!(Coder::<Of<E, C>>::WHOLE && C::place(value).is_some());
    let cells = Coder::<Of<E, C>>::CELLS;
    if let Some(original) = original.filter(|original| C::is_same_handle(original.spilled(), value)) {
        // SAFETY: by invariant 3 the original holds its cell.
        if unsafe { cells.holders(original.cell()) }.is_some_and(|holders| holders.try_add_one()) {
            return Ok(original.stored());
        }
    }
    // SAFETY: the cells of a variant that is spilled whole hold the enum.
    unsafe { cells.allocate::<E>(value) }.map(Bits::store::<E>)
}
