//! From the word to the enum.

use core::mem::ManuallyDrop;

use super::access::variant;
use super::found::Found;
use super::schema::{Case, Schema, Visitor, WordOf};

/// Moves the value out of a word that is not used again. Only this module can make one.
struct Unpack;

impl<E: Schema> Visitor<E> for Unpack {
    type Output = E;

    #[inline]
    unsafe fn visit<C: Case<E, I>, const I: usize>(self, word: &WordOf<E>) -> E {
        // SAFETY: the caller names the variant.
        let found = unsafe { Found::<E, C, I>::new_unchecked(word) };
        // SAFETY: `unpack` owns the word, and has put it in a `ManuallyDrop`.
        unsafe { found.take_enum() }
    }
}

#[inline]
pub fn unpack<E: Schema>(word: WordOf<E>) -> E {
    let word = ManuallyDrop::new(word);
    // SAFETY: that is the word's variant.
    unsafe { E::visit(&word, variant::<E>(&word), Unpack) }
}
