//! What a collector or an `is` operator asks of any word, without knowing its variant.

use core::ptr;

use super::address::{Address, CommonMask};
use super::float::float_eq;
use super::schema::Schema;
use super::sets::{Pointers, WordSet};
use super::storage::WIDE;
use super::tags::Tags;
use super::value::WordOf;
use crate::layout::{Form, Set};

/// Whether the words are equal, or are floats that are.
#[inline]
pub(crate) fn is_identical<E: Schema>(a: &WordOf<E>, b: &WordOf<E>) -> bool {
    if let Some(equal) = float_eq::<E>(a, b) {
        return equal;
    }
    let (a, b) = (a.bits(), b.bits());
    // Wide storage has only a part of the address in the word.
    a.word == b.word && (!WIDE || !has_address::<E>(a.word) || a.carrier == b.carrier)
}

#[inline]
fn has_address<E: Schema>(word: u64) -> bool {
    matches!(E::LAYOUT.find(word), Some((_, form)) if form.pointer)
}

/// The pointer in the word, unless that is to a cell of ours. Otherwise null.
#[inline]
pub(crate) fn address<E: Schema>(word: &WordOf<E>) -> *mut u8 {
    let bits = word.bits();
    if !Pointers::<E>::contains(bits.word) {
        return ptr::null_mut();
    }
    if let Some(address) = const { common_address::<E>() } {
        return address.pointer(bits);
    }
    let part = &E::LAYOUT.variants[Tags::<E>::part(bits.word)];
    let form: Option<&Form> = part.heap.as_ref().or(part.inline.as_ref());
    form.map_or(ptr::null_mut(), |form| Address::of::<E>(form).pointer(bits))
}

/// One way to read every pointer, if there is one.
const fn common_address<E: Schema>() -> Option<Address> {
    let (plan, mut common) = (E::LAYOUT, None);
    each!(i in 0, plan.leaves.len() => {
        let leaf = &plan.leaves[i];
        if plan.contains(Set::Pointers, leaf.variant, leaf.heap) {
            if !CommonMask::<E>::fits(&leaf.form) {
                return None;
            }
            common = Some(Address::of::<E>(&leaf.form).by_mask(CommonMask::<E>::BITS));
        }
    });
    common
}
