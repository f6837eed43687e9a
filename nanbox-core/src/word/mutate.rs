//! Lends the enum mutably, and packs what the borrower leaves.

use core::mem::{ManuallyDrop, MaybeUninit, forget};
use core::ptr;

use super::bits::Bits;
use super::coder::Coder;
use super::pack::{Failure, Outcome};
use super::{Encoder, Schema, Word, unpack};

impl<E: Schema<Holder = H>, H> Word<E, H> {
    /// # Panics
    ///
    /// If `f` leaves a value that does not fit.
    #[inline]
    #[track_caller]
    pub fn with_mut<R>(&mut self, f: impl FnOnce(&mut E) -> R) -> R {
        let (variant, mut slot) = (self.variant(), MaybeUninit::uninit());
        let whole = E::LAYOUT.variants[variant].is_whole();
        let value = if whole {
            // SAFETY: the value is of this variant.
            unsafe { self.own_cell(&Coder::of::<E>(variant)) }
        } else {
            // SAFETY: `Loan` overwrites the bits before anything else can see them.
            ptr::from_mut(slot.write(unsafe { unpack::unpack(self.bits()) }))
        };
        let loan = Loan { word: self, value, variant, whole };
        // SAFETY: the value is live and ours alone.
        let result = f(unsafe { &mut *value });
        // SAFETY: the loan is not dropped, so this is its only end.
        if let Err(failure) = unsafe { ManuallyDrop::new(loan).end() } {
            failure.raise()
        }
        result
    }

    /// The value's cell, after a move to a new one if clones share it.
    ///
    /// # Safety
    ///
    /// The value is spilled whole, and of the variant of `coder`.
    #[inline]
    pub(super) unsafe fn own_cell(&mut self, coder: &Coder) -> *mut E {
        let old = coder.cell(self.bits());
        // SAFETY: invariant 3.
        if unsafe { coder.cell.holders(old) } == 1 {
            return old.cast();
        }
        let (bits, new) = coder.new_cell().unwrap_or_else(|misfit| misfit.raise(coder.name));
        // SAFETY: both cells are made for an `E`, and each holder owns what a copy of it does.
        unsafe { new.cast::<E>().copy_from_nonoverlapping(old.cast(), 1) };
        // SAFETY: we hold the old cell, and its word is overwritten next.
        unsafe { coder.cell.release(old) };
        // SAFETY: the new cell has the value.
        forget(core::mem::replace(self, unsafe { Self::adopt(bits) }));
        new.cast()
    }
}

/// A value that is out of its word, or being changed in its cell. The word is stale meanwhile.
struct Loan<'a, E: Schema<Holder = H>, H> {
    word: &'a mut Word<E, H>,
    value: *mut E,
    /// The variant that was lent.
    variant: usize,
    /// Whether `value` is in the word's cell.
    whole: bool,
}

impl<E: Schema<Holder = H>, H> Loan<'_, E, H> {
    /// Makes the word valid again. If the value does not fit, it is dropped.
    ///
    /// # Safety
    ///
    /// This is called once.
    #[inline(always)]
    unsafe fn end(&mut self) -> Result<(), Failure> {
        let stale = Stale;
        // SAFETY: the value is live, and the borrower is done with it.
        let value = unsafe { &*self.value };
        let outcome = E::encode(value, Encoder::FRESH).0;
        if self.whole && matches!(outcome, Outcome::Whole { variant, .. } if variant == self.variant) {
            forget(stale);
            return Ok(());
        }
        let old = self.word.bits();
        // SAFETY: the outcome is that of `value`.
        let (bits, rejected) = match unsafe { outcome.finish(value) } {
            Ok(bits) => (bits, None),
            // SAFETY: nothing took over the value, and it is not read again.
            Err(failure) => (self.fallback(failure), Some((failure, unsafe { self.value.read() }))),
        };
        if self.whole {
            // SAFETY: the value has left the old word's cell.
            unsafe { Coder::of::<E>(self.variant).release(old) };
        }
        // SAFETY: the bits are those of the value or of the fallback.
        forget(core::mem::replace(self.word, unsafe { Word::adopt(bits) }));
        forget(stale);
        rejected.map_or(Ok(()), |(failure, _value)| Err(failure))
    }

    /// Bits to leave behind when the value does not fit: the old ones if they own nothing.
    #[cold]
    fn fallback(&self, failure: Failure) -> Bits {
        let (old, lent) = (self.word.bits(), &E::LAYOUT.variants[self.variant]);
        if lent.shape.copy && !Coder::of::<E>(self.variant).is_on_heap(old.word()) {
            return old;
        }
        Bits::from_word(E::LAYOUT.any_word().unwrap_or_else(|| failure.raise()))
    }
}

impl<E: Schema<Holder = H>, H> Drop for Loan<'_, E, H> {
    fn drop(&mut self) {
        // SAFETY: the borrower has panicked, so `with_mut` does not end the loan. That panic is
        // the one to report; a second would abort.
        let _ = unsafe { self.end() };
    }
}

/// Turns a panic into an abort, while no valid word could be left behind.
struct Stale;

impl Drop for Stale {
    fn drop(&mut self) {
        panic!("`with_mut` has no value to leave in the packed type");
    }
}
