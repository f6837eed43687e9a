//! Lends the enum to code that was written for it.

use core::hint::unreachable_unchecked;
use core::mem::MaybeUninit;

use super::access::variant;
use super::found::Found;
use super::schema::{Case, Nth, Schema, VariantOf, Visitor, WordOf};
use crate::layout::Variant;

/// What a caller knows about a word. There is no code for the variants that this rules out.
pub(super) type Subset = u8;
/// Nothing is known.
pub(super) const ANY: Subset = 0;
/// The word owns nothing.
pub(super) const IMMEDIATE: Subset = 1;
/// The word owns something, and its variant never allocates: an `Rc`, typically.
pub(super) const COUNTED: Subset = 2;

const fn admits(subset: Subset, variant: &Variant) -> bool {
    match subset {
        IMMEDIATE => !variant.always_owns(),
        COUNTED => variant.shape.owns && !variant.allocates(),
        _ => true,
    }
}

/// Points at the value as an enum, for a word in the subset `S`.
struct Lend<'s, E, const S: Subset>(&'s mut MaybeUninit<E>);

impl<E: Schema, const S: Subset> Visitor<E> for Lend<'_, E, S> {
    type Output = *const E;

    #[inline]
    unsafe fn visit<C: Case<E, I>, const I: usize>(self, word: &WordOf<E>) -> *const E {
        if const { !admits(S, Nth::<E, I>::PLAN) } {
            // SAFETY: the caller of `lend_as` has ruled this variant out.
            unsafe { unreachable_unchecked() }
        }
        // SAFETY: the caller names the variant.
        unsafe { Found::<E, C, I>::new_unchecked(word) }.lend(self.0)
    }
}

/// The value as an enum, in its cell or rebuilt in `slot`.
///
/// # Safety
///
/// The word is of this `variant`, and in the subset `S`.
#[inline(always)]
pub(super) unsafe fn lend_as<'a, E: Schema, const S: Subset>(
    word: &'a WordOf<E>,
    variant: usize,
    slot: &'a mut MaybeUninit<E>,
) -> &'a E {
    // SAFETY: the caller names the variant.
    let value = unsafe { E::visit(word, variant, Lend::<E, S>(slot)) };
    // SAFETY: `Found::lend` allows this borrow while the word and the slot are borrowed.
    unsafe { &*value }
}

/// [`lend_as`] for any word.
#[inline]
fn lend<'a, E: Schema>(word: &'a WordOf<E>, slot: &'a mut MaybeUninit<E>) -> &'a E {
    // SAFETY: that is the word's variant, and no word is ruled out.
    unsafe { lend_as::<E, ANY>(word, variant::<E>(word), slot) }
}

/// Runs `f` on the value as an enum.
#[inline(always)]
pub fn with<E: Schema, R>(word: &WordOf<E>, f: impl FnOnce(&E) -> R) -> R {
    f(lend(word, &mut MaybeUninit::uninit()))
}

/// Runs `f` on both values as enums.
#[inline(always)]
pub fn with_both<E: Schema, R>(a: &WordOf<E>, b: &WordOf<E>, f: impl FnOnce(&E, &E) -> R) -> R {
    f(lend(a, &mut MaybeUninit::uninit()), lend(b, &mut MaybeUninit::uninit()))
}
