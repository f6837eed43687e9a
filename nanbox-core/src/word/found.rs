//! A borrowed word whose variant is known at compile time.

use core::marker::PhantomData;
use core::mem::MaybeUninit;

use super::bits::Bits;
use super::coder::Coder;
use super::parts::{Part, fields_of};
use super::schema::{Case, Fields, Of, PlaceOf, Schema, VariantOf, ViewOf};
use super::sets::{All, WordSet};
use super::storage::Stored;
use super::value::WordOf;
use crate::layout::Variant;
use crate::payload::Raw;
use crate::payload::codec::Codec;
use crate::payload::lent::lend;
use crate::payload::place::{ClonePlace, EqPlace, Place};

/// The proof that a word is of the variant `C`. Reading it as that variant is then safe.
pub struct Found<'a, E: Schema, C> {
    /// Is of the variant `C`.
    word: &'a WordOf<E>,
    case: PhantomData<C>,
}

impl<E: Schema, C> Clone for Found<'_, E, C> {
    #[inline(always)]
    fn clone(&self) -> Self {
        *self
    }
}

impl<E: Schema, C> Copy for Found<'_, E, C> {}

impl<'a, E: Schema, C: Case<E>> Found<'a, E, C> {
    /// Tests the word.
    #[inline(always)]
    pub(super) fn new(word: &'a WordOf<E>) -> Option<Self> {
        if All::<Of<E, C>>::contains(word.word()) { Some(Self { word, case: PhantomData }) } else { None }
    }

    /// # Safety
    ///
    /// `word` is of the variant `C`.
    #[inline(always)]
    pub(super) unsafe fn new_unchecked(word: &'a WordOf<E>) -> Self {
        Self { word, case: PhantomData }
    }

    /// [`Self::new_unchecked`] for the arms of a generated `match`. It is a call in a debug build, so that
    /// the stack frame does not grow with the number of arms.
    ///
    /// # Safety
    ///
    /// `word` is of the variant `C`.
    #[inline]
    pub unsafe fn in_arm(word: &'a WordOf<E>) -> Self {
        Self { word, case: PhantomData }
    }

    #[inline(always)]
    pub(super) fn word(self) -> &'a WordOf<E> {
        self.word
    }

    #[inline(always)]
    pub(super) fn bits(self) -> Bits {
        self.word.bits()
    }

    #[inline(always)]
    pub(super) fn stored(self) -> Stored {
        self.word.stored()
    }

    /// The payload.
    ///
    /// # Panics
    ///
    /// If the variant is spilled whole or nested.
    #[inline(always)]
    pub(super) fn raw(self) -> Raw {
        assert!(const { !Coder::<Of<E, C>>::WHOLE && !Of::<E, C>::IS_NESTED });
        // SAFETY: the word is live and of this variant, which is not spilled whole.
        unsafe { Coder::<Of<E, C>>::decode(self.word) }
    }

    /// The cell, if the word points to one.
    #[inline(always)]
    pub(super) fn cell(self) -> *mut u8 {
        Coder::<Of<E, C>>::CELLS.address.pointer(self.word.bits())
    }

    /// The enum value in the cell.
    ///
    /// # Panics
    ///
    /// Unless the variant is spilled whole.
    #[inline(always)]
    pub(super) fn spilled(self) -> &'a E {
        assert!(Coder::<Of<E, C>>::WHOLE);
        // SAFETY: by invariant 3 the cell has a live `E`. Only a holder that is alone and borrowed
        // mutably takes a `&mut` to it, and our word holds it during `'a`.
        unsafe { &*self.cell().cast() }
    }

    /// The enum value in the cell, if the word has one.
    #[inline(always)]
    pub(super) fn in_cell(self) -> Option<&'a E> {
        if Of::<E, C>::IS_NESTED {
            Part::of(self).spilled()
        } else {
            Coder::<Of<E, C>>::WHOLE.then(|| self.spilled())
        }
    }

    #[inline(always)]
    fn spilled_fields(self) -> PlaceOf<C, E> {
        fields_of::<E, C>(self.spilled())
    }

    #[inline]
    pub fn view(self) -> ViewOf<'a, C, E>
    where
        C::Codec: 'a,
    {
        if Coder::<Of<E, C>>::WHOLE {
            // SAFETY: the fields are those of a value that is borrowed for `'a`.
            return unsafe { C::Codec::view_in_place(self.spilled_fields(), true) };
        } else if Of::<E, C>::IS_NESTED {
            return Part::of(self).view();
        }
        let mut raw = self.raw();
        if const { C::Codec::SHAPE.in_word } {
            // The word comes first in every storage, and a niche leaves these bytes as they are.
            let bytes = core::ptr::from_ref(self.word).cast::<u8>();
            raw.ptr = bytes.wrapping_add(Coder::<Of<E, C>>::FIRST_BYTE).cast_mut();
        }
        // SAFETY: by invariants 2 and 3 the word owns the value, and it is borrowed for `'a`.
        unsafe { C::Codec::view(raw) }
    }

    /// The value as an enum: in its cell, or rebuilt in `slot`.
    #[inline(always)]
    pub(super) fn lend(self, slot: &'a mut MaybeUninit<E>) -> &'a E {
        if Coder::<Of<E, C>>::WHOLE {
            return self.spilled();
        } else if Of::<E, C>::IS_NESTED {
            return Part::of(self).lend(slot);
        }
        let raw = self.raw();
        if const { C::Codec::SHAPE.unique } && raw.bits != 0 {
            C::IMAGE.write(slot, raw.ptr);
            // SAFETY: the slot has the bytes of this variant, with the pointer of our `Box`.
            return unsafe { slot.assume_init_ref() };
        }
        // SAFETY: rule 3 of `Payload` allows a copy that is only borrowed, and this holds no `Box`.
        // A `MaybeUninit` never drops it.
        slot.write(C::build(unsafe { C::Codec::from_raw(raw) }))
    }

    /// Points at the fields, which may be borrowed while the word is and `slot` stays as it is.
    #[inline]
    fn lend_fields(self, slot: &mut MaybeUninit<Fields<C, E>>) -> PlaceOf<C, E> {
        if Coder::<Of<E, C>>::WHOLE {
            return self.spilled_fields();
        } else if Of::<E, C>::IS_NESTED {
            return Part::of(self).lend_fields(slot).0;
        }
        // SAFETY: by invariants 2 and 3 the word owns the value, and the copy is only borrowed.
        C::Codec::place(unsafe { lend::<C::Codec>(self.raw(), slot) })
    }

    /// Clones each field in turn.
    #[inline(always)]
    pub(super) fn clone_fields(self) -> Fields<C, E>
    where
        PlaceOf<C, E>: ClonePlace,
    {
        let mut slot = MaybeUninit::uninit();
        // SAFETY: the word and the slot outlive the call.
        unsafe { self.lend_fields(&mut slot).cloned() }
    }

    /// Compares each field in turn.
    #[inline(always)]
    pub(super) fn eq_fields(self, other: Self) -> bool
    where
        PlaceOf<C, E>: EqPlace,
    {
        let (mut ours, mut theirs) = (MaybeUninit::uninit(), MaybeUninit::uninit());
        // SAFETY: both words and both slots outlive the call.
        unsafe { self.lend_fields(&mut ours).equals(other.lend_fields(&mut theirs)) }
    }

    /// `other`, if it is of this variant too.
    #[inline(always)]
    pub(super) fn alike(self, other: &'a WordOf<E>) -> Option<Self> {
        let is_one_leaf = const {
            let Variant { inline, heap, .. } = Of::<E, C>::PLAN;
            matches!((inline, heap), (Some(form), None) if !form.lends_zero)
        };
        if !is_one_leaf {
            return Self::new(other);
        }
        // A word with the whole tag of a leaf is that leaf's, unless the leaf lends a word. Put this
        // way, the test and a derived `eq` of scalar fields fold into one compare of the words.
        let differing = (self.word.word() ^ other.word()) & const { !Coder::<Of<E, C>>::INLINE.payload };
        if differing == 0 { Some(Self { word: other, case: PhantomData }) } else { None }
    }

    /// Moves the fields out, and gives up the cell if there is one.
    ///
    /// # Safety
    ///
    /// The caller owns the word, and does not use or drop it again. If its cell is collective and holds the
    /// enum, it is the only holder.
    #[inline]
    pub(super) unsafe fn take(self) -> Fields<C, E> {
        if Of::<E, C>::IS_NESTED {
            // SAFETY: `Part::take` asks what this function does.
            return unsafe { Part::of(self).take() };
        }
        let fields = if Coder::<Of<E, C>>::WHOLE {
            // SAFETY: the word is the only holder of the cell, or owns what a copy of its value does.
            unsafe { self.spilled_fields().read() }
        } else {
            // SAFETY: by invariants 2 and 3 the word owns the value, which now has this one copy.
            unsafe { C::Codec::from_raw(self.raw()) }
        };
        if const { Of::<E, C>::PLAN.has_cell() } && Coder::<Of<E, C>>::is_on_heap(self.word.word()) {
            // SAFETY: by invariant 3 the word holds the cell, and it is not used again.
            unsafe { Coder::<Of<E, C>>::CELLS.release(self.cell()) };
        }
        fields
    }

    /// [`Self::take`] for the enum.
    ///
    /// # Safety
    ///
    /// As for [`Self::take`].
    #[inline(always)]
    pub(super) unsafe fn take_enum(self) -> E {
        if !Coder::<Of<E, C>>::WHOLE {
            // SAFETY: the caller gives up the word.
            return C::build(unsafe { self.take() });
        }
        // SAFETY: the word is the only holder of the cell, or owns what a copy of its value does.
        let value = unsafe { core::ptr::read(self.spilled()) };
        // SAFETY: by invariant 3 the word holds the cell, and it is not used again.
        unsafe { Coder::<Of<E, C>>::CELLS.release(self.cell()) };
        value
    }
}
