//! Lends the enum mutably, and packs what the borrower leaves.
//!
//! The borrower may never return, and `process::exit` still runs the destructors of thread-locals. So
//! for as long as any code of the user's runs, the word holds a valid [`Standby`] that owns nothing.

use core::mem::{Discriminant, ManuallyDrop, discriminant};
use core::ptr;

use super::access::{is, variant};
use super::cell::Cells;
use super::coder::Coder;
use super::pack::try_pack;
use super::schema::{Case, Of, Schema};
use super::sets::{Owners, WordSet};
use super::standby::Standby;
use super::unpack::unpack;
use super::value::{Word, WordOf};
use crate::error::PackError;
use crate::layout::Variant;

/// # Panics
///
/// If `f` leaves a value that does not fit.
#[inline]
#[track_caller]
pub fn with_mut<E: Schema, R>(word: &mut WordOf<E>, f: impl FnOnce(&mut E) -> R) -> R {
    let variant = &E::LAYOUT.variants[variant::<E>(word)];
    let (value, cell) = match EmptyCell::take_value(vacate::<E>(word, variant), variant) {
        Ok((value, cell)) => (value, Some(cell)),
        Err(taken) => (unpack(taken), None),
    };
    let mut loan = Loan { word, value: None, cell };
    let result = f(loan.value.insert(value));
    if let Err(error) = loan.end() {
        error.raise()
    }
    result
}

/// The value in the cell of the variant `C`, which is spilled whole.
///
/// # Safety
///
/// The value is of that variant whenever code of the user's runs.
#[inline]
pub unsafe fn spilled_mut<E: Schema, C: Case<E>>(word: &mut WordOf<E>) -> Option<&mut E> {
    assert!(Coder::<Of<E, C>>::WHOLE);
    if !is::<E, C>(word) {
        return None;
    }
    let cells = Coder::<Of<E, C>>::CELLS;
    // SAFETY: the word is of this variant, so by invariant 3 it holds one of these cells.
    if unsafe { cells.is_shared(cells.address.pointer(word.bits())) } {
        // A value that is taken out of a shared cell is packed into a new one.
        with_mut::<E, _>(word, |_| ());
    }
    // SAFETY: by invariant 3 the cell has a live `E`. It has no other holder, and the result borrows
    // the word mutably.
    Some(unsafe { &mut *cells.address.pointer(word.bits()).cast() })
}

/// Takes the value out of a word of this `variant`, and leaves the standby.
#[inline(always)]
fn vacate<E: Schema>(word: &mut WordOf<E>, variant: &Variant) -> WordOf<E> {
    let stays = !Owners::<E>::contains(word.word())
        && (Standby::<E>::IMMEDIATES_ARE_DUPLICABLE || variant.shape.is_duplicable());
    // SAFETY: the value may exist twice, or else the word is overwritten next.
    let taken = unsafe { Word::adopt(word.stored()) };
    if Standby::<E>::IS_NEEDED && !stays {
        // SAFETY: the standby is the vacant word, or that of a value which anyone may make.
        let standby = unsafe { Word::adopt_word(Standby::<E>::WORD) };
        // The compiler takes `&mut` to mean that no one else looks, and would leave out a plain
        // write that only `exit` can see.
        // SAFETY: the pointer comes from a mutable reference.
        unsafe { ptr::write_volatile(word, standby) };
    }
    taken
}

/// A cell whose value has moved out, kept so that one of the same variant can move back in.
struct EmptyCell<E: Schema> {
    /// The only holder of the cell. It meets the invariants but for the missing value.
    word: ManuallyDrop<WordOf<E>>,
    cells: Cells,
    variant: Discriminant<E>,
}

impl<E: Schema> EmptyCell<E> {
    /// Gives the word back unless its `variant` is spilled whole and no clone shares its cell.
    #[inline(always)]
    fn take_value(word: WordOf<E>, variant: &Variant) -> Result<(E, Self), WordOf<E>> {
        if !variant.is_whole() {
            return Err(word);
        }
        let cells = Cells::of::<E>(variant);
        let cell = cells.address.pointer(word.bits());
        // SAFETY: by invariant 3 the word holds one of these cells.
        if unsafe { cells.is_shared(cell) } {
            return Err(word);
        }
        // SAFETY: by invariant 3 the cell has a live `E`, which only this word can reach and which it
        // now never drops.
        let value = unsafe { cell.cast::<E>().read() };
        let variant = discriminant(&value);
        Ok((value, Self { word: ManuallyDrop::new(word), cells, variant }))
    }

    /// Frees the cell and gives the value back, if that is of another variant.
    #[inline(always)]
    fn refill(self, value: E) -> Result<WordOf<E>, E> {
        let cell = self.cells.address.pointer(self.word.bits());
        if discriminant(&value) != self.variant {
            // SAFETY: the word holds the cell, and is forgotten.
            unsafe { self.cells.release(cell) };
            return Err(value);
        }
        // SAFETY: the cell is made for an `E`, and no one else holds it.
        unsafe { cell.cast::<E>().write(value) };
        Ok(ManuallyDrop::into_inner(self.word))
    }
}

/// A value that has left its word.
struct Loan<'a, E: Schema> {
    /// Holds the standby.
    word: &'a mut WordOf<E>,
    value: Option<E>,
    cell: Option<EmptyCell<E>>,
}

impl<E: Schema> Loan<'_, E> {
    /// Packs the value into the word. If it does not fit, the standby stays.
    #[inline]
    fn end(&mut self) -> Result<(), PackError<E>> {
        let refilled = match (self.value.take(), self.cell.take()) {
            (None, _) => return Ok(()),
            (Some(value), Some(cell)) => cell.refill(value),
            (Some(value), None) => Err(value),
        };
        *self.word = refilled.or_else(try_pack)?;
        Ok(())
    }
}

impl<E: Schema> Drop for Loan<'_, E> {
    #[inline]
    fn drop(&mut self) {
        // If there still is a value, the borrower has panicked. That panic is the one to report.
        if self.value.is_some() {
            let _ = self.end();
        }
    }
}
