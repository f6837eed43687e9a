//! Equality: by the enum's own impl, or field by field where the user says that it is the derived one.

use core::mem::MaybeUninit;

use super::access::variant;
use super::coder::Coder;
use super::found::Found;
use super::lend::lend_as;
use super::schema::{Case, Nth, PlaceOf, Schema, VariantOf, WordOf};
use super::sets::{All, Variants, WordSet};
use crate::payload::place::EqPlace;

/// The enum's answer to `==`.
#[inline(always)]
pub fn eq<E: Schema + PartialEq>(a: &WordOf<E>, b: &WordOf<E>) -> bool {
    match Variants::<E>::same_number(a.bits().word(), b.bits().word(), #[inline(always)] |variant| unsafe { eq_as::<E>(a, variant, b, variant) }) {
        Some(equal) => equal,
        None => eq_any::<E>(a, b),
    }
}

#[inline]
fn eq_any<E: Schema + PartialEq>(a: &WordOf<E>, b: &WordOf<E>) -> bool {
    // SAFETY: those are the words' variants.
    unsafe { eq_as::<E>(a, variant::<E>(a), b, variant::<E>(b)) }
}

/// # Safety
///
/// Each word is of the variant that follows it.
#[inline]
unsafe fn eq_as<E: Schema + PartialEq>(a: &WordOf<E>, of_a: usize, b: &WordOf<E>, of_b: usize) -> bool {
    let (mut first, mut second) = (MaybeUninit::uninit(), MaybeUninit::uninit());
    // SAFETY: the caller names the variant, and no word is ruled out.
    let a = unsafe { lend_as::<E, true, true>(a, of_a, &mut first) };
    // SAFETY: the caller names the variant, and no word is ruled out.
    E::eq(a, unsafe { lend_as::<E, true, true>(b, of_b, &mut second) })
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
    let alike = if const { Nth::<E, I>::PLAN.inline.is_some() && Nth::<E, I>::PLAN.heap.is_none() && !Coder::<Nth<E, I>>::INLINE.lends_zero } {
        (a.bits().word() ^ b.bits().word()) & !form.payload == 0
    } else {
        All::<Nth<E, I>>::contains(b.bits().word())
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
