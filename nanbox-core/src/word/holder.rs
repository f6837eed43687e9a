//! Wrappers around the storage that add a destructor, or take away variance.

use core::marker::PhantomData;

use super::{Schema, Word, unpack};

/// Storage that drops what its word owns.
#[repr(transparent)]
pub struct Owning<E: Schema, Storage>(Storage, PhantomData<E>);

impl<E: Schema, Storage> Drop for Owning<E, Storage> {
    #[inline(always)]
    fn drop(&mut self) {
        // SAFETY: only a `Word` makes one of these, and it is a transparent wrapper of it.
        let value = unsafe { &*core::ptr::from_ref(self).cast::<Word<E, E::Holder>>() };
        // SAFETY: that word is being dropped.
        unsafe { unpack::release(value) }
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
