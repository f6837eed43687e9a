//! `inner(…)`: tests a word for some parts of a nested variant, and lends it to the user's pattern.

use core::marker::PhantomData;
use core::mem::MaybeUninit;

use super::parts::Part;
use super::schema::{Case, Schema, Span};
use super::sets::{Among, WordSet};
use super::value::WordOf;
use crate::message::Message;
use crate::message::Piece::{Code, Text};
use crate::shape::{Repr, Shape, Unfit};

/// A pattern for the field of a variant.
pub trait Pattern {
    /// Each `Enum::Variant` in it. Only speed rests on these: the pattern itself decides.
    const NAMES: &'static [(&'static str, &'static str)];
}

/// The parts of the variant `C` that the pattern `P` can match.
struct Named<E, C, P>(PhantomData<(E, C, P)>);

impl<E: Schema, C: Case<E>, P: Pattern> Span for Named<E, C, P> {
    type Enum = E;

    const RANGE: (usize, usize) = E::LAYOUT.parts_named(C::INDEX, P::NAMES);
}

/// Calls `matcher` with the value, unless the pattern `P` cannot match it. Its second argument says that the
/// value lies in the word's cell, and is no copy.
#[inline(always)]
pub fn inner<E: Schema, C: Case<E>, P: Pattern, R>(
    word: &WordOf<E>,
    matcher: impl FnOnce(&E, bool) -> Option<R>,
) -> Option<R> {
    if !Among::<Named<E, C, P>>::contains(word.word()) {
        return None;
    }
    // SAFETY: the word is in the span as tested, and `parts_named` gives only parts of `C`.
    let part = unsafe { Part::<E, C, Named<E, C, P>>::new_unchecked(word) };
    matcher(part.lend(&mut MaybeUninit::uninit()), part.spilled().is_some())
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
