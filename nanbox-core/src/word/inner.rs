//! `inner(…)`: tests a word for some parts of a nested variant, and lends it to the user's pattern.

use core::marker::PhantomData;
use core::mem::MaybeUninit;
use core::ops::Range;

use super::parts::Part;
use super::schema::{Case, Nth, Schema, Span};
use super::sets::{All, Among, WordSet};
use super::value::WordOf;
use crate::message::Message;
use crate::message::Piece::{Code, Text};
use crate::payload::codec::Codec;
use crate::shape::{Repr, Shape, Unfit};

/// A pattern for the field of a variant.
pub trait Pattern {
    /// Each constructor in it, outermost first: the enum that it names if it does, and its own name. They spare
    /// the tests for other parts. The pattern itself decides what is read, so soundness does not rest on them.
    const NAMES: &'static [(&'static str, &'static str)];
}

/// The parts of the variant `C` that the pattern `P` can match.
struct Named<E, C, P>(PhantomData<(E, C, P)>);

impl<E: Schema, C: Case<E>, P: Pattern> Span for Named<E, C, P> {
    type Enum = E;

    const RANGE: (usize, usize) = E::LAYOUT.parts_named(C::INDEX, P::NAMES);
}

/// Knows where the copy of a value lies, if it is lent as one.
pub struct Lender(Range<usize>);

impl Lender {
    /// Views a binding of the pattern.
    ///
    /// # Safety
    ///
    /// `place` is a reference that was found in the lent value or behind it, and the word is borrowed for `'a`.
    /// [`check_binding`] has passed the shape of `C`.
    #[inline(always)]
    pub unsafe fn view<'a, C: Codec<Place = *const T> + 'a, T>(&self, place: *const T) -> C::View<'a> {
        // A field of no size can lie at the very end of the copy.
        let is_copy = self.0.contains(&place.addr()) || size_of::<T>() == 0 && place.addr() == self.0.end;
        // SAFETY: what is outside the copy lives as long as the word does. What is inside is a part of an
        // inline value, so none of it is on the heap.
        unsafe { C::view_in_place(place, !is_copy) }
    }
}

/// Calls `matcher` with the value, unless the pattern `P` cannot match it, and `viewer` with the places it finds.
#[inline(always)]
pub fn inner<E: Schema, C: Case<E>, P: Pattern, Places, R>(
    word: &WordOf<E>,
    matcher: impl FnOnce(&E) -> Option<Places>,
    viewer: impl FnOnce(Places, &Lender) -> R,
) -> Option<R> {
    let can_match = if const { Named::<E, C, P>::LEN == 1 && All::<Nth<Named<E, C, P>, 0>>::IS_SPLIT } {
        All::<Nth<Named<E, C, P>, 0>>::contains_mostly_inline(word.word())
    } else {
        Among::<Named<E, C, P>>::contains(word.word())
    };
    if !can_match {
        return None;
    }
    // SAFETY: the word is in the span as tested, and `parts_named` gives only parts of `C`.
    let part = unsafe { Part::<E, C, Named<E, C, P>>::new_unchecked(word) };
    let mut slot = MaybeUninit::uninit();
    let start = (&raw const slot).addr();
    let places = matcher(part.lend(&mut slot))?;
    Some(viewer(places, &Lender(start..start + size_of::<E>())))
}

/// Fails to compile unless a binding of the type `ty`, with this shape, can be viewed in a copy of the value.
#[track_caller]
pub const fn check_binding(ty: &str, shape: &Shape) {
    if shape.unlendable
        || shape.in_word
        || matches!(shape.repr, Repr::Unfit(why) if !matches!(why, Unfit::Reported))
    {
        let why = " is not a payload, so `inner` cannot lend it: match on `view()` instead";
        Message::of(&[Code(ty), Text(why)]).raise()
    }
}
