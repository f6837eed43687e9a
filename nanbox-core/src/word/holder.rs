//! Wrappers around the storage that add a destructor, or take away variance.

use core::marker::PhantomData;

use super::{Schema, load, unpack};

/// Storage that drops what its word owns.
#[repr(transparent)]
pub struct Owning<E: Schema, Storage>(Storage, PhantomData<E>);

impl<E: Schema, Storage> Drop for Owning<E, Storage> {
    #[inline(always)]
    fn drop(&mut self) {
        // SAFETY: only a `Word<E, _>` makes one of these, as its holder.
        let bits = unsafe { load::<E, Storage>(&self.0) };
        // SAFETY: the bits meet that word's invariants, and are not used again.
        unsafe { unpack::release::<E>(bits) }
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
