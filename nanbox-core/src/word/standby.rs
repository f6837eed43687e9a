//! What a word holds while `with_mut` has taken its value.

use super::schema::Schema;
use crate::layout::{Layout, Storage, to_self_tagged};
use crate::message::Message;
use crate::message::Piece::{Code, Text};

/// The word that stands in for a value of `E` that cannot stay in its word while it is lent.
///
/// That is a real value if the enum has one that can be made from nothing. If not, it is the *vacant*
/// word, which no value has. Dropping that does nothing and any other use panics, so such an enum
/// pays one compare for each read.
pub(super) struct Standby<E>(E);

impl<E: Schema> Standby<E> {
    /// Whether every value that owns nothing can stay in the word while a copy of it is lent.
    pub(super) const IMMEDIATES_ARE_DUPLICABLE: bool = {
        let (variants, mut all) = (E::LAYOUT.variants, true);
        each!(i in 0, variants.len() => all &= variants[i].is_nested() || variants[i].always_owns() || variants[i].shape.is_duplicable());
        all
    };

    /// Whether some value cannot stay.
    pub(super) const IS_NEEDED: bool = {
        let (leaves, mut owners) = (E::LAYOUT.leaves, false);
        each!(i in 0, leaves.len() => owners |= leaves[i].form.owns);
        owners || !Self::IMMEDIATES_ARE_DUPLICABLE
    };

    const PLACEHOLDER: Option<u64> = placeholder(E::LAYOUT);
    const VACANT: Option<u64> =
        if Self::PLACEHOLDER.is_none() && Self::IS_NEEDED { E::LAYOUT.unused_word() } else { None };

    pub(super) const CAN_BE_VACANT: bool = Self::VACANT.is_some();

    /// The vacant word, if [`Self::CAN_BE_VACANT`].
    pub(super) const VACANT_WORD: u64 = if let Some(word) = Self::VACANT { word } else { 0 };

    /// The standby, if [`Self::IS_NEEDED`]. Only `with_mut` names it, so only that can fail to compile.
    pub(super) const WORD: u64 = match Self::PLACEHOLDER {
        Some(word) => word,
        None if Self::CAN_BE_VACANT || !Self::IS_NEEDED => Self::VACANT_WORD,
        None => Message::of(&[Code(E::LAYOUT.name), Text(NO_WORD)]).raise(),
    };
}

const NO_WORD: &str = " uses every word, and `with_mut` needs one to leave in place of the value that it lends: \
                       narrow a payload with `bits`";

/// The word of a value that forges nothing, since no value of a type of the user's is in it: the first
/// variant without a payload, or else `0.0`, or else the first scalar's zero or one, or else a null
/// pointer or `None`.
const fn placeholder(plan: &Layout) -> Option<u64> {
    let (mut scalar, mut null) = (None, None);
    each!(i in 0, plan.variants.len() => {
        let variant = &plan.variants[i];
        let (Some(form), true) = (&variant.inline, variant.shape.builtin) else { continue };
        let zero = if matches!(variant.storage, Storage::SelfTagged) { to_self_tagged(0, form.tag) } else { form.tag };
        let word = if variant.scalar(zero).is_some() { zero } else { zero | 1 << form.shift };
        match variant.scalar(word) {
            Some(_) if form.payload == 0 => return Some(word),
            Some(_) if scalar.is_none() => scalar = Some(word),
            None if form.pointer && !form.nonzero && null.is_none() => null = Some(form.tag),
            _ => {}
        }
    });
    match plan.float {
        Some(float) if plan.has_bare_floats() && plan.variants[float].shape.builtin => {
            Some(plan.encoding.offset())
        }
        _ if scalar.is_some() => scalar,
        _ => null,
    }
}
