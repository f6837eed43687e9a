//! Turns one variant's [`Raw`] into a word and back.
//!
//! Every condition on the plan stands in a `const` block, so that even a debug build has only the
//! code that the variant needs.

use super::address::Address;
use super::bits::Bits;
use super::cell::Cells;
use super::schema::{Schema, VariantOf};
use super::sets::{Inline, WordSet};
use super::value::WordOf;
use crate::error::Misfit;
use crate::layout::{Form, SELF_TAG_MASK, Storage, from_self_tagged, is_nan, to_self_tagged};
use crate::num::{fits, min, ones};
use crate::payload::Raw;

/// The encoding of the variant `V`.
pub(super) struct Coder<V>(V);

impl<V: VariantOf> Coder<V> {
    pub(super) const INLINE: &'static Form =
        if let Some(form) = &V::PLAN.inline { form } else { &Form::NONE };
    pub(super) const CELLS: &'static Cells = &Cells::of::<V::Enum>(V::PLAN);
    /// Whether the cell holds the whole enum value.
    pub(super) const WHOLE: bool = matches!(V::PLAN.storage, Storage::Spilled(_));
    pub(super) const ADDRESS: &'static Address = &Address::of::<V::Enum>(Self::INLINE);
    const BARE_FLOAT: bool = matches!(V::PLAN.storage, Storage::Float);
    const WIDE: bool = matches!(V::PLAN.storage, Storage::Wide);
    const SELF_TAGGED: bool = matches!(V::PLAN.storage, Storage::SelfTagged);
    /// How many bits of the field hold the number; any above them are extension.
    const WIDTH: u32 = min(Self::INLINE.bits, V::PLAN.shape.significant);

    /// Where the field begins among the bytes of the word.
    pub(super) const FIRST_BYTE: usize = {
        let shift = Self::INLINE.shift;
        (if cfg!(target_endian = "big") { 64u32.saturating_sub(shift + Self::WIDTH) } else { shift }) as usize
            / 8
    };

    /// The number in the low bits of `field`, sign- or zero-extended.
    #[inline(always)]
    const fn extend(field: u64) -> u64 {
        if const { V::PLAN.shape.signed && Self::WIDTH > 0 } {
            let spare = const { (64 - Self::WIDTH) % 64 };
            ((field << spare) as i64 >> spare) as u64
        } else {
            field & const { ones(Self::WIDTH) }
        }
    }

    #[inline(always)]
    const fn canonical(float: u64) -> u64 {
        if const { !V::PLAN.shape.exact || Self::BARE_FLOAT } && is_nan(float) {
            super::cold();
            const { V::Enum::LAYOUT.nan }
        } else {
            float
        }
    }

    /// The word for a number, unless it is out of range or needs the heap. A variant that has no leaf,
    /// because of a fault that stops the build, gets some word, so that its constant adds no error.
    #[inline(always)]
    pub(super) const fn inline_word(number: u64) -> Option<u64> {
        if Self::BARE_FLOAT {
            Some(Self::canonical(number).wrapping_add(const { V::Enum::LAYOUT.encoding.offset() }))
        } else if Self::SELF_TAGGED {
            let word = to_self_tagged(Self::canonical(number), Self::INLINE.tag);
            if word & SELF_TAG_MASK == Self::INLINE.tag { Some(word) } else { None }
        } else if const { V::PLAN.inline.is_none() && V::PLAN.heap.is_some() }
            || const { Self::WIDTH < V::PLAN.shape.significant } && Self::extend(number) != number
        {
            None
        } else {
            Some(
                const { Self::INLINE.tag }
                    | number << const { Self::INLINE.shift } & const { Self::INLINE.payload },
            )
        }
    }

    /// Why [`Self::inline_word`] gave no word for `number`.
    #[inline(always)]
    pub(super) const fn out_of_range(number: u64) -> Misfit {
        Misfit::number(number, Self::INLINE.bits, V::PLAN.shape.signed)
    }

    /// The bits for a variant that is not spilled whole. They hold any cell that this allocates.
    #[inline(always)]
    pub(super) fn encode(raw: Raw) -> Result<Bits, Misfit> {
        if const { Self::INLINE.pointer } {
            return Self::ADDRESS.tag(raw.ptr);
        }
        if let Some(word) = Self::inline_word(raw.bits) {
            return Ok(Bits::from_word(word));
        }
        if const { V::PLAN.inline.is_some() } {
            super::cold();
        }
        if Self::WIDE {
            return Err(Self::out_of_range(raw.bits).with_wide());
        } else if const { V::PLAN.heap.is_none() || Self::WHOLE } {
            return Err(Self::out_of_range(raw.bits));
        }
        let number = if const { V::PLAN.shape.is_float() } { Self::canonical(raw.bits) } else { raw.bits };
        // SAFETY: the cells of a variant that is not spilled whole hold a `u64`.
        unsafe { Self::CELLS.allocate(&raw const number) }
    }

    /// Whether a word of this variant points to a cell, or holds a wide handle.
    #[inline(always)]
    pub(super) fn is_on_heap(word: u64) -> bool {
        if const { V::PLAN.heap.is_some() && V::PLAN.inline.is_some() } {
            !Inline::<V>::contains(word)
        } else {
            const { V::PLAN.heap.is_some() }
        }
    }

    /// The payload of a variant that is not spilled whole.
    ///
    /// # Safety
    ///
    /// `value` is of this variant.
    #[inline(always)]
    pub(super) unsafe fn decode(value: &WordOf<V::Enum>) -> Raw {
        if const { Self::INLINE.pointer } {
            return Raw::from_ptr(Self::ADDRESS.pointer(value.bits()));
        }
        let word = value.word();
        Raw::from_bits(if Self::WIDE && Self::is_on_heap(word) {
            super::cold();
            // SAFETY: by invariant 4 the word has a handle.
            let number =
                unsafe { V::Enum::wide_number(Raw::from_ptr(Self::CELLS.address.pointer(value.bits()))) };
            // Safe code made the handle and reads it, so the number may be none of this type's.
            let shape = const { &V::PLAN.shape };
            assert!(
                fits(number, shape.significant, shape.signed) && !(shape.nonzero && number == 0),
                "a wide handle has another number than it was given"
            );
            number
        } else if const { V::PLAN.has_cell() } && Self::is_on_heap(word) {
            // SAFETY: by invariant 3 the cell is live and holds a `u64`.
            unsafe { *Self::CELLS.address.pointer(value.bits()).cast::<u64>() }
        } else if Self::BARE_FLOAT {
            word.wrapping_sub(const { V::Enum::LAYOUT.encoding.offset() })
        } else if Self::SELF_TAGGED {
            from_self_tagged(word, Self::INLINE.tag)
        } else {
            Self::extend(word >> const { Self::INLINE.shift })
        })
    }
}
