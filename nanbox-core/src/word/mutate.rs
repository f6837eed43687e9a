//! Lends the enum mutably, and packs what the borrower leaves.
//!
//! The borrower may never return, and `process::exit` still runs the destructors of thread-locals. So
//! for as long as any code of the user's runs, the word holds a valid value whose drop does nothing:
//! the old one if that may exist twice, and else the [`Standby`].

use core::mem::{Discriminant, ManuallyDrop, discriminant, forget, replace};
use core::ops::{Deref, DerefMut};
use core::{fmt, ptr};

use super::access::{is, variant};
use super::cell::Cells;
use super::coder::Coder;
use super::encode::encode_spilled;
use super::found::Found;
use super::numbers::Numbers;
use super::pack::try_pack;
use super::schema::{Case, Float, Of, Schema, Span, VariantOf};
use super::sets::{Owners, WordSet};
use super::share::unshare;
use super::standby::Standby;
use super::tags::Tags;
use super::unpack::unpack;
use super::value::{Word, WordOf};
use super::wide::keep_handle;
use crate::error::PackError;
use crate::layout::Layout;

/// # Panics
///
/// If `f` leaves a value that does not fit.
#[inline]
#[track_caller]
pub fn with_mut<E: Schema, R>(word: &mut WordOf<E>, f: impl FnOnce(&mut E) -> R) -> R {
    let mut loan = Loan::new(word);
    let result = f(loan.value_mut());
    if let Err(error) = loan.end() {
        error.raise()
    }
    result
}

/// The value in the cell of the variant `C`, which is spilled whole. If clones share that cell, the word
/// first moves to one of its own.
///
/// # Panics
///
/// If the address of that cell does not fit. The word is then as it was.
///
/// # Safety
///
/// The caller does not change the variant through the result, and lends the user's code only the fields.
#[inline]
#[track_caller]
pub unsafe fn spilled_mut<E: Schema, C: Case<E>>(word: &mut WordOf<E>) -> Option<&mut E> {
    if Of::<E, C>::HAS_SHARED && is::<E, C>(word) {
        unshare::<E>(word);
    }
    let (found, cells) = (Found::<E, C>::new(word)?, Coder::<Of<E, C>>::CELLS);
    let (value, old) = (found.spilled(), found.cell());
    // SAFETY: by invariant 3 the word holds this cell.
    if unsafe { cells.is_shared(old) } {
        let stored = match encode_spilled::<E, C>(value, None) {
            Ok(stored) => stored,
            Err(misfit) => misfit.raise(Of::<E, C>::PLAN.name),
        };
        // SAFETY: a collective cell has no other holder by now, so each owns what a copy of the value does. Ours moves to the new cell, and the
        // old word is forgotten.
        forget(replace(word, unsafe { Word::adopt(stored) }));
        // SAFETY: we still count as a holder of the old cell, and no longer point to it.
        unsafe { cells.release(old) };
    }
    // SAFETY: by invariant 3 the cell has a live `E`. It was found to have no other holder or is new,
    // and the result borrows the word mutably.
    Some(unsafe { &mut *cells.address.pointer(word.bits()).cast() })
}

/// Takes the value out of the word, and leaves a copy of it or the standby.
#[inline(always)]
fn vacate<E: Schema>(word: &mut WordOf<E>) -> WordOf<E> {
    let stays = !Owners::<E>::contains(word.word())
        && (Standby::<E>::IMMEDIATES_ARE_DUPLICABLE
            || E::LAYOUT.variants[part::<E>(word)].shape.is_duplicable());
    // SAFETY: the value may exist twice, or else the enum needs a standby and the word is overwritten next.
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

/// The index of the word's variant, or of its part if that is nested.
#[inline(always)]
fn part<E: Schema>(word: &WordOf<E>) -> usize {
    if Numbers::<E>::is_float(word.word()) { Float::<E>::INDEX } else { Tags::<E>::part(word.word()) }
}

/// A cell whose value has moved out, kept so that one of the same variant can move back in.
struct EmptyCell<E: Schema> {
    /// The only holder of the cell. It meets the invariants but for the missing value.
    word: ManuallyDrop<WordOf<E>>,
    cells: Cells,
    variant: Discriminant<E>,
}

impl<E: Schema> EmptyCell<E> {
    /// Gives the word back unless its variant is spilled whole and no clone shares its cell.
    #[inline(always)]
    fn take_value(word: WordOf<E>) -> Result<(E, Self), WordOf<E>> {
        if const { !spills_whole(E::LAYOUT) } {
            return Err(word);
        }
        let variant = &E::LAYOUT.variants[variant::<E>(&word)];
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

const fn spills_whole(plan: &Layout) -> bool {
    let mut spills = false;
    each!(i in 0, plan.variants.len() => spills |= plan.variants[i].is_whole());
    spills
}

/// A value that has left its word.
struct Loan<'a, E: Schema> {
    /// Holds the standby, or a copy of the old value.
    word: &'a mut WordOf<E>,
    value: Option<E>,
    cell: Option<EmptyCell<E>>,
}

impl<'a, E: Schema> Loan<'a, E> {
    #[inline(always)]
    fn new(word: &'a mut WordOf<E>) -> Self {
        unshare::<E>(word);
        let (value, cell) = match EmptyCell::take_value(vacate::<E>(word)) {
            Ok((value, cell)) => (value, Some(cell)),
            Err(taken) => (unpack(taken), None),
        };
        Self { word, value: Some(value), cell }
    }

    #[inline(always)]
    fn value_mut(&mut self) -> &mut E {
        self.value.as_mut().expect("a loan has its value until it ends")
    }

    /// Packs the value into the word. If it does not fit, the word stays as it is.
    #[inline]
    fn end(&mut self) -> Result<(), PackError<E>> {
        let refilled = match (self.value.take(), self.cell.take()) {
            (None, _) => return Ok(()),
            (Some(value), Some(cell)) => cell.refill(value),
            (Some(value), None) => Err(value),
        };
        *self.word = match refilled.or_else(try_pack) {
            Err(error) if const { E::LAYOUT.wide.is_some() } => keep_handle(error, self.word),
            packed => packed,
        }?;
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

/// A packed value as its enum, from [`Packed::lend_mut`](crate::Packed::lend_mut).
///
/// Dropping it packs the value again. If that does not fit, it panics as `with_mut` does, which aborts a
/// thread that is already panicking. A guard that is forgotten leaks the value, and leaves the standby.
pub struct GuardMut<'a, E: Schema>(Loan<'a, E>);

impl<'a, E: Schema> GuardMut<'a, E> {
    #[inline]
    pub(crate) fn new(word: &'a mut WordOf<E>) -> Self {
        Self(Loan::new(word))
    }
}

impl<E: Schema> Deref for GuardMut<'_, E> {
    type Target = E;

    #[inline]
    fn deref(&self) -> &E {
        self.0.value.as_ref().expect("a loan has its value until it ends")
    }
}

impl<E: Schema> DerefMut for GuardMut<'_, E> {
    #[inline]
    fn deref_mut(&mut self) -> &mut E {
        self.0.value_mut()
    }
}

impl<E: Schema + fmt::Debug> fmt::Debug for GuardMut<'_, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        E::fmt(self, f)
    }
}

impl<E: Schema> Drop for GuardMut<'_, E> {
    #[inline]
    fn drop(&mut self) {
        if let Err(error) = self.0.end() {
            error.raise()
        }
    }
}
