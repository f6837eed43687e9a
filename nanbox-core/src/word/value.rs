//! The word itself, and the only code that touches its field.

use core::marker::PhantomData;
use core::mem::{ManuallyDrop, transmute, transmute_copy};

use super::address::CommonMask;
use super::bits::Bits;
use super::schema::Schema;
use super::standby::Standby;
use super::storage::Stored;

/// A packed `E`.
#[repr(transparent)]
pub struct Word<E, H> {
    /// Has the bytes of a [`Stored`], whose word is ours XOR the plan's niche if it has one.
    ///
    /// 1. The word belongs to one leaf of `E::LAYOUT`, or is a bare float that is a number, an
    ///    infinity or the canonical NaN. Or else it is the vacant [`Standby`], which [`Word::word`]
    ///    never returns.
    /// 2. The payload of an inline leaf is the `Raw` of a live value of that variant's fields,
    ///    provenance included, and we own that value.
    /// 3. The payload of a heap leaf points to a live cell that we hold. If the variant is spilled
    ///    whole, the cell has that variant of `E`, and else the variant's `Raw` as a `u64`. Under `share`
    ///    the holders own that value together, and else each owns what a copy of it does.
    /// 4. But the heap leaf of a wide integer has the `Raw` of one of the enum's handles.
    holder: H,
    /// Makes auto traits, variance and drop check follow the enum's.
    marker: PhantomData<E>,
}

/// The word of the enum `E`.
pub type WordOf<E> = Word<E, <E as Schema>::Holder>;

impl<E, H: Copy> Clone for Word<E, H> {
    #[inline(always)]
    fn clone(&self) -> Self {
        *self
    }
}

// A holder is `Copy` only under `copy`, where the planner has found that every payload is.
impl<E, H: Copy> Copy for Word<E, H> {}

/// Every holder is a transparent wrapper of storage that has the layout of [`Stored`].
#[repr(C)]
union Memory<W> {
    stored: Stored,
    word: ManuallyDrop<W>,
}

impl<E: Schema<Holder = H>, H> Word<E, H> {
    const NICHE: u64 = if let Some(niche) = E::LAYOUT.niche { niche } else { 0 };

    /// # Safety
    ///
    /// `stored` meets the invariants, and the result takes over what it owns.
    #[inline(always)]
    pub(super) unsafe fn adopt(stored: Stored) -> Self {
        // SAFETY: the layouts agree. The niche is no value's word, so storage that must not be
        // zero does not get zero.
        ManuallyDrop::into_inner(unsafe { Memory { stored }.word })
    }

    /// [`Self::adopt`] for a word without a pointer, also in constants.
    ///
    /// # Safety
    ///
    /// `word` meets the invariants, and the result takes over the payload.
    #[inline(always)]
    pub(super) const unsafe fn adopt_word(word: u64) -> Self {
        // SAFETY: the layouts agree, and `word` is not the niche, so their XOR is not zero.
        ManuallyDrop::into_inner(unsafe { Memory { stored: Stored::from_word(word ^ Self::NICHE) }.word })
    }

    /// What memory holds, which may be the vacant word.
    #[inline(always)]
    pub(super) const fn stored(&self) -> Stored {
        // SAFETY: the holder has the layout of `Stored`, for which any initialised bytes are valid.
        // Through a raw pointer, a debug build would check the alignment on every read.
        *unsafe { transmute::<&H, &Stored>(&self.holder) }
    }

    /// # Panics
    ///
    /// If the word is vacant.
    #[inline(always)]
    pub(super) fn word(&self) -> u64 {
        let word = self.stored().word() ^ Self::NICHE;
        if Standby::<E>::CAN_BE_VACANT && word == Standby::<E>::VACANT_WORD {
            vacant(E::LAYOUT.name)
        }
        word
    }

    /// # Panics
    ///
    /// If the word is vacant.
    #[inline(always)]
    pub(super) fn bits(&self) -> Bits {
        Bits { word: self.word(), carrier: self.stored().carrier() }
    }

    /// `self.word() == word`, also in a constant, for an enum that has a variant without fields and so
    /// is never vacant.
    #[inline(always)]
    pub(super) const fn is(&self, word: u64) -> bool {
        self.stored().is(word ^ Self::NICHE)
    }

    /// [`Self::word`], also in a constant.
    ///
    /// # Panics
    ///
    /// If the enum has a pointer, or can be vacant.
    #[inline(always)]
    pub(super) const fn scalar(&self) -> u64 {
        assert!(const { CommonMask::<E>::POINTERS == 0 && !Standby::<E>::CAN_BE_VACANT });
        // SAFETY: the word comes first in every storage, and lies as a `u64` does. In an enum without
        // pointers it was made from an integer, and so may be read as one.
        unsafe { transmute_copy::<Stored, u64>(&self.stored()) ^ Self::NICHE }
    }

    #[inline(always)]
    pub(super) fn is_vacant(&self) -> bool {
        Standby::<E>::CAN_BE_VACANT && self.stored().word() ^ Self::NICHE == Standby::<E>::VACANT_WORD
    }
}

#[cold]
#[inline(never)]
fn vacant(name: &str) -> ! {
    panic!(
        "this packed `{name}` has no value: `with_mut` took it, and was left none that fits. Assign a new one"
    )
}
