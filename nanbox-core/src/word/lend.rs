//! Lends the enum to code that was written for it.

use core::mem::MaybeUninit;

use super::classified::{Classified, Visitor};
use super::found::Found;
use super::schema::{Case, Schema};
use super::value::WordOf;
use crate::layout::Layout;

/// Gives the value as an enum, in its cell or rebuilt in the slot.
pub(super) struct Lend<'a, E>(pub(super) &'a mut MaybeUninit<E>);

impl<'a, E: Schema> Visitor<'a, E> for Lend<'a, E> {
    type Output = &'a E;

    #[inline(always)]
    fn visit<C: Case<E>>(self, found: Found<'a, E, C>) -> &'a E {
        found.lend(self.0)
    }
}

#[inline]
fn lend<'a, E: Schema>(word: &'a WordOf<E>, slot: &'a mut MaybeUninit<E>) -> &'a E {
    Classified::new(word).visit(Lend(slot))
}

/// Runs `f` on the value as an enum.
#[inline(always)]
pub fn with<E: Schema, R>(word: &WordOf<E>, f: impl FnOnce(&E) -> R) -> R {
    f(lend(word, &mut MaybeUninit::uninit()))
}

/// Runs `f` on both values as enums.
#[inline(always)]
pub fn with_both<E: Schema, R>(a: &WordOf<E>, b: &WordOf<E>, f: impl FnOnce(&E, &E) -> R) -> R {
    f(lend(a, &mut MaybeUninit::uninit()), lend(b, &mut MaybeUninit::uninit()))
}

/// Whether a derived `clone` or `eq` is small enough to be inlined in several places.
pub(super) const fn is_small(plan: &Layout) -> bool {
    let mut small = plan.variants.len() <= 8;
    each!(i in 0, plan.variants.len() => small &= !plan.variants[i].is_whole());
    small
}

/// The enum's answer to `==`.
#[inline(always)]
pub fn eq<E: Schema + PartialEq>(a: &WordOf<E>, b: &WordOf<E>) -> bool {
    match Classified::<E>::same_number(a, b, eq_classified) {
        Some(equal) => equal,
        None => eq_any::<E>(a, b),
    }
}

#[inline(never)]
fn eq_any<E: Schema + PartialEq>(a: &WordOf<E>, b: &WordOf<E>) -> bool {
    if const { is_small(E::LAYOUT) } {
        with_both(a, b, E::eq)
    } else {
        eq_classified(Classified::<E>::new(a), Classified::new(b))
    }
}

/// The only caller of a large enum's `eq`, so that the optimiser inlines that however large it is.
#[inline]
fn eq_classified<E: Schema + PartialEq>(a: Classified<'_, E>, b: Classified<'_, E>) -> bool {
    E::eq(a.visit(Lend(&mut MaybeUninit::uninit())), b.visit(Lend(&mut MaybeUninit::uninit())))
}
