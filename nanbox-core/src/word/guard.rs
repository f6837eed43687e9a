//! `lend()`: the value as an enum, for as long as a guard lives.

use core::fmt;
use core::mem::MaybeUninit;
use core::ops::Deref;

use super::classified::{Classified, Visitor};
use super::found::Found;
use super::schema::{Case, Schema};
use super::value::WordOf;

/// A packed value as its enum, from [`Packed::lend`](crate::Packed::lend). It never drops the value.
pub struct Guard<'a, E> {
    /// Unless `in_cell`, a borrowed copy of a value that lives for `'a`.
    copy: MaybeUninit<E>,
    in_cell: Option<&'a E>,
}

impl<'a, E: Schema> Guard<'a, E> {
    #[inline]
    pub(crate) fn new(word: &'a WordOf<E>) -> Self {
        struct Fill<'s, E>(&'s mut MaybeUninit<E>);

        impl<'a, E: Schema + 'a> Visitor<'a, E> for Fill<'_, E> {
            type Output = Option<&'a E>;

            #[inline(always)]
            fn visit<C: Case<E>>(self, found: Found<'a, E, C>) -> Option<&'a E> {
                let in_cell = found.in_cell();
                if in_cell.is_none() {
                    found.lend(self.0);
                }
                in_cell
            }
        }

        let mut copy = MaybeUninit::uninit();
        let in_cell = Classified::new(word).visit(Fill(&mut copy));
        Self { copy, in_cell }
    }
}

impl<E> Deref for Guard<'_, E> {
    type Target = E;

    #[inline(always)]
    fn deref(&self) -> &E {
        match self.in_cell {
            Some(value) => value,
            // SAFETY: `new` wrote the copy, and moving a `MaybeUninit` asserts nothing of a `Box` in it.
            None => unsafe { self.copy.assume_init_ref() },
        }
    }
}

impl<E: fmt::Debug> fmt::Debug for Guard<'_, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        E::fmt(self, f)
    }
}
