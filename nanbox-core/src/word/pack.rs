//! From the enum, or from one variant's fields, to the word.

use core::mem::ManuallyDrop;

use super::coder::Coder;
use super::encode::{encode_fields, encode_nested, encode_spilled};
use super::found::Found;
use super::parts::fields_of;
use super::schema::{Case, Fields, Of, Opener, PlaceOf, Schema, VariantOf};
use super::storage::Stored;
use super::value::{Word, WordOf};
use crate::error::{Misfit, PackError};
use crate::payload::codec::Codec;

/// Where a value came from.
pub(super) trait Origin<E: Schema> {
    /// The word that the value is a clone of, if that is of the variant `C`.
    fn original<C: Case<E>>(&self) -> Option<Found<'_, E, C>>;
}

/// The origin of a value that is no clone.
struct Fresh;

impl<E: Schema> Origin<E> for Fresh {
    #[inline(always)]
    fn original<C: Case<E>>(&self) -> Option<Found<'_, E, C>> {
        None
    }
}

/// Gives the word of a value, or the name of its variant and why that does not fit. `COMPARE` is as for
/// [`encode_fields`].
struct Encode<O, const COMPARE: bool>(O);

impl<E: Schema, O: Origin<E>, const COMPARE: bool> Opener<E> for Encode<O, COMPARE> {
    type Output = Result<Stored, (&'static str, Misfit)>;

    #[inline]
    unsafe fn open<C: Case<E>>(self, value: &E, place: PlaceOf<C, E>) -> Self::Output {
        let original =
            if const { COMPARE || Coder::<Of<E, C>>::WHOLE } { self.0.original::<C>() } else { None };
        let encoded = if Coder::<Of<E, C>>::WHOLE {
            encode_spilled(value, original)
        } else if Of::<E, C>::IS_NESTED {
            // SAFETY: the caller points `place` at the fields of `value`.
            unsafe { encode_nested::<E, C>(value, place) }
        } else {
            // SAFETY: the caller points `place` at the fields of `value`.
            unsafe { encode_fields::<E, C, COMPARE>(place, original) }
        };
        match encoded {
            Ok(stored) => Ok(stored),
            Err(misfit) => Err((Of::<E, C>::PLAN.name, misfit)),
        }
    }
}

#[inline(always)]
pub(super) fn try_pack_from<E: Schema, O: Origin<E>, const COMPARE: bool>(
    value: E,
    origin: O,
) -> Result<WordOf<E>, PackError<E>> {
    let value = ManuallyDrop::new(value);
    match E::open(&value, Encode::<O, COMPARE>(origin)) {
        // SAFETY: the word is that of the value, which is never dropped.
        Ok(stored) => Ok(unsafe { Word::adopt(stored) }),
        Err((name, misfit)) => Err(PackError::new(ManuallyDrop::into_inner(value), name, misfit)),
    }
}

/// # Errors
///
/// If the value does not fit.
#[inline]
pub fn try_pack<E: Schema>(value: E) -> Result<WordOf<E>, PackError<E>> {
    try_pack_from::<E, _, false>(value, Fresh)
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

/// The constructor of the variant `C`.
///
/// # Panics
///
/// If the fields do not fit.
#[inline(always)]
#[track_caller]
pub fn construct<E: Schema, C: Case<E>>(fields: Fields<C, E>) -> WordOf<E> {
    construct_from::<E, C, false>(fields, None)
}

/// [`construct`] for fields that may be a clone of those of `original`. `COMPARE` is as for [`encode_fields`].
#[inline]
#[track_caller]
pub(super) fn construct_from<E: Schema, C: Case<E>, const COMPARE: bool>(
    fields: Fields<C, E>,
    original: Option<Found<'_, E, C>>,
) -> WordOf<E> {
    if Coder::<Of<E, C>>::WHOLE {
        return construct_spilled(C::build(fields), original);
    } else if Of::<E, C>::IS_NESTED {
        return construct_nested::<E, C>(fields);
    }
    let fields = ManuallyDrop::new(fields);
    // SAFETY: the place is that of live fields.
    match unsafe { encode_fields::<E, C, COMPARE>(C::Codec::place(&fields), original) } {
        // SAFETY: the word is that of the fields, which are never dropped.
        Ok(stored) => unsafe { Word::adopt(stored) },
        Err(misfit) => {
            PackError::new(ManuallyDrop::into_inner(fields), Of::<E, C>::PLAN.name, misfit).raise()
        }
    }
}

/// [`construct`] for a nested variant.
#[inline]
#[track_caller]
fn construct_nested<E: Schema, C: Case<E>>(fields: Fields<C, E>) -> WordOf<E> {
    let value = ManuallyDrop::new(C::build(fields));
    // SAFETY: the place is that of the fields of `value`.
    match unsafe { encode_nested::<E, C>(&value, fields_of::<E, C>(&value)) } {
        // SAFETY: the word is that of the value, which is never dropped.
        Ok(stored) => unsafe { Word::adopt(stored) },
        Err(misfit) => PackError::new(ManuallyDrop::into_inner(value), Of::<E, C>::PLAN.name, misfit).raise(),
    }
}

/// [`construct`] for a variant that is spilled whole.
///
/// # Panics
///
/// If the address of the cell does not fit, or `value` is not of the variant `C` or that is not spilled whole.
#[inline]
#[track_caller]
pub fn construct_spilled<E: Schema, C: Case<E>>(value: E, original: Option<Found<'_, E, C>>) -> WordOf<E> {
    let value = ManuallyDrop::new(value);
    match encode_spilled(&*value, original) {
        // SAFETY: the word is that of the value, which is never dropped.
        Ok(stored) => unsafe { Word::adopt(stored) },
        Err(misfit) => PackError::new(ManuallyDrop::into_inner(value), Of::<E, C>::PLAN.name, misfit).raise(),
    }
}
