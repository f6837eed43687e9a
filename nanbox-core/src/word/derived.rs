//! `derived(Clone, PartialEq)`: what the standard derives do, on words. Only the payloads' impls are
//! called, so a false claim changes the answers and nothing else.

use core::mem::{MaybeUninit, forget};

use super::coder::Coder;
use super::found::Found;
use super::pack::{construct, pack_by, spill};
use super::reuse::{same_cell, same_word};
use super::schema::{Case, Fields, Nth, PlaceOf, Schema, VariantOf, WordOf};
use super::sets::{All, Owners, WordSet};
use super::value::Word;
use super::variants::Variants;
use crate::layout::Layout;
use crate::payload::codec::Codec;
use crate::payload::place::{ClonePlace, EqPlace};

/// The derived clone. `clone_variant` is the generated `match` that calls [`clone_fields`].
#[inline(always)]
pub fn clone_derived<E: Schema>(
    word: &WordOf<E>,
    clone_variant: impl FnOnce(usize) -> WordOf<E>,
) -> WordOf<E> {
    let bits = word.word();
    if const { !immediates_are_copy(E::LAYOUT) } {
        clone_variant(Variants::<E>::of(bits))
    } else if Owners::<E>::contains(bits) {
        clone_variant(Variants::<E>::of_tagged(bits))
    } else {
        // SAFETY: the word owns nothing, and every such payload is `Copy`.
        unsafe { Word::adopt(word.stored()) }
    }
}

const fn immediates_are_copy(plan: &Layout) -> bool {
    let mut copy = true;
    each!(i in 0, plan.variants.len() => copy &= plan.variants[i].shape.copy || plan.variants[i].always_owns());
    copy
}

/// Clones each field in turn.
///
/// # Safety
///
/// The word is of variant `I`.
#[inline]
pub unsafe fn clone_fields<E: Schema, C: Case<E, I>, const I: usize>(word: &WordOf<E>) -> WordOf<E>
where
    PlaceOf<C, E, I>: ClonePlace,
{
    // SAFETY: the caller names the variant.
    let original = unsafe { Found::<E, C, I>::new_unchecked(word) };
    if const { Nth::<E, I>::PLAN.allocates() } { clone_out_of_line(original) } else { clone_found(original) }
}

/// Keeps the stack frame that an allocation needs out of the code for the other variants.
#[inline(never)]
fn clone_out_of_line<E: Schema, C: Case<E, I>, const I: usize>(original: Found<'_, E, C, I>) -> WordOf<E>
where
    PlaceOf<C, E, I>: ClonePlace,
{
    clone_found(original)
}

#[inline]
fn clone_found<E: Schema, C: Case<E, I>, const I: usize>(original: Found<'_, E, C, I>) -> WordOf<E>
where
    PlaceOf<C, E, I>: ClonePlace,
{
    let mut slot = MaybeUninit::uninit();
    // SAFETY: `lend_fields` allows a borrow while the word and the slot are borrowed.
    let fields = unsafe { original.lend_fields(&mut slot).cloned() };
    pack_clone(original, fields)
}

#[inline]
fn pack_clone<E: Schema, C: Case<E, I>, const I: usize>(
    original: Found<'_, E, C, I>,
    fields: Fields<C, E, I>,
) -> WordOf<E> {
    if Coder::<Nth<E, I>>::WHOLE {
        let encode = |clone: &E| same_cell(original, clone).map_or_else(|| spill::<E, I>(clone), Ok);
        // SAFETY: both a shared cell and a new one hold the value that `encode` is shown.
        return unsafe { pack_by(C::build(fields), encode) }.unwrap_or_else(|error| error.raise());
    }
    // A new `Box` never has the address of the old one.
    if const { !C::Codec::SHAPE.unique } {
        // SAFETY: the place is that of live fields.
        if let Some(bits) = unsafe { same_word(original, C::Codec::place(&fields)) } {
            forget(fields);
            // SAFETY: the bits are those of the fields, which are forgotten.
            return unsafe { Word::adopt(bits) };
        }
    }
    construct::<E, C, I>(fields)
}

/// Whether `b` is of the variant of `a`, and each field is equal in turn.
///
/// # Safety
///
/// `a` is of variant `I`.
#[inline]
pub unsafe fn eq_fields<E: Schema, C: Case<E, I>, const I: usize>(a: &WordOf<E>, b: &WordOf<E>) -> bool
where
    PlaceOf<C, E, I>: EqPlace,
{
    let form = Coder::<Nth<E, I>>::INLINE;
    // Put this way, the test and a derived `eq` of the fields fold into one compare of the words,
    // which is then the same for all scalar variants.
    let alike = if const {
        Nth::<E, I>::PLAN.inline.is_some()
            && Nth::<E, I>::PLAN.heap.is_none()
            && !Coder::<Nth<E, I>>::INLINE.lends_zero
    } {
        (a.word() ^ b.word()) & !form.payload == 0
    } else {
        All::<Nth<E, I>>::contains(b.word())
    };
    if !alike {
        return false;
    }
    let (mut first, mut second) = (MaybeUninit::uninit(), MaybeUninit::uninit());
    // SAFETY: the caller names the variant of `a`.
    let a = unsafe { Found::<E, C, I>::new_unchecked(a) }.lend_fields(&mut first);
    // SAFETY: `b` has passed the variant's test, or has the whole tag of a leaf that lends no word.
    let b = unsafe { Found::<E, C, I>::new_unchecked(b) }.lend_fields(&mut second);
    // SAFETY: `lend_fields` allows a borrow while the words and the slots are borrowed.
    unsafe { a.equals(b) }
}
