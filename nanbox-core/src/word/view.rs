//! Builds a view without an arm for each variant, so that a `match` costs the same code at every
//! call site however many variants there are.
//!
//! A view is `repr(u8)`. By the reference's "Primitive representation of enums with fields", each
//! variant is then a `repr(C)` struct of its number and its fields, and a lone field of 1, 2, 4 or 8
//! bytes that is as aligned as it is large lies at offset 1, 2, 4 or 8. These four *lanes* do not
//! overlap. So one [`Lanes`] is the view of every variant whose field is just the word's number or
//! address, and the optimiser deletes the lanes that a `match` does not read.

use super::address::CommonMask;
use super::coder::Coder;
use super::found::Found;
use super::numbers::Numbers;
use super::schema::{Case, Of, Schema, VariantOf, ViewOf};
use super::storage::WIDE;
use super::value::WordOf;
use crate::layout::{Encoding, Storage};
use crate::num::ones;
use crate::payload::codec::Codec;

#[derive(Clone, Copy)]
#[repr(C)]
struct Lanes {
    variant: u8,
    one_byte: u8,
    two_bytes: u16,
    four_bytes: u32,
    pointer: *mut u8,
}

#[repr(C)]
union Assembly<V: Copy> {
    lanes: Lanes,
    view: V,
}

/// Whether any view of `E` is made of lanes. A shorter pointer would share the lane of a `u32`, and
/// the view of a larger enum may be `repr(u16)`.
const fn has_lanes<E: Schema>() -> bool {
    cfg!(target_pointer_width = "64") && E::LAYOUT.variants.len() < 256
}

/// The `shift` of the numbers that go into lanes.
const fn lane_shift<E: Schema>() -> u32 {
    if matches!(E::LAYOUT.encoding, Encoding::Tagged) { 32 } else { 0 }
}

impl<'a, E: Schema, C: Case<E, Codec: 'a>> Found<'a, E, C> {
    /// Whether the generated `view` needs an arm for this variant, since [`assemble`] cannot make it.
    pub const NEEDS_ARM: bool = {
        let (plan, form) = (Of::<E, C>::PLAN, Coder::<Of<E, C>>::INLINE);
        let (size, align) = (size_of::<ViewOf<'a, C, E>>(), align_of::<ViewOf<'a, C, E>>());
        let (shift, width) = (lane_shift::<E>(), 8 * size as u32);
        let fills_lane = match size {
            _ if !C::Codec::VIEW_IS_RAW || !matches!(plan.storage, Storage::Inline) => false,
            0 => true,
            // The lane must get no bit of the tag, and needs no sign extension.
            1 | 2 | 4 if size == align && !form.pointer && form.shift == shift => {
                form.tag >> shift & ones(width) == 0
                    && (!plan.shape.signed || plan.shape.significant >= width && form.bits >= width)
            }
            8 => size == align && CommonMask::<E>::fits(form),
            _ => false,
        };
        !has_lanes::<E>() || !fills_lane || Numbers::<E>::is_tested_first(C::INDEX)
    };
}

/// The view of a variant that needs no arm.
///
/// # Safety
///
/// `V` is the view of `E`, with a lifetime for which `word` is borrowed. The word is of this
/// `variant`, and [`Found::NEEDS_ARM`] is false of that.
#[inline(always)]
pub unsafe fn assemble<E: Schema, V: Copy>(word: &WordOf<E>, variant: usize) -> V {
    let bits = word.bits();
    let number = bits.word >> const { lane_shift::<E>() };
    let address = (bits.word & CommonMask::<E>::BITS) as usize;
    let lanes = Lanes {
        variant: variant as u8,
        one_byte: number as u8,
        two_bytes: number as u16,
        four_bytes: number as u32,
        pointer: if WIDE { bits.carrier } else { bits.carrier.with_addr(address) },
    };
    // SAFETY: the first byte selects the variant, and `NEEDS_ARM` has found that the lane of its
    // only field has the bytes that the codec's `view` would give. All other bytes are its padding.
    unsafe { Assembly { lanes }.view }
}
