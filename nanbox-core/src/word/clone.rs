//! Cloning: by the enum's own impl, or field by field where the user says that it is the derived one.

use core::mem::MaybeUninit;

use super::bits::Bits;
use super::coder::Coder;
use super::found::Found;
use super::lend::lend_as;
use super::pack::{Encode, Encoded, construct, pack_by, spill};
use super::schema::{Case, Nth, Opener, PlaceOf, Schema, WordOf};
use super::sets::{Owners, Variants, WordSet};
use super::value::Word;
use crate::layout::{Layout, Storage};
use crate::payload::codec::Codec;
use crate::payload::place::ClonePlace;

/// Packs the enum's clone of the value.
#[inline(always)]
pub fn clone<E: Schema + Clone>(word: &WordOf<E>) -> WordOf<E> {
    if const { !has_small_clone(E::LAYOUT) } {
        // SAFETY: no word is ruled out.
        unsafe { clone_among::<E, true, true>(word) }
    } else if Owners::<E>::contains(word.bits().word()) {
        // SAFETY: the word owns something, as tested.
        unsafe { clone_among::<E, false, true>(word) }
    } else {
        // SAFETY: the word owns nothing, as tested.
        unsafe { clone_among::<E, true, false>(word) }
    }
}

/// Whether the optimiser will inline a derived `clone` in two places, so that the copy for words that
/// own nothing folds away. A larger one it inlines only into its sole caller.
const fn has_small_clone(plan: &Layout) -> bool {
    let mut small = plan.variants.len() <= 8;
    each!(i in 0, plan.variants.len() => small &= !matches!(plan.variants[i].storage, Storage::Spilled(_)));
    small
}

/// # Safety
///
/// The word owns something unless `IMMEDIATES`, and nothing unless `OWNERS`.
#[inline]
unsafe fn clone_among<E: Schema + Clone, const IMMEDIATES: bool, const OWNERS: bool>(word: &WordOf<E>) -> WordOf<E> {
    let (bits, mut slot) = (word.bits().word(), MaybeUninit::uninit());
    let variant = if IMMEDIATES { Variants::<E>::of(bits) } else { Variants::<E>::of_tagged(bits) };
    // SAFETY: that is the variant, since a word that owns something has a tag, and the caller
    // vouches for the parameters.
    let clone = E::clone(unsafe { lend_as::<E, IMMEDIATES, OWNERS>(word, variant, &mut slot) });
    // SAFETY: `EncodeClone` gives bits of the value that is opened.
    let packed = unsafe { pack_by(clone, |clone| E::open(clone, EncodeClone::<E, IMMEDIATES, OWNERS> { word, variant })) };
    match packed {
        Ok(word) => word,
        Err(error) => error.raise(),
    }
}

/// Encodes a clone, which may be able to keep the word of its original. The parameters give each
/// caller a copy of its own, for the optimiser to inline.
struct EncodeClone<'a, E: Schema, const IMMEDIATES: bool, const OWNERS: bool> {
    word: &'a WordOf<E>,
    /// The variant of `word`.
    variant: usize,
}

impl<E: Schema, const IMMEDIATES: bool, const OWNERS: bool> Opener<E> for EncodeClone<'_, E, IMMEDIATES, OWNERS> {
    type Output = Encoded;

    #[inline]
    unsafe fn open<C: Case<E, I>, const I: usize>(self, value: &E, place: PlaceOf<C, E, I>) -> Encoded {
        if self.variant == I {
            // SAFETY: the original is of this variant, as just tested.
            let original = unsafe { Found::<E, C, I>::new_unchecked(self.word) };
            // SAFETY: the caller points `place` at the fields of `value`.
            let kept = if Coder::<Nth<E, I>>::WHOLE { share(&original, value) } else { unsafe { keep(&original, place) } };
            if let Some(bits) = kept {
                return Ok(bits);
            }
        }
        // SAFETY: the arguments are our caller's, under the same contract.
        unsafe { Encode.open::<C, I>(value, place) }
    }
}

/// The word of `original`, if the fields at `place` are stored inline as the same bits. Saying so lets
/// the optimiser drop the checks and the tagging, and then see that most variants do the same.
///
/// # Safety
///
/// `place` points at live fields.
#[inline(always)]
unsafe fn keep<E: Schema, C: Case<E, I>, const I: usize>(
    original: &Found<'_, E, C, I>,
    place: PlaceOf<C, E, I>,
) -> Option<Bits> {
    let bits = original.bits();
    if Coder::<Nth<E, I>>::is_on_heap(bits.word()) {
        return None;
    }
    // SAFETY: the fields are live, and their classes are true by `Case`.
    match unsafe { C::Codec::to_raw(place) } {
        Ok(raw) if raw.bits != original.raw().bits => None,
        Ok(raw) if const { Coder::<Nth<E, I>>::INLINE.pointer } => Some(Bits::with_pointer(bits.word(), raw.ptr)),
        Ok(_) => Some(bits),
        Err(_) => None,
    }
}

/// Makes `clone` one more holder of the cell of `original`, if it is the same shareable pointer.
#[inline(always)]
fn share<E: Schema, C: Case<E, I>, const I: usize>(original: &Found<'_, E, C, I>, clone: &E) -> Option<Bits> {
    // SAFETY: by invariant 3 the original holds its cell.
    let holders = unsafe { Coder::<Nth<E, I>>::CELLS.holders(original.cell()) }?;
    (C::is_same_handle(original.spilled(), clone) && holders.try_add_one()).then(|| original.bits())
}

/// The derived clone. `clone_variant` is the generated `match` that calls [`clone_fields`].
#[inline(always)]
pub fn clone_derived<E: Schema>(word: &WordOf<E>, clone_variant: impl FnOnce(usize) -> WordOf<E>) -> WordOf<E> {
    let bits = word.bits();
    if const { !immediates_are_copy(E::LAYOUT) } {
        clone_variant(Variants::<E>::of(bits.word()))
    } else if Owners::<E>::contains(bits.word()) {
        clone_variant(Variants::<E>::of_tagged(bits.word()))
    } else {
        // SAFETY: the word owns nothing, and every such payload is `Copy`.
        unsafe { Word::adopt(bits) }
    }
}

const fn immediates_are_copy(plan: &Layout) -> bool {
    let mut copy = true;
    each!(i in 0, plan.variants.len() => copy &= plan.variants[i].shape.copy || plan.variants[i].always_owns());
    copy
}

/// Clones each field in turn.
///
/// # Safety
///
/// The word is of variant `I`.
#[inline]
pub unsafe fn clone_fields<E: Schema, C: Case<E, I>, const I: usize>(word: &WordOf<E>) -> WordOf<E>
where
    PlaceOf<C, E, I>: ClonePlace,
{
    // SAFETY: the caller names the variant.
    let (original, mut slot) = (unsafe { Found::<E, C, I>::new_unchecked(word) }, MaybeUninit::uninit());
    // SAFETY: `lend_fields` allows a borrow while the word and the slot are borrowed.
    let fields = unsafe { original.lend_fields(&mut slot).cloned() };
    if Coder::<Nth<E, I>>::WHOLE {
        let encode = |clone: &E| share(&original, clone).map_or_else(|| spill::<E, I>(clone), Ok);
        // SAFETY: both a shared cell and a new one hold the value that `encode` is shown.
        return unsafe { pack_by(C::build(fields), encode) }.unwrap_or_else(|error| error.raise());
    }
    construct::<E, C, I>(fields)
}
