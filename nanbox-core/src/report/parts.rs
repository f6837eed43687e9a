//! A payload as a flat list of numbers, pointers and text, however its fields and structs nest.

use crate::num::{ones, shl};
use crate::{Form, Repr, Shape, Variant};

/// One piece of a payload that has no pieces of its own.
#[derive(Clone, Copy)]
pub(super) struct Part {
    pub(super) shape: Shape,
    /// Its lowest bit in the word.
    pub(super) shift: u32,
    /// How many bits it has there. Fewer than its shape's if `bits` cuts off the top of a struct.
    pub(super) bits: u32,
}

impl Part {
    /// Its bits in the word.
    pub(super) fn mask(&self) -> u64 {
        shl(ones(self.bits), self.shift)
    }

    /// Whether it has lost its top to `bits` on a struct, and so cannot be negative.
    pub(super) fn is_cut(&self) -> bool {
        self.bits < self.shape.bits
    }

    /// How many low bits can vary, and whether the highest of them is a sign.
    pub(super) fn range(&self) -> (u32, bool) {
        let Shape { significant, signed, .. } = self.shape;
        if self.is_cut() {
            (self.bits.min(significant - u32::from(signed)), false)
        } else {
            (significant, signed)
        }
    }
}

/// The parts of a variant that is stored inline in this `form`, from the low bits up.
pub(super) fn parts(variant: &Variant, form: &Form) -> impl Iterator<Item = Part> + Clone + use<> {
    let resized = !form.pointer && form.bits != variant.shape.bits;
    let shape = if resized { variant.shape.resized(form.bits.into()) } else { variant.shape };
    let whole = Part { shape, shift: form.shift, bits: form.bits };
    (0..).map_while(move |mut index| nth(whole, &mut index))
}

/// Counts `index` down through the parts of `whole`.
fn nth(whole: Part, index: &mut usize) -> Option<Part> {
    let Repr::Pair([low, high]) = whole.shape.repr else {
        if whole.shape.bits == 0 && !whole.shape.is_pointer() {
            return None;
        }
        let Some(next) = index.checked_sub(1) else { return Some(whole) };
        *index = next;
        return None;
    };
    let room = whole.range().0;
    let low = Part { shape: *low, shift: whole.shift, bits: low.bits.min(room) };
    let high = Part { shape: *high, shift: whole.shift + low.bits, bits: high.bits.min(room - low.bits) };
    nth(low, index).or_else(|| nth(high, index))
}
