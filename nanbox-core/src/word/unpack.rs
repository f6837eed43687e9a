//! From the word to the enum.

use core::mem::ManuallyDrop;

use super::classified::{Classified, Visitor};
use super::found::Found;
use super::schema::{Case, Schema};
use super::share::{Shared, shares};
use super::value::WordOf;

#[inline]
pub fn unpack<E: Schema>(word: WordOf<E>) -> E {
    struct Unpack;

    impl<'a, E: Schema> Visitor<'a, E> for Unpack {
        type Output = E;

        #[inline(always)]
        fn visit<C: Case<E>>(self, found: Found<'a, E, C>) -> E {
            // SAFETY: only the line below uses this visitor, on a word that it owns and never drops, and
            // that shares no value.
            unsafe { found.take_enum() }
        }
    }

    if const { shares(E::LAYOUT) } {
        if let Some(clone) = Shared::<E>::find(&word).and_then(Shared::clone_unless_alone) {
            return clone;
        }
    }
    Classified::new(&*ManuallyDrop::new(word)).visit(Unpack)
}
