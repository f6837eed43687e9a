//! Cloning. It calls the enum's own impl, which may be hand-written, and is arranged so that the
//! optimiser reduces a derived one to a test of the word.

use core::mem::{ManuallyDrop, MaybeUninit, discriminant};
use core::ptr;

use super::bits::Bits;
use super::coder::Coder;
use super::dispatch::inlined;
use super::lend::{Among, COUNTED, IMMEDIATE, rebuild};
use super::owners::dispatch_among;
use super::pack::Outcome;
use super::{Encoder, Schema, Word, inlining};

impl<E: Schema<Holder = H>, H> Word<E, H> {
    /// Packs the enum's clone of the value.
    #[inline(always)]
    pub fn duplicate(&self) -> Self
    where
        E: Clone,
    {
        if self.owns() {
            // SAFETY: the test has passed.
            unsafe { clone_owner(self) }
        } else {
            // SAFETY: the bits are ours, and the test has failed.
            unsafe { clone_immediate(self.bits()) }
        }
    }
}

/// For a derived `clone`, this is reduced to returning the bits.
///
/// # Safety
///
/// `bits` are those of a value that is borrowed during the call, and fail the owners' test.
#[inline]
unsafe fn clone_immediate<E: Schema + Clone>(bits: Bits) -> Word<E, E::Holder> {
    // SAFETY: that is the variant, and the word owns nothing.
    let then = inlined(
        #[inline(always)]
        |variant| unsafe { clone_inline::<E, IMMEDIATE>(bits, variant) },
    );
    // SAFETY: the caller makes the same promise.
    unsafe { dispatch_among::<E, _, false>(bits.word(), then) }
}

/// For a derived `clone`, this is reduced to one increment and a call.
///
/// # Safety
///
/// The value passes the owners' test.
#[inline]
unsafe fn clone_owner<E: Schema + Clone>(value: &Word<E, E::Holder>) -> Word<E, E::Holder> {
    let then = inlined(
        #[inline(always)]
        |variant| {
            if E::LAYOUT.variants[variant].allocates() {
                // SAFETY: the value is borrowed.
                unsafe { clone_any(value.bits()) }
            } else {
                // SAFETY: that is the variant, and it owns what it holds.
                unsafe { clone_inline::<E, COUNTED>(value.bits(), variant) }
            }
        },
    );
    // SAFETY: the caller makes the same promise.
    unsafe { dispatch_among::<E, _, true>(value, then) }
}

/// For a constant `variant`, what remains of a derived `clone` here is small enough to be inlined.
///
/// # Safety
///
/// `bits` are those of a value that is borrowed during the call. It is of this `variant`, and
/// `AMONG` is true of it and not `ANY`.
#[inline]
unsafe fn clone_inline<E: Schema + Clone, const AMONG: Among>(
    bits: Bits,
    variant: usize,
) -> Word<E, E::Holder> {
    let mut slot = MaybeUninit::<E>::uninit();
    // SAFETY: the caller makes the same promise.
    unsafe { rebuild::<E, AMONG>(&mut slot, bits, variant) };
    // SAFETY: the value was rebuilt, and is borrowed.
    let original = unsafe { slot.assume_init_ref() };
    // Read this early, the optimiser knows it on each path and drops the arms of other variants.
    let before = discriminant(original);
    let clone = ManuallyDrop::new(inlining::clone(original));
    if discriminant(&*clone) != before {
        return pack_changed(ManuallyDrop::into_inner(clone));
    }
    // SAFETY: the value outlives the encoder, and is not on the heap.
    let outcome = E::encode(&clone, unsafe { Encoder::for_clone_of(variant, bits) }).0;
    // SAFETY: the outcome is that of `clone`, which is never dropped here.
    unsafe { Word::finish_or_raise(outcome, &clone) }
}

/// For a hand-written `clone` that returns another variant.
#[cold]
#[inline(never)]
fn pack_changed<E: Schema>(value: E) -> Word<E, E::Holder> {
    Word::pack(value)
}

/// Keeps the stack frame that an allocation needs out of the caller.
///
/// # Safety
///
/// `bits` are those of a value that is borrowed during the call.
#[inline(never)]
unsafe fn clone_any<E: Schema + Clone>(bits: Bits) -> Word<E, E::Holder> {
    // SAFETY: this copy is only borrowed, and never dropped.
    let original = ManuallyDrop::new(unsafe { Word::<E, E::Holder>::adopt(bits) });
    let clone = ManuallyDrop::new(original.with(
        #[inline(always)]
        |value| inlining::clone(value),
    ));
    let outcome = E::encode(&clone, Encoder::FRESH).0;
    if let Outcome::Whole { variant, field } = outcome
        && original.is_variant(variant)
        // SAFETY: both values are of this variant.
        && unsafe { share_cell::<E>(&Coder::of::<E>(variant), bits, &clone, field) }
    {
        // SAFETY: the new holder owns what `clone` did.
        return unsafe { Word::adopt(bits) };
    }
    // SAFETY: the outcome is that of `clone`, which is never dropped here.
    unsafe { Word::finish_or_raise(outcome, &clone) }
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
