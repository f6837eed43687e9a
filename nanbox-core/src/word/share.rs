//! `spill, share`: clones point to one cell, which owns the value for all of them.
//!
//! Whoever wants the value to itself first clones it, by the function that the last clone left in the cell.

use core::mem::replace;

use super::cell::Cells;
use super::classified::{Tagged, Visitor};
use super::coder::Coder;
use super::found::Found;
use super::pack::pack;
use super::parts::Part;
use super::schema::{Case, Of, Schema, Span, VariantOf};
use super::value::{Word, WordOf};
use crate::layout::Layout;
use crate::shape::Sharing;

/// Whether any variant has `share`.
pub(super) const fn shares(plan: &Layout) -> bool {
    let mut shares = false;
    each!(i in 0, plan.variants.len() => shares |= !matches!(plan.variants[i].share, Sharing::None));
    shares
}

/// The proof that a word holds a cell of a variant with `share`.
pub(super) struct Shared<'a, E: Schema> {
    word: &'a WordOf<E>,
    cells: Cells,
    cell: *mut u8,
}

impl<'a, E: Schema> Shared<'a, E> {
    #[inline(always)]
    pub(super) fn of<C: Case<E>>(found: Found<'a, E, C>) -> Option<Self> {
        let word = found.word();
        let (cells, cell) = if !Of::<E, C>::HAS_SHARED {
            return None;
        } else if Of::<E, C>::IS_NESTED {
            Part::of(found).cell()?
        } else if Coder::<Of<E, C>>::is_on_heap(word.word()) {
            (*Coder::<Of<E, C>>::CELLS, found.cell())
        } else {
            return None;
        };
        if cells.is_collective() { Some(Self { word, cells, cell }) } else { None }
    }

    #[inline]
    pub(super) fn find(word: &'a WordOf<E>) -> Option<Self> {
        struct Find;

        impl<'a, E: Schema + 'a> Visitor<'a, E> for Find {
            type Output = Option<Shared<'a, E>>;

            #[inline(always)]
            fn visit<C: Case<E>>(self, found: Found<'a, E, C>) -> Self::Output {
                Shared::of(found)
            }
        }

        Tagged::<E>::owner(word)?.classify().visit(Find)
    }

    /// One more holder, unless the count is about to overflow.
    #[inline(always)]
    pub(super) fn add_holder(self) -> Option<WordOf<E>>
    where
        E: Clone,
    {
        // SAFETY: by invariant 3 the word holds the cell, and any value in it is an `E`.
        unsafe { self.cells.set_cloner::<E>(self.cell, E::clone) };
        // SAFETY: by invariant 3 the word holds the cell.
        if !unsafe { self.cells.holders(self.cell) }?.try_add_one() {
            return None;
        }
        // SAFETY: the new word is the holder that was just added.
        Some(unsafe { Word::adopt(self.word.stored()) })
    }

    /// A clone of the value, if that is spilled whole and the cell has other holders.
    #[inline]
    pub(super) fn clone_unless_alone(self) -> Option<E> {
        // SAFETY: by invariant 3 the word holds the cell, and any value in it is an `E`.
        let clone = unsafe { self.cells.cloner::<E>(self.cell) }?;
        // SAFETY: a cell with a cloner has a live `E`, which no one changes while we hold it too.
        Some(clone(unsafe { &*self.cell.cast() }))
    }

    /// Gives up the cell, unless this is its last holder, which must then drop the value.
    ///
    /// # Safety
    ///
    /// If the answer is `true`, the caller does not use or drop the word again.
    #[inline(always)]
    pub(super) unsafe fn leave_to_others(self) -> bool {
        // SAFETY: by invariant 3 the word holds the cell, and it is not used once it has left.
        unsafe { self.cells.holders(self.cell) }.is_some_and(|holders| holders.leave_unless_last())
    }
}

/// Makes the word the only holder of any value that it shares. If the clone panics, it stays as it is.
#[inline(always)]
pub(super) fn unshare<E: Schema>(word: &mut WordOf<E>) {
    if const { shares(E::LAYOUT) } {
        if let Some(clone) = Shared::<E>::find(word).and_then(Shared::clone_unless_alone) {
            let _old = replace(word, pack(clone));
        }
    }
}
