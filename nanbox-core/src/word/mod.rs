//! The packed value itself. A generated type wraps a [`Word`] and forwards to it.

mod access;
mod bits;
mod cell;
mod clone;
mod coder;
mod compare;
mod constant;
mod dispatch;
mod float;
mod holder;
mod image;
mod inlining;
mod known;
mod lend;
mod mutate;
mod owners;
mod pack;
mod peek;
mod schema;
mod unpack;

use core::marker::PhantomData;
use core::mem::{ManuallyDrop, transmute_copy};

use bits::Bits;
pub use bits::{Niche, Plain};
pub use constant::Scalars;
pub use holder::{Invariant, Owning};
pub use image::Image;
pub use pack::{Encoded, Encoder};
pub use schema::{Schema, Visitor, Whole, constant, is_whole, layout, tree};

/// A packed `E`.
#[repr(transparent)]
pub struct Word<E, H> {
    /// Has the bytes of a [`Bits`], XOR the plan's niche if it has one. Of those bits:
    ///
    /// 1. The word matches one form of `E::LAYOUT`, or is a bare float that is a number, an
    ///    infinity or the canonical NaN.
    /// 2. The payload of an inline form is the `Raw` of a live value of that variant's fields,
    ///    provenance included, and we own that value.
    /// 3. The payload of a heap form points to a live cell. If the variant is spilled whole, the
    ///    cell holds that variant of `E`.
    holder: H,
    /// Makes auto traits, variance and drop check follow the enum's.
    marker: PhantomData<E>,
}

impl<E, H: Copy> Clone for Word<E, H> {
    #[inline(always)]
    fn clone(&self) -> Self {
        *self
    }
}

// A holder is `Copy` only under `copy`, where the planner has found that every payload is.
impl<E, H: Copy> Copy for Word<E, H> {}

impl<E: Schema<Holder = H>, H> Word<E, H> {
    /// # Safety
    ///
    /// `bits` meet the invariants, and the result takes over what they own.
    #[inline(always)]
    unsafe fn adopt(bits: Bits) -> Self {
        let stored = match const { E::LAYOUT.niche } {
            Some(niche) => bits.enter_niche(niche),
            None => bits,
        };
        // SAFETY: every holder has the layout of `Bits`. The niche is no value's word, so what a
        // niche holder gets is not zero.
        unsafe { transmute_copy(&stored) }
    }

    /// [`Self::adopt`] for constants.
    ///
    /// # Safety
    ///
    /// `word` meets the invariants and holds no pointer.
    #[inline(always)]
    const unsafe fn adopt_word(word: u64) -> Self {
        let niche = const { if let Some(niche) = E::LAYOUT.niche { niche } else { 0 } };
        // SAFETY: as in `adopt`.
        unsafe { transmute_copy(&Bits::from_word(word ^ niche)) }
    }

    #[inline(always)]
    fn bits(&self) -> Bits {
        // SAFETY: every holder has the layout of `Bits`, for which any initialised bytes are valid.
        let stored: Bits = unsafe { transmute_copy(&self.holder) };
        match const { E::LAYOUT.niche } {
            Some(niche) => stored.leave_niche(niche),
            None => stored,
        }
    }

    /// The caller takes over what the bits own.
    #[inline(always)]
    fn into_bits(self) -> Bits {
        ManuallyDrop::new(self).bits()
    }

    #[inline(always)]
    fn word(&self) -> u64 {
        self.bits().word()
    }

    /// The word. A pointer's provenance is exposed, so that `from_bits` can pick it up.
    #[inline(always)]
    pub fn to_bits(&self) -> u64 {
        self.bits().expose()
    }

    /// # Safety
    ///
    /// As the generated `from_bits` says.
    #[inline]
    pub unsafe fn from_bits(word: u64) -> Self {
        let bits = Bits::from_exposed(
            E::LAYOUT.canonical(word, const { E::LAYOUT.free_hardware_nans() }),
            E::LAYOUT,
        );
        // SAFETY: the caller promises a valid word or a hardware NaN, which is now the canonical one.
        unsafe { Self::adopt(bits) }
    }

    /// The value that has this word, if it holds no pointer.
    pub fn try_from_bits(word: u64) -> Option<Self> {
        let plan = E::LAYOUT;
        let scalar = E::TREE.variant(plan, word).and_then(|at| Some((at, plan.variants[at].scalar(word)?)));
        let (variant, value) =
            scalar.or_else(|| plan.float.zip(plan.bare_float_by(const { E::LAYOUT.float_test() }, word)))?;
        let word = coder::Coder::of::<E>(variant).scalar_word(value).ok()?;
        // SAFETY: the variant's shape accepts the value, so anyone may make it.
        Some(unsafe { Self::adopt_word(word) })
    }
}
