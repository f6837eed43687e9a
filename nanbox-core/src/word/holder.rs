//! Wrappers around the storage that add a destructor, or take away variance or auto traits.

use core::marker::PhantomData;
use core::mem::{ManuallyDrop, transmute};

use super::classified::{Tagged, Visitor};
use super::found::Found;
use super::schema::{Case, Of, Schema, Span, VariantOf};
use super::sets::{Owners, WordSet};
use super::share::Shared;
use super::standby::Standby;
use super::value::WordOf;

/// Storage that drops what its word owns.
#[repr(transparent)]
pub struct Owning<E: Schema, Storage>(Storage, PhantomData<E>);

impl<E: Schema, Storage> Drop for Owning<E, Storage> {
    #[inline(always)]
    fn drop(&mut self) {
        // SAFETY: an `Owning` exists only as the holder of a word, which is a transparent wrapper of it.
        // That word has the layout of `E`: only type parameters can change a layout, and they are `Invariant`.
        let word = unsafe { transmute::<&Self, &WordOf<E>>(self) };
        if owns::<E>(word) {
            // SAFETY: the word is being dropped, so this copy is its only owner.
            let word = ManuallyDrop::new(unsafe { core::ptr::read(word) });
            // SAFETY: it owns something, as tested.
            unsafe { drop_owner::<E>(word) }
        }
    }
}

/// Not forced inline, so that a debug build has left its stack frame before it drops a nested value.
#[inline]
fn owns<E: Schema>(word: &WordOf<E>) -> bool {
    !(Standby::<E>::CAN_BE_VACANT && word.is_vacant()) && Owners::<E>::contains(word.word())
}

/// Takes the word by value, so that one that is about to be dropped can stay in a register.
///
/// # Safety
///
/// The word owns something.
unsafe fn drop_owner<E: Schema>(word: ManuallyDrop<WordOf<E>>) {
    struct Release;

    impl<'a, E: Schema> Visitor<'a, E> for Release {
        type Output = ();

        #[inline(always)]
        fn visit<C: Case<E>>(self, found: Found<'a, E, C>) {
            if Of::<E, C>::HAS_SHARED {
                // SAFETY: only `drop_owner` uses this visitor, on a word that it owns and never drops.
                if Shared::of(found).is_some_and(|shared| unsafe { shared.leave_to_others() }) {
                    return;
                }
            }
            if Of::<E, C>::CAN_OWN {
                // SAFETY: `drop_owner` gives the word up, and no other holder of a collective cell is left.
                let _fields = unsafe { found.take() };
            }
        }
    }

    // SAFETY: the word owns something, and a bare float does not.
    unsafe { Tagged::<E>::new_unchecked(&word) }.classify().visit(Release)
}

/// The holder for an enum `E` with type parameters.
///
/// A subtype of a parameter may have another `Payload` impl, and so another layout. `H` names the enum
/// too, and its destructor must decode the word as that very type.
#[repr(transparent)]
pub struct Invariant<H, E>(H, PhantomData<Unvaried<(H, E)>>);

type Unvaried<T> = fn(T) -> T;

impl<H: Copy, E> Clone for Invariant<H, E> {
    #[inline(always)]
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: Copy, E> Copy for Invariant<H, E> {}

/// The holder for an enum whose words have something, `M`, that the enum's own type does not show.
#[repr(transparent)]
pub struct Holding<H, M>(H, PhantomData<M>);

impl<H: Copy, M> Clone for Holding<H, M> {
    #[inline(always)]
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: Copy, M> Copy for Holding<H, M> {}

/// Stands for a `T` that clones share. As an `Arc`, it crosses threads only if `T` is both `Send` and `Sync`.
pub struct SharedByClones<T>(PhantomData<T>);

// SAFETY: the type has no value and no method.
unsafe impl<T: Send + Sync> Send for SharedByClones<T> {}
// SAFETY: the type has no value and no method.
unsafe impl<T: Send + Sync> Sync for SharedByClones<T> {}
