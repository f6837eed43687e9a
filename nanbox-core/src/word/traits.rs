//! `Clone` and the comparisons. They call the enum's own impls, which may be hand-written, and are
//! arranged so that the optimiser can reduce a derived one to a test of the word.

use core::hint::unreachable_unchecked;
use core::mem::{ManuallyDrop, MaybeUninit};
use core::ptr;

use super::coder::Coder;
use super::pack::Outcome;
use super::{Encoder, Schema, Word, unpack};

impl<E: Schema<Holder = H>, H> Word<E, H> {
    /// Packs the enum's clone of the value.
    #[inline(always)]
    pub fn duplicate(&self) -> Self
    where
        E: Clone,
    {
        if unpack::may_own::<E>(self.word()) {
            // SAFETY: `true` promises nothing.
            unsafe { self.clone_through_enum(true) }
        } else {
            // SAFETY: the word owns nothing.
            unsafe { self.clone_through_enum(false) }
        }
    }

    /// This is the only caller of the enum's `clone`, so that is inlined here however large it is.
    /// With `may_own` false, what remains of a derived one is small enough to be inlined in turn.
    ///
    /// # Safety
    ///
    /// If `may_own` is false, the word owns nothing.
    #[inline]
    unsafe fn clone_through_enum(&self, may_own: bool) -> Self
    where
        E: Clone,
    {
        let (variant, bits, mut slot) = (self.variant(), self.bits(), MaybeUninit::uninit());
        if !may_own && E::LAYOUT.always_owns(variant) {
            // SAFETY: the caller's promise.
            unsafe { unreachable_unchecked() }
        }
        // SAFETY: that is the variant.
        let original = unsafe { self.lend(variant, &mut slot) };
        let clone = ManuallyDrop::new(original.clone());
        // SAFETY: `self` outlives the encoder.
        let outcome = E::encode(&clone, unsafe { Encoder::for_clone_of(variant, bits) }).0;
        if let Outcome::Whole { variant: cloned, field } = outcome
            && cloned == variant
            // SAFETY: both values are of this variant, and `original` is in our cell.
            && unsafe { share_cell::<E>(&Coder::of::<E>(variant), self, &clone, field) }
        {
            // SAFETY: the new holder owns what `clone` did.
            return unsafe { Self::adopt(bits) };
        }
        // SAFETY: the outcome is that of `clone`, which is never dropped here.
        unsafe { Self::finish_or_raise(outcome, &clone) }
    }

    /// Runs `f` on both values as enums.
    #[inline(always)]
    pub fn with_both<R>(&self, other: &Self, f: impl FnOnce(&E, &E) -> R) -> R {
        self.with(|a| other.with(|b| f(a, b)))
    }
}

/// Adds a holder to the cell of `original`, if it can be shared and `clone` is the same pointer.
///
/// # Safety
///
/// Both values are of the variant of `coder`, which is spilled whole. `field` is that of `clone`.
#[inline(always)]
unsafe fn share_cell<E: Schema>(
    coder: &Coder,
    original: &Word<E, E::Holder>,
    clone: &E,
    field: *const [u8],
) -> bool {
    if !coder.cell.can_be_shared() {
        return false;
    }
    let cell = coder.cell(original.bits());
    let ours = cell.wrapping_add(field.addr() - ptr::from_ref(clone).addr());
    let same = (0..field.len() / size_of::<usize>()).all(|at| {
        // SAFETY: a field that can be shared consists of pointers and lengths, without padding.
        let [a, b] = [field.cast(), ours.cast_const()]
            .map(|start| unsafe { *start.cast::<*const u8>().wrapping_add(at) });
        a == b
    });
    // SAFETY: `original` holds the cell.
    same && unsafe { coder.cell.share(cell) }
}
