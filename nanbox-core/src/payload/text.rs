//! Byte arrays and inline text as payloads. Their views point at the bytes inside the word.

use core::{slice, str};

use super::{Payload, Raw};
use crate::shape::{Repr, Shape};
use crate::text::{InlineBytes, InlineStr, to_bytes, to_field};

const fn in_word(repr: Repr, bits: u32) -> Shape {
    Shape { in_word: true, ..Shape::scalar(repr, bits) }
}

// SAFETY: the value is its bytes, and a view is a shared borrow of them.
unsafe impl<const N: usize> Payload for [u8; N] {
    const SHAPE: Shape = in_word(Repr::Bytes, Shape::unfit_type::<Self>().bits);

    type View<'a> = &'a [u8];

    #[inline(always)]
    fn to_raw(&self) -> Raw {
        Raw::from_bits(to_field(self))
    }

    #[inline(always)]
    unsafe fn from_raw(raw: Raw) -> Self {
        to_bytes(raw.bits)
    }

    #[inline(always)]
    unsafe fn view<'a>(raw: Raw) -> Self::View<'a> {
        // SAFETY: the caller points at the field's `N` bytes, and keeps them for `'a`.
        unsafe { slice::from_raw_parts(raw.ptr, N) }
    }
}

// SAFETY: the value is its bytes with their count above them, and a view is a shared borrow.
unsafe impl Payload for InlineBytes {
    const SHAPE: Shape = in_word(Repr::InlineBytes, 48);

    type View<'a> = &'a [u8];

    #[inline(always)]
    fn to_raw(&self) -> Raw {
        Raw::from_bits(u64::from(self.len) << 40 | to_field(&self.bytes))
    }

    #[inline(always)]
    unsafe fn from_raw(raw: Raw) -> Self {
        Self { bytes: to_bytes(raw.bits), len: (raw.bits >> 40) as u8 }
    }

    #[inline(always)]
    unsafe fn view<'a>(raw: Raw) -> Self::View<'a> {
        // The count is the field's top byte, which big endian stores first.
        let first = raw.ptr.wrapping_add(usize::from(cfg!(target_endian = "big")));
        // SAFETY: the caller points at the field's six bytes, and the count is at most five.
        unsafe { slice::from_raw_parts(first, (raw.bits >> 40) as usize) }
    }
}

// SAFETY: the value is its bytes, and a view is a shared borrow of them.
unsafe impl Payload for InlineStr {
    const SHAPE: Shape = in_word(Repr::InlineStr, 48);

    type View<'a> = &'a str;

    #[inline(always)]
    fn to_raw(&self) -> Raw {
        Raw::from_bits(to_field(&self.bytes))
    }

    #[inline(always)]
    unsafe fn from_raw(raw: Raw) -> Self {
        Self { bytes: to_bytes(raw.bits) }
    }

    #[inline(always)]
    unsafe fn view<'a>(raw: Raw) -> Self::View<'a> {
        let len = Self { bytes: to_bytes(raw.bits) }.as_str().len();
        // SAFETY: the caller points at the field's six bytes, and keeps them for `'a`.
        let text = unsafe { slice::from_raw_parts(raw.ptr, len) };
        // SAFETY: the bytes before the padding are UTF-8.
        unsafe { str::from_utf8_unchecked(text) }
    }
}
