//! Cloning: by the enum's own impl, or field by field where the user says that it is the derived one.

use core::mem::MaybeUninit;

use super::bits::Bits;
use super::coder::Coder;
use super::found::Found;
use super::lend::lend_as;
use super::pack::{Encode, Encoded, construct, pack_by, spill};
use super::schema::{Case, Nth, Opener, PlaceOf, Schema, VariantOf, WordOf};
use super::sets::{Owners, Variants, WordSet};
use super::value::Word;
use crate::layout::{Layout, Storage};
use crate::payload::codec::Codec;
use crate::payload::place::ClonePlace;

/// Packs the enum's clone of the value.
#[inline(always)]
pub fn clone<E: Schema + Clone>(word: &WordOf<E>) -> WordOf<E> {
    let bits = word.bits().word();
    if const { !has_small_clone(E::LAYOUT) } {
        // SAFETY: `dispatch` gives the word's variant, and no word is ruled out.
        Variants::<E>::dispatch(bits, #[inline(always)] |variant| unsafe { clone_as::<E, true, true>(word, variant) })
    } else if Owners::<E>::contains(bits) {
        // SAFETY: the word owns something, and so has a tag that gives its variant.
        unsafe { clone_as::<E, false, true>(word, Variants::<E>::of_tagged(bits)) }
    } else {
        // SAFETY: that is the word's variant, and it owns nothing.
        unsafe { clone_as::<E, true, false>(word, Variants::<E>::of(bits)) }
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
/// The word is of this `variant`. It owns something unless `IMMEDIATES`, and nothing unless `OWNERS`.
#[inline]
unsafe fn clone_as<E: Schema + Clone, const IMMEDIATES: bool, const OWNERS: bool>(
    word: &WordOf<E>,
    variant: usize,
) -> WordOf<E> {
    let mut slot = MaybeUninit::uninit();
    // SAFETY: the caller vouches for the variant and the parameters.
    let clone = E::clone(unsafe { lend_as::<E, IMMEDIATES, OWNERS>(word, variant, &mut slot) });
    if const { IMMEDIATES && OWNERS } && Variants::<E>::is_tested_first(variant) {
        let Some(bits) = E::open(&clone, KeepNumber(word)) else { return pack_rarely(clone) };
        core::mem::forget(clone);
        // SAFETY: the bits are those of the clone, which is forgotten.
        return unsafe { Word::adopt(bits) };
    }
    // SAFETY: `EncodeClone` gives bits of the value that is opened.
    match unsafe { pack_by(clone, |clone| E::open(clone, EncodeClone::<E, IMMEDIATES, OWNERS>(word))) } {
        Ok(word) => word,
        Err(error) => error.raise(),
    }
}

#[cold]
#[inline(never)]
fn pack_rarely<E: Schema>(value: E) -> WordOf<E> {
    super::pack::pack(value)
}

struct KeepNumber<'a, E: Schema>(&'a WordOf<E>);

impl<E: Schema> Opener<E> for KeepNumber<'_, E> {
    type Output = Option<Bits>;

    #[inline]
    unsafe fn open<C: Case<E, I>, const I: usize>(self, _: &E, place: PlaceOf<C, E, I>) -> Option<Bits> {
        if const { !Variants::<E>::is_tested_first(I) } {
            return None;
        }
        // SAFETY: the caller points `place` at the fields of the value.
        unsafe { keep(&Found::<E, C, I>::new(self.0)?, place) }
    }
}

/// Encodes a clone, which may be able to keep the word of its original. The parameters give each
/// caller a copy of its own, for the optimiser to inline.
struct EncodeClone<'a, E: Schema, const IMMEDIATES: bool, const OWNERS: bool>(&'a WordOf<E>);

impl<E: Schema, const IMMEDIATES: bool, const OWNERS: bool> Opener<E> for EncodeClone<'_, E, IMMEDIATES, OWNERS> {
    type Output = Encoded;

    #[inline]
    unsafe fn open<C: Case<E, I>, const I: usize>(self, value: &E, place: PlaceOf<C, E, I>) -> Encoded {
        if const { Coder::<Nth<E, I>>::WHOLE || !IMMEDIATES || !OWNERS } {
            let kept = match Found::<E, C, I>::new(self.0) {
                Some(original) if Coder::<Nth<E, I>>::WHOLE => share(&original, value),
                // SAFETY: the caller points `place` at the fields of `value`.
                Some(original) => unsafe { keep(&original, place) },
                None => None,
            };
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
    let original = unsafe { Found::<E, C, I>::new_unchecked(word) };
    if const { Nth::<E, I>::PLAN.allocates() } { clone_allocating(original) } else { clone_found(original) }
}

/// Keeps the stack frame that an allocation needs out of the code for the other variants.
#[inline(never)]
fn clone_allocating<E: Schema, C: Case<E, I>, const I: usize>(original: Found<'_, E, C, I>) -> WordOf<E>
where
    PlaceOf<C, E, I>: ClonePlace,
{
    clone_found(original)
}

#[inline(always)]
fn clone_found<E: Schema, C: Case<E, I>, const I: usize>(original: Found<'_, E, C, I>) -> WordOf<E>
where
    PlaceOf<C, E, I>: ClonePlace,
{
    let mut slot = MaybeUninit::uninit();
    // SAFETY: `lend_fields` allows a borrow while the word and the slot are borrowed.
    let fields = unsafe { original.lend_fields(&mut slot).cloned() };
    if Coder::<Nth<E, I>>::WHOLE {
        let encode = |clone: &E| share(&original, clone).map_or_else(|| spill::<E, I>(clone), Ok);
        // SAFETY: both a shared cell and a new one hold the value that `encode` is shown.
        return unsafe { pack_by(C::build(fields), encode) }.unwrap_or_else(|error| error.raise());
    }
    // SAFETY: the place is that of live fields.
    let Some(bits) = (unsafe { keep(&original, C::Codec::place(&fields)) }) else { return construct::<E, C, I>(fields) };
    core::mem::forget(fields);
    // SAFETY: the bits are those of the fields, which are forgotten.
    unsafe { Word::adopt(bits) }
}
