//! Lends the enum to code that was written for it.

use core::hint::unreachable_unchecked;
use core::mem::MaybeUninit;

use super::access::variant;
use super::found::Found;
use super::schema::{Case, Nth, Schema, VariantOf, Visitor, WordOf};

/// Points at the value as an enum. The word is known to own something unless `IMMEDIATES`, and to
/// own nothing unless `OWNERS`; there is no code for the variants that this rules out.
struct Lend<'s, E, const IMMEDIATES: bool, const OWNERS: bool>(&'s mut MaybeUninit<E>);

impl<E: Schema, const IMMEDIATES: bool, const OWNERS: bool> Visitor<E> for Lend<'_, E, IMMEDIATES, OWNERS> {
    type Output = *const E;

    #[inline]
    unsafe fn visit<C: Case<E, I>, const I: usize>(self, word: &WordOf<E>) -> *const E {
        if const { !(OWNERS && Nth::<E, I>::CAN_OWN || IMMEDIATES && !Nth::<E, I>::ALWAYS_OWNS) } {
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
/// The word is of this `variant`. It owns something unless `IMMEDIATES`, and nothing unless `OWNERS`.
#[inline(always)]
pub(super) unsafe fn lend_as<'a, E: Schema, const IMMEDIATES: bool, const OWNERS: bool>(
    word: &'a WordOf<E>,
    variant: usize,
    slot: &'a mut MaybeUninit<E>,
) -> &'a E {
    // SAFETY: the caller names the variant.
    let value = unsafe { E::visit(word, variant, Lend::<E, IMMEDIATES, OWNERS>(slot)) };
    // SAFETY: `Found::lend` allows this borrow while the word and the slot are borrowed.
    unsafe { &*value }
}

/// [`lend_as`] for any word.
#[inline]
fn lend<'a, E: Schema>(word: &'a WordOf<E>, slot: &'a mut MaybeUninit<E>) -> &'a E {
    // SAFETY: that is the word's variant, and no word is ruled out.
    unsafe { lend_as::<E, true, true>(word, variant::<E>(word), slot) }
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
