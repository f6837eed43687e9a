//! From the enum, or from one variant's fields, to the word.

use core::mem::ManuallyDrop;

use super::bits::Bits;
use super::coder::Coder;
use super::schema::{Case, Fields, Nth, Opener, PlaceOf, Schema, VariantOf, WordOf};
use super::storage::Stored;
use super::value::Word;
use crate::error::{Misfit, PackError};
use crate::payload::codec::Codec;

/// Bits that own what the encoded value does, so that whoever keeps them must forget that value.
/// Or else the name of the variant that did not fit, and why.
pub(super) type Encoded = Result<Stored, (&'static str, Misfit)>;

/// Encodes a value, without taking anything from it.
pub(super) struct Encode;

impl<E: Schema> Opener<E> for Encode {
    type Output = Encoded;

    #[inline]
    unsafe fn open<C: Case<E, I>, const I: usize>(self, value: &E, place: PlaceOf<C, E, I>) -> Encoded {
        if Coder::<Nth<E, I>>::WHOLE {
            return spill::<E, I>(value);
        }
        // SAFETY: `place` points at the fields of `value`, whose classes are true by `Case`.
        let encoded = unsafe { C::Codec::to_raw(place) }.and_then(Coder::<Nth<E, I>>::encode);
        encoded.map(Bits::store::<E>).map_err(|misfit| (Nth::<E, I>::PLAN.name, misfit))
    }
}

/// Copies `value` to a new cell of variant `I`. The bits are valid if it is of that variant.
///
/// # Panics
///
/// Unless the variant is spilled whole.
#[inline]
pub(super) fn spill<E: Schema, const I: usize>(value: &E) -> Encoded {
    assert!(Coder::<Nth<E, I>>::WHOLE);
    // SAFETY: the cells of a variant that is spilled whole hold the enum.
    unsafe { Coder::<Nth<E, I>>::CELLS.allocate::<E>(value) }
        .map(Bits::store::<E>)
        .map_err(|misfit| (Nth::<E, I>::PLAN.name, misfit))
}

/// Hands `value` over to the bits that `encode` makes of it.
///
/// # Safety
///
/// `encode` gives the bits of the value that it is shown.
#[inline(always)]
pub(super) unsafe fn pack_by<E: Schema>(
    value: E,
    encode: impl FnOnce(&E) -> Encoded,
) -> Result<WordOf<E>, PackError<E>> {
    let value = ManuallyDrop::new(value);
    match encode(&value) {
        // SAFETY: the bits are those of the value, which is never dropped.
        Ok(bits) => Ok(unsafe { Word::adopt(bits) }),
        Err((name, misfit)) => Err(PackError::new(ManuallyDrop::into_inner(value), name, misfit)),
    }
}

/// # Errors
///
/// If the value does not fit.
#[inline]
pub fn try_pack<E: Schema>(value: E) -> Result<WordOf<E>, PackError<E>> {
    // SAFETY: `Encode` gives the bits of the value that is opened.
    unsafe { pack_by(value, |value| E::open(value, Encode)) }
}

/// # Panics
///
/// If the value does not fit.
#[inline]
#[track_caller]
pub fn pack<E: Schema>(value: E) -> WordOf<E> {
    match try_pack(value) {
        Ok(word) => word,
        Err(error) => error.raise(),
    }
}

/// The constructor of variant `I`.
///
/// # Panics
///
/// If the fields do not fit.
#[inline]
#[track_caller]
pub fn construct<E: Schema, C: Case<E, I>, const I: usize>(fields: Fields<C, E, I>) -> WordOf<E> {
    if Coder::<Nth<E, I>>::WHOLE {
        return construct_spilled::<E, C, I>(C::build(fields));
    }
    let fields = ManuallyDrop::new(fields);
    // SAFETY: the fields are live, and their classes are true by `Case`.
    let misfit = match unsafe { C::Codec::to_raw(C::Codec::place(&fields)) } {
        Ok(raw) => match Coder::<Nth<E, I>>::encode(raw) {
            // SAFETY: the bits are those of the fields, which are never dropped.
            Ok(bits) => return unsafe { Word::adopt(bits.store::<E>()) },
            Err(misfit) => misfit,
        },
        Err(misfit) => misfit,
    };
    drop(ManuallyDrop::into_inner(fields));
    misfit.raise(Nth::<E, I>::PLAN.name)
}

/// The constructor of variant `I`, which is spilled whole.
///
/// # Panics
///
/// If the address of the cell does not fit, or `value` is of another variant.
#[inline]
#[track_caller]
pub fn construct_spilled<E: Schema, C: Case<E, I>, const I: usize>(value: E) -> WordOf<E> {
    assert!(C::place(&value).is_some());
    // SAFETY: the value is of this variant, and `spill` moves it to a cell of that.
    match unsafe { pack_by(value, spill::<E, I>) } {
        Ok(word) => word,
        Err(error) => error.raise(),
    }
}
