//! Comparisons. They call the enum's own impl, which may be hand-written.
//!
//! Equality is split into cases in each of which the optimiser reduces a derived `eq` to next to
//! nothing. For scalars and constants, what remains is a comparison of the two words.

use core::hint::assert_unchecked;
use core::mem::{MaybeUninit, discriminant};

use super::bits::Bits;
use super::coder::Coder;
use super::dispatch::inlined;
use super::lend::{ANY, Among, IMMEDIATE, rebuild};
use super::owners::dispatch_among;
use super::{Schema, Word, inlining};
use crate::layout::{Layout, Storage};

impl<E: Schema<Holder = H>, H> Word<E, H> {
    /// Runs `f` on both values as enums.
    #[inline(always)]
    pub fn with_both<R>(&self, other: &Self, f: impl FnOnce(&E, &E) -> R) -> R {
        self.with(
            #[inline(always)]
            |a| {
                other.with(
                    #[inline(always)]
                    |b| f(a, b),
                )
            },
        )
    }
}

impl<E: Schema<Holder = H> + PartialEq, H> Word<E, H> {
    /// The enum's answer to `==`.
    #[inline(always)]
    pub fn equals(&self, other: &Self) -> bool {
        if let Some(float) = const { if E::LAYOUT.has_bare_floats() { E::LAYOUT.float } else { None } }
            && self.is_variant(float)
        {
            if !other.is_variant(float) {
                return self.equals_unlike(other);
            }
            // SAFETY: both are of this variant, and a bare float owns nothing.
            return unsafe { equal_alike::<E, IMMEDIATE>(self.float_bits(), other.float_bits(), float) };
        }
        if self.owns() || const { has_mixed_variant(E::LAYOUT) } && other.owns() {
            // SAFETY: as tested.
            unsafe { self.equals_owner(other) }
        } else if self.word() == other.word() {
            // SAFETY: as tested.
            unsafe { self.equals_immediate::<true>(other) }
        } else {
            // SAFETY: as tested.
            unsafe { self.equals_immediate::<false>(other) }
        }
    }

    /// # Safety
    ///
    /// `self` is no bare float. It owns something, unless a variant is inline only at times.
    #[inline]
    unsafe fn equals_owner(&self, other: &Self) -> bool {
        self.dispatch(
            #[inline(always)]
            |index| {
                let variant = &E::LAYOUT.variants[index];
                let possible = variant.always_owns()
                    || const { has_mixed_variant(E::LAYOUT) } && variant.inline.is_some();
                // SAFETY: the caller's promise.
                unsafe { assert_unchecked(possible) };
                if !other.is_variant(index) {
                    self.equals_unlike(other)
                } else if variant.is_whole() {
                    let coder = Coder::of::<E>(index);
                    // SAFETY: both are of this variant, and borrowed.
                    unsafe {
                        equal_in_cells::<E>(coder.cell(self.bits()).cast(), coder.cell(other.bits()).cast())
                    }
                } else {
                    // SAFETY: as above.
                    unsafe { equal_alike::<E, ANY>(self.bits(), other.bits(), index) }
                }
            },
        )
    }

    /// # Safety
    ///
    /// `self` is no bare float and owns nothing, nor does `other` if it is of the same variant.
    /// `SAME` says whether their words are equal.
    #[inline]
    unsafe fn equals_immediate<const SAME: bool>(&self, other: &Self) -> bool {
        let (a, b) = (self.bits(), other.bits());
        let then = inlined(
            #[inline(always)]
            |variant| {
                let coder = Coder::of::<E>(variant);
                // SAFETY: the caller's promise.
                unsafe { assert_unchecked(!matches!(coder.storage, Storage::Float)) };
                if SAME {
                    // SAFETY: equal words are of one variant, and equal bits unless they hold a pointer.
                    return unsafe {
                        equal_alike::<E, IMMEDIATE>(a, if coder.inline.pointer { b } else { a }, variant)
                    };
                }
                if !coder.inline.test().passes(b.word()) {
                    return self.equals_unlike(other);
                }
                if !coder.inline.pointer {
                    // SAFETY: both words have the variant's inline form.
                    let first = unsafe { coder.decode_as(a, false) };
                    // SAFETY: as above.
                    let second = unsafe { coder.decode_as(b, false) };
                    // A self-tagged float has more bits than its field.
                    let width = if matches!(coder.storage, Storage::SelfTagged) { 64 } else { coder.width };
                    // SAFETY: a number has only one valid word.
                    unsafe { assert_unchecked(differ(first.bits, second.bits, width)) };
                }
                // SAFETY: both words have the variant's inline form.
                unsafe { equal_alike::<E, IMMEDIATE>(a, b, variant) }
            },
        );
        // SAFETY: the caller's promise.
        unsafe { dispatch_among::<E, _, false>(a.word(), then) }
    }

    /// For values of two variants. Nothing remains of this for a derived `eq`.
    #[inline]
    fn equals_unlike(&self, other: &Self) -> bool {
        self.with_both(other, unlike)
    }
}

/// Whether a variant has both inline words and words that point to the heap.
const fn has_mixed_variant(plan: &Layout) -> bool {
    each!(i in 0, plan.variants.len() => if plan.variants[i].inline.is_some() && plan.variants[i].heap.is_some() {
        return true;
    });
    false
}

/// Compares two numbers of this `width` as the type that holds them does, or the optimiser would
/// not know that it is the same question.
#[inline(always)]
fn differ(a: u64, b: u64, width: u32) -> bool {
    match width {
        1 => (a != 0) != (b != 0),
        2..=8 => a as u8 != b as u8,
        9..=16 => a as u16 != b as u16,
        17..=32 => a as u32 != b as u32,
        _ => a != b,
    }
}

/// The first test always passes. It lets the optimiser see that a derived `eq` says `false`.
#[inline]
fn unlike<E: Schema + PartialEq>(a: &E, b: &E) -> bool {
    discriminant(a) != discriminant(b) && inlining::eq(a, b)
}

/// For a constant `variant`, what remains of a derived `eq` here is small enough to be inlined.
///
/// # Safety
///
/// Both are the bits of values that are borrowed during the call. They are of this `variant`, and
/// `AMONG` is true of them.
#[inline]
unsafe fn equal_alike<E: Schema + PartialEq, const AMONG: Among>(a: Bits, b: Bits, variant: usize) -> bool {
    let (mut first, mut second) = (MaybeUninit::<E>::uninit(), MaybeUninit::<E>::uninit());
    // SAFETY: the caller makes the same promise.
    unsafe { rebuild::<E, AMONG>(&mut first, a, variant) };
    // SAFETY: as above.
    unsafe { rebuild::<E, AMONG>(&mut second, b, variant) };
    // SAFETY: the value was rebuilt, and is borrowed.
    let first = unsafe { first.assume_init_ref() };
    // SAFETY: as above.
    inlining::eq(first, unsafe { second.assume_init_ref() })
}

/// # Safety
///
/// Both point to values that are borrowed during the call.
#[inline(never)]
unsafe fn equal_in_cells<E: Schema + PartialEq>(a: *const E, b: *const E) -> bool {
    // SAFETY: the caller's promise.
    let a = unsafe { &*a };
    // SAFETY: as above.
    inlining::eq(a, unsafe { &*b })
}
