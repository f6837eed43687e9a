//! Lends the enum mutably, and packs what the borrower leaves.
//!
//! The borrower may never return, and `process::exit` still runs the destructors of thread-locals. So
//! for as long as any code of the user's runs, the word holds a valid [`Standby`] that owns nothing.

use core::mem::{Discriminant, ManuallyDrop, MaybeUninit, discriminant};
use core::ptr;

use super::access::{is, variant};
use super::bits::Bits;
use super::cell::Cells;
use super::coder::Coder;
use super::pack::try_pack;
use super::schema::{Nth, Schema, VariantOf, WordOf};
use super::sets::{Owners, WordSet};
use super::standby::Standby;
use super::unpack::unpack;
use super::value::Word;
use crate::error::PackError;
use crate::layout::{Storage, Variant};

/// # Panics
///
/// If `f` leaves a value that does not fit.
#[inline]
#[track_caller]
pub fn with_mut<E: Schema, R>(word: &mut WordOf<E>, f: impl FnOnce(&mut E) -> R) -> R {
    let mut slot = MaybeUninit::uninit();
    let loan = Loan::start(word, &mut slot);
    // SAFETY: the value is live, and only the loan, which now waits, can reach it.
    let result = f(unsafe { &mut *loan.value });
    // SAFETY: the loan is not dropped, so this is its only end.
    if let Err(error) = unsafe { ManuallyDrop::new(loan).end() } {
        error.raise()
    }
    result
}

/// The value in the cell of variant `I`, which is spilled whole.
///
/// # Safety
///
/// The caller leaves the value of that variant, and runs no code of the user's that could change it.
#[inline]
pub unsafe fn spilled_mut<E: Schema, const I: usize>(word: &mut WordOf<E>) -> Option<&mut E> {
    assert!(Coder::<Nth<E, I>>::WHOLE);
    if !is::<E, I>(word) {
        return None;
    }
    // SAFETY: the word is of this variant, as tested.
    let cell = unsafe { own_cell::<E>(word, Nth::<E, I>::PLAN, Coder::<Nth<E, I>>::CELLS) };
    // SAFETY: the cell has no other holder, and the result borrows the word mutably.
    Some(unsafe { &mut *cell })
}

/// The word's cell, after a move to a new one if clones share it.
///
/// # Safety
///
/// The word is of this `variant`, which is spilled whole into these `cells`.
#[inline]
#[track_caller]
unsafe fn own_cell<E: Schema>(word: &mut WordOf<E>, variant: &Variant, cells: &Cells) -> *mut E {
    let old = cells.address.pointer(word.bits());
    // SAFETY: by invariant 3 the word holds the cell.
    if unsafe { cells.holders(old) }.is_none_or(|holders| holders.is_one()) {
        return old.cast();
    }
    // SAFETY: by invariant 3 the old cell has a live `E`, which is what these cells hold.
    let bits = unsafe { cells.allocate(old.cast::<E>()) }.unwrap_or_else(|misfit| misfit.raise(variant.name));
    // SAFETY: each holder owns what a copy of the value does, and ours moves to the new cell.
    unsafe { overwrite::<E>(word, bits) };
    // SAFETY: we still count as a holder of the old cell, and no longer point to it.
    unsafe { cells.release(old) };
    cells.address.pointer(bits).cast()
}

/// Changes the word without dropping it. The write is volatile because the compiler takes `&mut` to
/// mean that no one else looks, and would leave out a value that only `exit` can see.
///
/// # Safety
///
/// As for [`Word::adopt`].
#[inline(always)]
unsafe fn overwrite<E: Schema>(word: &mut WordOf<E>, bits: Bits) {
    // SAFETY: the caller hands over bits that meet the invariants.
    let new = unsafe { Word::adopt(bits.store::<E>()) };
    // SAFETY: the pointer comes from a mutable reference.
    unsafe { ptr::write_volatile(word, new) }
}

/// A value that has left its word.
struct Loan<'a, E: Schema> {
    /// Holds a standby.
    word: &'a mut WordOf<E>,
    /// Points at a live value that the loan owns, on the stack or in `cell`.
    value: *mut E,
    cell: Option<LentCell<E>>,
}

/// A cell that the loan alone holds.
struct LentCell<E> {
    /// What the word was.
    bits: Bits,
    cells: Cells,
    variant: Discriminant<E>,
}

impl<'a, E: Schema> Loan<'a, E> {
    #[inline]
    #[track_caller]
    fn start(word: &'a mut WordOf<E>, slot: &'a mut MaybeUninit<E>) -> Self {
        let variant = &E::LAYOUT.variants[variant::<E>(word)];
        let cells = matches!(variant.storage, Storage::Spilled(_)).then(|| Cells::of::<E>(variant));
        // SAFETY: that is the word's variant, and these are its cells.
        let in_cell = cells.map(|cells| (cells, unsafe { own_cell::<E>(word, variant, &cells) }));
        let bits = word.bits();
        let stays = !Owners::<E>::contains(bits.word)
            && (Standby::<E>::IMMEDIATES_ARE_DUPLICABLE || variant.shape.is_duplicable());
        if const { Standby::<E>::IS_NEEDED } && !stays {
            // SAFETY: the standby is a valid or vacant word that owns nothing.
            unsafe { overwrite::<E>(word, Bits::from_word(Standby::<E>::WORD)) };
        }
        let Some((cells, value)) = in_cell else {
            // SAFETY: the word has given up these bits, or keeps a value that may exist twice.
            let value = slot.write(unpack::<E>(unsafe { Word::adopt(bits.store::<E>()) }));
            return Self { word, value, cell: None };
        };
        // SAFETY: by invariant 3 the cell has a live `E`.
        let variant = discriminant(unsafe { &*value });
        Self { word, value, cell: Some(LentCell { bits, cells, variant }) }
    }

    /// Packs the value into the word. If it does not fit, the standby stays.
    ///
    /// # Safety
    ///
    /// This is called once.
    #[inline]
    unsafe fn end(&mut self) -> Result<(), PackError<E>> {
        // SAFETY: the loan owns the value, and the borrower is done with it. If this copy is used,
        // the original is not.
        let value = ManuallyDrop::new(unsafe { self.value.read() });
        match &self.cell {
            Some(cell) if discriminant(&*value) == cell.variant => {
                // SAFETY: the cell is still held, and again has the variant that the bits say.
                unsafe { overwrite::<E>(self.word, cell.bits) };
                return Ok(());
            }
            // SAFETY: the loan holds the cell, and the value has left it.
            Some(cell) => unsafe { cell.cells.release(self.value.cast()) },
            None => {}
        }
        *self.word = try_pack(ManuallyDrop::into_inner(value))?;
        Ok(())
    }
}

impl<E: Schema> Drop for Loan<'_, E> {
    fn drop(&mut self) {
        // SAFETY: the borrower has panicked, so `with_mut` does not end the loan. That panic is the
        // one to report; a second would abort.
        let _ = unsafe { self.end() };
    }
}
