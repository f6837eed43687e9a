//! Tests, borrows and takes apart a word, for one variant that is named at compile time.

use core::mem::ManuallyDrop;

use super::classified::Classified;
use super::found::Found;
use super::schema::{Case, Fields, Of, Opener, PlaceOf, Schema, Span, ViewOf};
use super::sets::{All, Group, WordSet};
use super::share::unshare;
use super::value::WordOf;
use crate::payload::Unique;
use crate::payload::codec::Codec;

/// The index of the word's variant.
#[inline(always)]
pub fn variant<E: Schema>(word: &WordOf<E>) -> usize {
    Classified::<E>::new(word).variant()
}

/// The index of the variant of an enum value.
#[inline]
pub(crate) fn variant_of<E: Schema>(value: &E) -> usize {
    struct Index;

    impl<E> Opener<E> for Index {
        type Output = usize;

        #[inline(always)]
        unsafe fn open<C: Case<E>>(self, _: &E, _: PlaceOf<C, E>) -> usize {
            C::INDEX
        }
    }

    E::open(value, Index)
}

#[inline(always)]
pub fn is<E: Schema, C: Case<E>>(word: &WordOf<E>) -> bool {
    All::<Of<E, C>>::contains(word.word())
}

#[inline(always)]
pub fn in_group<E: Schema, const G: usize>(word: &WordOf<E>) -> bool {
    Group::<E, G>::contains(word.word())
}

#[inline(always)]
pub fn get<'a, E: Schema, C: Case<E, Codec: 'a>>(word: &'a WordOf<E>) -> Option<ViewOf<'a, C, E>> {
    Found::<E, C>::new(word).map(Found::view)
}

#[inline(always)]
#[allow(clippy::type_complexity, reason = "it is a pair of views")]
pub fn both<'a, E: Schema, C: Case<E, Codec: 'a>>(
    a: &'a WordOf<E>,
    b: &'a WordOf<E>,
) -> Option<(ViewOf<'a, C, E>, ViewOf<'a, C, E>)> {
    match (Found::<E, C>::new(a), Found::<E, C>::new(b)) {
        (Some(a), Some(b)) => Some((a.view(), b.view())),
        _ => None,
    }
}

/// # Errors
///
/// Gives the word back if it is of another variant.
#[inline]
pub fn take<E: Schema, C: Case<E>>(mut word: WordOf<E>) -> Result<Fields<C, E>, WordOf<E>> {
    if Of::<E, C>::HAS_SHARED && is::<E, C>(&word) {
        unshare::<E>(&mut word);
    }
    let word = ManuallyDrop::new(word);
    match Found::<E, C>::new(&word) {
        // SAFETY: we own the word, it is in a `ManuallyDrop`, and it shares no value.
        Some(found) => Ok(unsafe { found.take() }),
        None => Err(ManuallyDrop::into_inner(word)),
    }
}

/// The pointee of a variant whose only field is an inline `T`.
#[inline]
pub fn get_mut<E: Schema, C, T: Unique>(word: &mut WordOf<E>) -> Option<&mut T::Target>
where
    C: Case<E, Codec: Codec<Value = T>>,
{
    let raw = Found::<E, C>::new(word)?.raw();
    // SAFETY: by invariant 2 the word owns the value, and the result borrows the word mutably.
    unsafe { T::get_mut(raw) }
}
