//! Cloning. It calls the enum's own impl, which may be hand-written, and is arranged so that the
//! optimiser reduces a derived one to a test of the word.

use core::hint::assert_unchecked;
use core::mem::{ManuallyDrop, MaybeUninit};
use core::ptr;

use super::bits::Bits;
use super::coder::Coder;
use super::dispatch::{dispatch, inlined};
use super::lend::Slot;
use super::pack::Outcome;
use super::{Encoder, Schema, Word, unpack};
use crate::layout::Variant;

/// What a derived `clone` does for a value.
type Work = u8;
/// The owners' test fails.
const COPY: Work = 0;
/// The test passes, and the variant holds neither a `Box` nor a cell: an `Rc`, typically.
const COUNT: Work = 1;
/// The test passes, and the variant holds one of those.
const ALLOCATE: Work = 2;

#[inline(always)]
const fn work_of_owner(variant: &Variant) -> Work {
    if variant.heap.is_some() || variant.shape.unique { ALLOCATE } else { COUNT }
}

impl<E: Schema<Holder = H>, H> Word<E, H> {
    /// Packs the enum's clone of the value.
    #[inline(always)]
    pub fn duplicate(&self) -> Self
    where
        E: Clone,
    {
        let bits = self.bits();
        if !unpack::may_own::<E>(bits.word()) {
            // SAFETY: the bits are ours, and that is their work.
            return unsafe { clone(bits, COPY) };
        }
        let counts = self.dispatch(
            #[inline(always)]
            |variant| {
                let variant = &E::LAYOUT.variants[variant];
                // SAFETY: the test has passed.
                unsafe { assert_unchecked(unpack::can_answer::<E>(variant, true)) };
                work_of_owner(variant) == COUNT
            },
        );
        if counts {
            // SAFETY: as above.
            unsafe { clone(bits, COUNT) }
        } else {
            // SAFETY: as above.
            unsafe { clone_allocating(bits) }
        }
    }
}

/// Keeps the stack frame that an allocation needs out of the caller.
///
/// # Safety
///
/// As for [`clone`] with `ALLOCATE`.
#[inline(never)]
unsafe fn clone_allocating<E: Schema + Clone>(bits: Bits) -> Word<E, E::Holder> {
    // SAFETY: the caller makes the same promise.
    unsafe { clone(bits, ALLOCATE) }
}

/// This is the only caller of the enum's `clone`, so that is inlined here however large it is.
/// For a constant `work`, what remains of a derived one is small enough to be inlined in turn.
///
/// # Safety
///
/// `bits` are those of a value that is borrowed during the call, and `work` is true of them.
#[inline]
unsafe fn clone<E: Schema + Clone>(bits: Bits, work: Work) -> Word<E, E::Holder> {
    let mut room = MaybeUninit::uninit();
    let mut slot = Slot::new(&mut room);
    let variant = match work {
        // SAFETY: the caller makes the same promise.
        COPY => unsafe { fill::<E, COPY>(&mut slot, bits) },
        // SAFETY: as above.
        COUNT => unsafe { fill::<E, COUNT>(&mut slot, bits) },
        // SAFETY: as above.
        _ => unsafe { fill::<E, ALLOCATE>(&mut slot, bits) },
    };
    // SAFETY: the slot was filled, and the value is borrowed.
    let clone = ManuallyDrop::new(unsafe { slot.get() }.clone());
    // SAFETY: the value outlives the encoder.
    let outcome = E::encode(&clone, unsafe { Encoder::for_clone_of(variant, bits) }).0;
    if let Outcome::Whole { variant: cloned, field } = outcome
        && cloned == variant
        // SAFETY: both values are of this variant.
        && unsafe { share_cell::<E>(&Coder::of::<E>(variant), bits, &clone, field) }
    {
        // SAFETY: the new holder owns what `clone` did.
        return unsafe { Word::adopt(bits) };
    }
    // SAFETY: the outcome is that of `clone`, which is never dropped here.
    unsafe { Word::finish_or_raise(outcome, &clone) }
}

/// Fills the slot and returns the variant, with no code for variants that cannot occur.
///
/// # Safety
///
/// As for [`clone`].
#[inline(always)]
unsafe fn fill<E: Schema, const WORK: Work>(slot: &mut Slot<'_, E>, bits: Bits) -> usize {
    let then = inlined(
        #[inline(always)]
        |index| {
            let variant = &E::LAYOUT.variants[index];
            let possible = unpack::can_answer::<E>(variant, WORK != COPY)
                && (WORK == COPY || WORK == work_of_owner(variant));
            // SAFETY: the caller promises that `WORK` is true of the word.
            unsafe { assert_unchecked(possible) };
            // SAFETY: that is the variant.
            unsafe { slot.fill(bits, index) };
            index
        },
    );
    // SAFETY: invariant 1.
    unsafe { dispatch::<E, _>(bits.word(), then) }
}

/// Adds a holder to the cell of `original`, if it can be shared and `clone` is the same pointer.
///
/// # Safety
///
/// Both values are of the variant of `coder`, which is spilled whole. `field` is that of `clone`.
#[inline(always)]
unsafe fn share_cell<E: Schema>(coder: &Coder, original: Bits, clone: &E, field: *const [u8]) -> bool {
    if !coder.cell.can_be_shared() {
        return false;
    }
    let cell = coder.cell(original);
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
