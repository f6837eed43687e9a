//! Wrappers around the storage that add a destructor, or take away variance.

use core::marker::PhantomData;
use core::mem::ManuallyDrop;

use super::found::Found;
use super::schema::{Case, Nth, Schema, VariantOf, Visitor, WordOf};
use super::sets::{Owners, WordSet};
use super::standby::Standby;
use super::variants::Variants;

/// Storage that drops what its word owns.
#[repr(transparent)]
pub struct Owning<E: Schema, Storage>(Storage, PhantomData<E>);

impl<E: Schema, Storage> Drop for Owning<E, Storage> {
    #[inline(always)]
    fn drop(&mut self) {
        // SAFETY: an `Owning` exists only as the holder of a word, which is a transparent wrapper of it.
        let word = unsafe { &*(self as *const Self as *const WordOf<E>) };
        let bits = word.word_or_vacant();
        if !(Standby::<E>::CAN_BE_VACANT && bits == Standby::<E>::VACANT_WORD) && Owners::<E>::contains(bits)
        {
            // SAFETY: the word is being dropped, so this copy is its only owner.
            let word = ManuallyDrop::new(unsafe { core::ptr::read(word) });
            // SAFETY: it owns something, as tested.
            unsafe { drop_owner::<E>(word) }
        }
    }
}

/// Takes the word by value, so that one that is about to be dropped can stay in a register.
///
/// # Safety
///
/// The word owns something.
unsafe fn drop_owner<E: Schema>(word: ManuallyDrop<WordOf<E>>) {
    // SAFETY: a bare float owns nothing, so the word has a tag, which gives its variant.
    unsafe { E::visit(&word, Variants::<E>::of_tagged(word.word()), Release) }
}

/// Drops the value of a word that is not used again. Only this module can make one.
struct Release;

impl<E: Schema> Visitor<E> for Release {
    type Output = ();

    #[inline]
    unsafe fn visit<C: Case<E, I>, const I: usize>(self, word: &WordOf<E>) {
        if Nth::<E, I>::CAN_OWN {
            // SAFETY: the caller names the variant.
            let found = unsafe { Found::<E, C, I>::new_unchecked(word) };
            // SAFETY: `drop_owner` owns the word, and has put it in a `ManuallyDrop`.
            let _fields = unsafe { found.take() };
        }
    }
}

/// The holder for an enum `E` with type parameters.
///
/// A subtype of a parameter may have another `Payload` impl, and so another layout.
#[repr(transparent)]
pub struct Invariant<H, E>(H, PhantomData<fn(E) -> E>);

impl<H: Copy, E> Clone for Invariant<H, E> {
    #[inline(always)]
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: Copy, E> Copy for Invariant<H, E> {}
