//! Equality by the enum's own impl, which may be hand-written.
//!
//! There is one call to that impl, so that the optimiser can inline it however large it is.

use core::mem::MaybeUninit;

use super::access::variant;
use super::lend::{ANY, lend_as};
use super::schema::{Schema, WordOf};
use super::variants::Variants;

/// The enum's answer to `==`.
#[inline(always)]
pub fn eq<E: Schema + PartialEq>(a: &WordOf<E>, b: &WordOf<E>) -> bool {
    // SAFETY: `same_number` gives the variant of both words.
    let numbers = Variants::<E>::same_number(
        a.word(),
        b.word(),
        #[inline(always)]
        |variant| unsafe { eq_as::<E>(a, variant, b, variant) },
    );
    match numbers {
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
    let a = unsafe { lend_as::<E, ANY>(a, of_a, &mut first) };
    // SAFETY: the caller names the variant, and no word is ruled out.
    E::eq(a, unsafe { lend_as::<E, ANY>(b, of_b, &mut second) })
}
