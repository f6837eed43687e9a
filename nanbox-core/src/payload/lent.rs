//! The view of a user's payload that is not `Copy`.

use core::marker::PhantomData;
use core::mem::MaybeUninit;

use super::codec::{BORROWED, Codec, Field};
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
        // SAFETY: `bytes` has the size and alignment of a `T`, as asserted above.
        let slot = unsafe { &mut *bytes.as_mut_ptr().cast::<MaybeUninit<T>>() };
        // SAFETY: the caller keeps the value that `raw` came from alive, and `Lent` never drops its copy.
        unsafe { lend::<Field<T, BORROWED>>(raw, slot) };
        Self { bytes, borrow: PhantomData }
    }
}

/// Writes a copy of the fields into `slot`, without making a `Box`.
///
/// # Safety
///
/// `raw` came from `C::to_raw` of a value that outlives the copy, and the copy is only borrowed.
#[inline(always)]
pub(crate) unsafe fn lend<C: Codec>(raw: Raw, slot: &mut MaybeUninit<C::Value>) -> &C::Value {
    if const { C::SHAPE.unique } && raw.bits != 0 {
        // SAFETY: a unique payload that is not null holds a `Box` and has the size of one, so
        // its bytes are the pointer's.
        unsafe { slot.as_mut_ptr().cast::<*mut u8>().write_unaligned(raw.ptr) };
        // SAFETY: those are the bytes of the original.
        unsafe { slot.assume_init_ref() }
    } else {
        // SAFETY: rule 3 of `Payload` allows a borrowed copy of anything but a `Box`, and a unique
        // payload that is null holds `None` in place of one.
        slot.write(unsafe { C::from_raw(raw) })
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
