//! Wrappers around the storage that add a destructor, or take away variance.

use core::marker::PhantomData;
use core::mem::ManuallyDrop;

use super::bits::Bits;
use super::found::Found;
use super::schema::{Case, Nth, Schema, VariantOf, Visitor, WordOf};
use super::sets::{Owners, Variants, WordSet};
use super::standby::Standby;
use super::value::Word;

/// Storage that drops what its word owns.
#[repr(transparent)]
pub struct Owning<E: Schema, Storage>(Storage, PhantomData<E>);

impl<E: Schema, Storage> Drop for Owning<E, Storage> {
    #[inline(always)]
    fn drop(&mut self) {
        // SAFETY: an `Owning` exists only as the holder of a word, which is a transparent wrapper of it.
        let word = unsafe { &*(self as *const Self as *const WordOf<E>) };
        let bits = word.load();
        if Standby::<E>::CAN_BE_VACANT && bits.word() == Standby::<E>::VACANT_WORD {
            return;
        }
        if Owners::<E>::contains(bits.word()) {
            // SAFETY: the bits are those of a word that owns something and is being dropped.
            unsafe { drop_owner::<E>(bits) }
        }
    }
}

/// Takes the bits by value, so that a word that is about to be dropped can stay in a register.
///
/// # Safety
///
/// `bits` are those of a value that owns something, and the caller gives them up.
unsafe fn drop_owner<E: Schema>(bits: Bits) {
    // SAFETY: the bits are a value's, and the caller hands them over.
    let word = ManuallyDrop::new(unsafe { Word::adopt(bits) });
    // SAFETY: a bare float owns nothing, so the word has a tag, and that is its variant.
    unsafe { E::visit(&word, Variants::<E>::of_tagged(bits.word()), Release) }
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
