//! `derived(Clone, PartialEq)`: what the standard derives do, on words. Only the payloads' impls are
//! called, so a false claim changes the answers and nothing else.

use super::classified::{Classified, Tagged};
use super::found::Found;
use super::pack::construct_from;
use super::schema::{Case, Of, PlaceOf, Schema, Span, VariantOf};
use super::share::Shared;
use super::value::{Word, WordOf};
use crate::layout::Layout;
use crate::payload::place::{ClonePlace, EqPlace};

/// The derived clone. `clone_variant` is the generated `match` that calls [`clone_fields`].
#[inline(always)]
pub fn clone_derived<E: Schema>(
    word: &WordOf<E>,
    clone_variant: impl FnOnce(usize) -> WordOf<E>,
) -> WordOf<E> {
    if const { !immediates_are_copy(E::LAYOUT) } {
        return clone_variant(Classified::<E>::new(word).variant());
    }
    match Tagged::<E>::owner(word) {
        Some(owner) => clone_variant(owner.classify().variant()),
        // SAFETY: the word owns nothing, and every such payload is `Copy`.
        None => unsafe { Word::adopt(word.stored()) },
    }
}

const fn immediates_are_copy(plan: &Layout) -> bool {
    let mut copy = true;
    each!(i in 0, plan.variants.len() => {
        let variant = &plan.variants[i];
        copy &= variant.is_nested() || variant.shape.copy || variant.always_owns();
    });
    copy
}

/// Clones each field in turn.
#[inline]
pub fn clone_fields<E: Schema + Clone, C: Case<E>>(original: Found<'_, E, C>) -> WordOf<E>
where
    PlaceOf<C, E>: ClonePlace,
{
    if Of::<E, C>::HAS_SHARED {
        if let Some(holder) = Shared::of(original).and_then(Shared::add_holder) {
            return holder;
        }
    }
    if const { Of::<E, C>::PLAN.allocates() } {
        return clone_out_of_line(original);
    }
    construct_from::<E, C, true>(original.clone_fields(), Some(original))
}

/// Keeps the stack frame that an allocation needs out of the code for the other variants.
#[inline(never)]
fn clone_out_of_line<E: Schema, C: Case<E>>(original: Found<'_, E, C>) -> WordOf<E>
where
    PlaceOf<C, E>: ClonePlace,
{
    construct_from::<E, C, true>(original.clone_fields(), Some(original))
}

/// Whether `b` is of the variant of `a`, and each field is equal in turn.
#[inline]
pub fn eq_fields<'a, E: Schema, C: Case<E>>(a: Found<'a, E, C>, b: &'a WordOf<E>) -> bool
where
    PlaceOf<C, E>: EqPlace,
{
    matches!(a.alike(b), Some(b) if a.eq_fields(b))
}
