//! Makes, borrows and takes apart a value whose variant is known at compile time.
//!
//! Every function here needs `C` to be the codec of variant `I`, as [`Schema`] defines that.

use core::hint::cold_path;
use core::mem::ManuallyDrop;
use core::ptr;

use super::bits::Bits;
use super::known::Known;
use super::peek::Peek;
use super::{Schema, Word, unpack};
use crate::Unique;
use crate::layout::{Storage, Test};
use crate::payload::codec::Codec;

impl<E: Schema<Holder = H>, H> Word<E, H> {
    /// # Panics
    ///
    /// If the fields do not fit.
    ///
    /// # Safety
    ///
    /// `C` is the codec of variant `I`, which is not spilled whole.
    #[inline(always)]
    #[track_caller]
    pub unsafe fn new<const I: usize, C: Codec>(fields: C::Value) -> Self {
        let (fields, coder) = (ManuallyDrop::new(fields), Known::<E, I>::CODER);
        // SAFETY: the fields are live, and of this codec.
        match unsafe { C::to_raw(C::place(&fields)) }.and_then(|raw| coder.encode(raw)) {
            // SAFETY: the bits encode the fields, which are never dropped here.
            Ok(bits) => unsafe { Self::adopt(bits) },
            Err(misfit) => {
                drop(ManuallyDrop::into_inner(fields));
                misfit.raise(coder.name)
            }
        }
    }

    /// # Safety
    ///
    /// `C` is the codec of variant `I`, and the value is of that variant.
    #[inline(always)]
    pub unsafe fn view<const I: usize, C: Codec>(&self) -> C::View<'_> {
        // SAFETY: the caller makes the same promise.
        unsafe { self.view_as::<I, C>(Known::<E, I>::CODER.is_on_heap(self.word())) }
    }

    /// # Safety
    ///
    /// As for `view`, and `on_heap` is true of the word.
    #[inline(always)]
    unsafe fn view_as<const I: usize, C: Codec>(&self, on_heap: bool) -> C::View<'_> {
        let coder = const { &Known::<E, I>::CODER.alone(E::LAYOUT) };
        let bits = match coder.storage {
            Storage::Float if Self::FLOAT_IN_PLACE => Bits::from_word(self.peek_float().to_bits()),
            Storage::Inline if !coder.inline.pointer => Bits::from_word(self.peek(coder.inline.payload)),
            _ => self.bits(),
        };
        // SAFETY: the caller's promise, and `bits` has all that decoding this variant reads.
        let mut raw = unsafe { coder.decode_as(bits, on_heap) };
        if const { C::SHAPE.in_word } {
            // The word comes first in every storage, and a niche leaves these bytes as they are.
            raw.ptr = ptr::from_ref(self).cast::<u8>().wrapping_add(coder.first_byte()).cast_mut();
        }
        // SAFETY: by invariants 2 and 3 we own the value, and the view borrows us.
        unsafe { C::view(raw) }
    }

    /// # Safety
    ///
    /// `C` is the codec of variant `I`.
    #[inline(always)]
    pub unsafe fn get<const I: usize, C: Codec>(&self) -> Option<C::View<'_>> {
        if !Known::<E, I>::MIXED {
            // SAFETY: the variant is tested first.
            return if self.is::<I>() { Some(unsafe { self.view::<I, C>() }) } else { None };
        }
        if self.passes(Known::<E, I>::INLINE) {
            // SAFETY: the word has the variant's inline form.
            Some(unsafe { self.view_as::<I, C>(false) })
        } else if self.passes(Known::<E, I>::HEAP) {
            cold_path();
            // SAFETY: the word has the variant's heap form.
            Some(unsafe { self.view_as::<I, C>(true) })
        } else {
            None
        }
    }

    /// # Safety
    ///
    /// `C` is the codec of variant `I`.
    #[inline(always)]
    pub unsafe fn both<'a, const I: usize, C: Codec>(
        &'a self,
        other: &'a Self,
    ) -> Option<(C::View<'a>, C::View<'a>)> {
        let (a, b) = (self, other);
        if Known::<E, I>::INLINE.passes_both(a.word(), b.word()) {
            let on_heap = !Known::<E, I>::MIXED && Known::<E, I>::CODER.is_on_heap(a.word());
            // SAFETY: both words have the variant's only form, or its inline one.
            let first = unsafe { a.view_as::<I, C>(on_heap) };
            // SAFETY: as above.
            Some((first, unsafe { b.view_as::<I, C>(on_heap) }))
        } else if const { Known::<E, I>::MIXED || matches!(Known::<E, I>::TEST, Test::Lookup) } {
            // SAFETY: the caller makes the same promise.
            let first = unsafe { a.get::<I, C>() }?;
            // SAFETY: as above.
            Some((first, unsafe { b.get::<I, C>() }?))
        } else {
            None
        }
    }

    /// # Safety
    ///
    /// `C` is the codec of variant `I`.
    #[inline(always)]
    pub unsafe fn take<const I: usize, C: Codec>(self) -> Result<C::Value, Self> {
        // SAFETY: the variant is tested first, and `self` is given up.
        if self.is::<I>() { Ok(unsafe { unpack::take::<E, I, C>(self.into_bits()) }) } else { Err(self) }
    }

    /// # Safety
    ///
    /// Variant `I` has one field, which is inline and a `T`.
    #[inline(always)]
    pub unsafe fn get_mut<const I: usize, T: Unique>(&mut self) -> Option<&mut T::Target> {
        // SAFETY: the variant is tested first.
        let raw = self.is::<I>().then(|| unsafe { Known::<E, I>::CODER.decode(self.bits()) })?;
        // SAFETY: by invariant 2 we own the value, and the result borrows us mutably.
        unsafe { T::get_mut(raw) }
    }

    /// # Safety
    ///
    /// Variant `I` is spilled whole, and the caller leaves the value of that variant.
    #[inline(always)]
    pub unsafe fn whole_mut<const I: usize>(&mut self) -> Option<&mut E> {
        // SAFETY: the variant is tested first.
        let cell = self.is::<I>().then(|| unsafe { self.own_cell(Known::<E, I>::CODER) })?;
        // SAFETY: the cell has no other holder, and the result borrows us mutably.
        Some(unsafe { &mut *cell })
    }
}
