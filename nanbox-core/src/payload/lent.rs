//! The view of a user's payload that is not `Copy`.

use core::marker::PhantomData;
use core::mem::MaybeUninit;

use super::{Payload, Raw};

/// A borrowed `T` that was rebuilt from a word. It dereferences to `T` and never drops it.
///
/// `T` may have at most 8 bytes.
pub struct Lent<'a, T> {
    /// The bytes of a `T` that is owned elsewhere and lives for `'a`.
    bytes: MaybeUninit<u64>,
    borrow: PhantomData<&'a T>,
}

impl<T> Lent<'_, T> {
    pub(crate) const FITS: bool = size_of::<T>() <= 8 && align_of::<T>() <= align_of::<u64>();
}

impl<T: Payload> Lent<'_, T> {
    /// The body of [`Payload::view`] for a type that is not `Copy`.
    ///
    /// # Safety
    ///
    /// As for [`Payload::view`].
    #[inline(always)]
    #[must_use]
    pub unsafe fn new(raw: Raw) -> Self {
        assert!(Self::FITS, "a payload of more than 8 bytes must be `Copy`");
        let mut bytes = MaybeUninit::<u64>::uninit();
        if const { T::SHAPE.unique } {
            // SAFETY: a unique payload is exactly its pointer, and `bytes` has room for it. No
            // `Box` is made, so other views of the pointee stay valid.
            unsafe { bytes.as_mut_ptr().cast::<*mut u8>().write(raw.ptr) };
        } else {
            // SAFETY: the caller's promise covers a copy that is only borrowed.
            let value = unsafe { T::from_raw(raw) };
            // SAFETY: the size and alignment were asserted above.
            unsafe { bytes.as_mut_ptr().cast::<T>().write(value) };
        }
        Self { bytes, borrow: PhantomData }
    }
}

impl<T> core::ops::Deref for Lent<'_, T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        // SAFETY: `bytes` holds a live `T`, which has no interior mutability of its own.
        unsafe { &*self.bytes.as_ptr().cast::<T>() }
    }
}

like_a_reference!(Lent);
