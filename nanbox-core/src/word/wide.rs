//! `wide = Handle`: an integer that does not fit goes behind a handle of the user's, and the word stays `Copy`.

use core::marker::PhantomData;
use core::mem::ManuallyDrop;
use core::ops::Deref;

use super::address::Address;
use super::coder::Coder;
use super::pack::try_pack;
use super::parts::{At, Start};
use super::schema::{Case, Of, Opener, PlaceOf, Schema, VariantOf};
use super::sets::{Wide, WordSet};
use super::tags::Tags;
use super::value::{Word, WordOf};
use crate::error::{Misfit, PackError};
use crate::layout::{Form, Storage};
use crate::payload::Raw;
use crate::payload::codec::Codec;
use crate::payload::parts::{Position, Sink};

/// The number behind a handle: the body of [`Schema::wide_number`].
///
/// # Safety
///
/// `raw` is that of a handle with the codec `H`, which is `Copy`.
#[inline(always)]
pub unsafe fn wide_number<H: Codec<Value: Deref<Target = i64>>>(raw: Raw) -> u64 {
    // SAFETY: the `Raw` came from `to_raw`, and a `Copy` value may exist twice.
    *unsafe { H::from_raw(raw) } as u64
}

/// The handle's `Raw`, if the word has one.
#[inline(always)]
fn raw_handle<E: Schema>(word: &WordOf<E>) -> Option<Raw> {
    if !Wide::<E>::contains(word.word()) {
        return None;
    }
    let form = E::LAYOUT.variants[Tags::<E>::part(word.word())].heap.as_ref()?;
    Some(Raw::from_ptr(Address::of::<E>(form).pointer(word.bits())))
}

/// The handle, if the word has one.
///
/// # Safety
///
/// `H` is the codec of the enum's handle.
#[inline]
pub unsafe fn wide_handle<E: Schema, H: Codec>(word: &WordOf<E>) -> Option<H::Value> {
    // SAFETY: by invariant 4 the `Raw` is that of a handle, which is `Copy`.
    raw_handle::<E>(word).map(|raw| unsafe { H::from_raw(raw) })
}

/// # Panics
///
/// If the value does not fit for another reason, or the address in the handle does not.
///
/// # Safety
///
/// `H` is the codec of the enum's handle.
#[inline(always)]
#[track_caller]
pub unsafe fn pack_in<E: Schema, H: Codec>(value: E, allocate: impl FnOnce(i64) -> H::Value) -> WordOf<E> {
    let allocate = |number: u64| {
        let handle = allocate(number as i64);
        // SAFETY: the place is that of a live handle.
        unsafe { H::to_raw(H::place(&handle)) }.ok()
    };
    // SAFETY: the `Raw` is that of a handle, which is `Copy`.
    match try_pack(value).or_else(|error| unsafe { widen(error, allocate) }) {
        Ok(word) => word,
        Err(error) => error.raise(),
    }
}

/// Packs a value that did not fit, if it has the number that the `old` word has behind its handle.
#[inline]
pub(super) fn keep_handle<E: Schema>(
    error: PackError<E>,
    old: &WordOf<E>,
) -> Result<WordOf<E>, PackError<E>> {
    // SAFETY: by invariant 4 the `Raw` is that of a handle.
    let same = |number| raw_handle::<E>(old).filter(|raw| unsafe { E::wide_number(*raw) } == number);
    // SAFETY: by invariant 4 the `Raw` is that of a handle, which is `Copy`.
    unsafe { widen(error, same) }
}

/// Packs a value that did not fit, if it is a wide integer and `handle` gives one for that.
///
/// # Safety
///
/// `handle` gives the `Raw` of one of the enum's handles.
#[cold]
unsafe fn widen<E: Schema>(
    error: PackError<E>,
    handle: impl FnOnce(u64) -> Option<Raw>,
) -> Result<WordOf<E>, PackError<E>> {
    let Some((number, address)) = E::open(error.value(), Finder::<E>(PhantomData)) else { return Err(error) };
    match handle(number).map(|raw| address.tag(raw.ptr)) {
        None => Err(error),
        Some(Err(misfit)) => Err(error.because(misfit)),
        Some(Ok(bits)) => {
            let _value = ManuallyDrop::new(error);
            // SAFETY: the bits are those of the value's wide leaf, with a handle.
            Ok(unsafe { Word::adopt(bits.store::<E>()) })
        }
    }
}

/// Gives the number of a value that may be wide, and where its words keep the handle.
struct Finder<E>(PhantomData<E>);

copy_for_any!(Finder<E>);

impl<E: Schema> Opener<E> for Finder<E> {
    type Output = Option<(u64, &'static Address)>;

    unsafe fn open<C: Case<E>>(self, _: &E, place: PlaceOf<C, E>) -> Self::Output {
        if Coder::<Of<E, C>>::WHOLE {
            return None;
        }
        // SAFETY: the caller points at live fields, whose classes are true by `Case`.
        unsafe { C::Codec::put::<_, Start<Of<E, C>>>(place, self) }.ok().flatten()
    }
}

impl<E: Schema> Sink for Finder<E> {
    type Output = Option<(u64, &'static Address)>;

    fn inline<P: Position>(self, raw: Raw, _: *const u8) -> Result<Self::Output, Misfit> {
        let address = const {
            &Address::of::<E>(if let Some(form) = &At::<E, P>::PLAN.heap { form } else { &Form::NONE })
        };
        Ok(matches!(At::<E, P>::PLAN.storage, Storage::Wide).then_some((raw.bits, address)))
    }

    fn spilled<P: Position>(self) -> Self::Output {
        None
    }
}
