//! Proves what unchecked code takes for granted about a plan, knowing nothing of how it was made.
//!
//! 1. No two leaves share a word, and each differs from all others in its distinguishing bits.
//! 2. Unless the encoding is `tagged`, every word of a leaf is a NaN other than the canonical one,
//!    and a quiet one unless the plan is `signalling`.
//! 3. A leaf has the room that it claims, and claims no alignment or missing zero that its payload
//!    lacks. It owns exactly if its payload does, or it is on the heap.
//! 4. Each variant has the leaves that its storage calls for, and its forms are theirs. The parts of a
//!    nested one name it as their outer variant.
//! 5. The niche is no value's word, and XOR with it leaves borrowed text alone.

mod overlap;
#[cfg(test)]
mod tests;

pub(super) use self::overlap::Separated;
use super::fault::Fault;
use super::form::Form;
use super::model::{DEFAULT_NAN, Encoding, Leaf, Plan, Storage, Variant};
use super::self_tag::SELF_TAG_MASK;
use crate::Repr;
use crate::num::ones;

/// Checks a plan of at most `N` leaves and at most `N` variants.
///
/// # Errors
///
/// The first variant at fault, and why.
pub const fn verify<const N: usize>(plan: &Plan<'_>) -> Result<(), (usize, Fault)> {
    if let Err(fault) = check_nan(plan.nan) {
        return Err((0, fault));
    }
    let (mut faults, mut separated) = ([None; N], [Separated::BLANK; N]);
    for_each!(entry in check_leaves(plan, &mut separated, &mut faults) => {
        let leaf = &plan.leaves[entry.leaf];
        if entry.distinguishing & !leaf.form.distinguishing != 0 && faults[leaf.variant].is_none() {
            faults[leaf.variant] = Some(Fault::Unplaced);
        }
    });
    check_variants(plan, &mut faults);
    each!(i in 0, N => if let Some(fault) = faults[i] {
        return Err((i, fault));
    });
    Ok(())
}

/// The canonical NaN must be a quiet one.
pub(super) const fn check_nan(nan: u64) -> Result<(), Fault> {
    if nan & DEFAULT_NAN == DEFAULT_NAN { Ok(()) } else { Err(Fault::BadNan(nan)) }
}

/// Checks each leaf on its own and against the others. Returns those that are sound on their own,
/// with their distinguishing bits. `scratch` has room for every leaf.
pub(super) const fn check_leaves<'s>(
    plan: &Plan<'_>,
    scratch: &'s mut [Separated],
    faults: &mut [Option<Fault>],
) -> &'s [Separated] {
    let (floats, tagged) = (plan.floats(), matches!(plan.encoding, Encoding::Tagged));
    let mut len = 0;
    each!(i in 0, plan.leaves.len() => {
        let leaf = &plan.leaves[i];
        let Form { tag, payload, .. } = leaf.form;
        let mut result = check_room(&leaf.form);
        if !tagged && matches!(result, Ok(())) {
            result = floats.exclude(tag, payload, plan.signalling);
        }
        if let Err(fault) = result {
            faults[leaf.variant] = Some(fault);
        } else if !suits_payload(plan, leaf) || plan.copy && leaf.form.owns {
            faults[leaf.variant] = Some(Fault::Unplaced);
        } else {
            scratch[len] = Separated { leaf: i, tag, payload, distinguishing: u64::MAX };
            len += 1;
        }
    });
    let sound = scratch.split_at_mut(len).0;
    overlap::separate(plan, sound, 0, faults);
    sound
}

/// The payload must be the whole field, less some low bits of an address, and clear of the tag.
const fn check_room(form: &Form) -> Result<(), Fault> {
    let Form { tag, payload, shift, bits, .. } = *form;
    if shift > 63 || bits > 64 - shift {
        return Err(Fault::PastTheTop { shift, bits });
    }
    let field = ones(bits) << shift;
    // A number and its negative have all the bits from its lowest one up.
    if payload != if form.pointer { field & (payload | payload.wrapping_neg()) } else { field } {
        Err(Fault::PastTheTop { shift, bits })
    } else if tag & payload != 0 {
        Err(Fault::RunsIntoTag { tag, shift, bits })
    } else {
        Ok(())
    }
}

/// Whether what the leaf says about its words is true of what they hold.
const fn suits_payload(plan: &Plan<'_>, leaf: &Leaf) -> bool {
    let (form, variant) = (&leaf.form, &plan.variants[leaf.variant]);
    let (shape, is_cell) = match (variant.storage, plan.wide) {
        (Storage::Wide, Some((handle, _))) if leaf.heap => (handle, false),
        _ => (&variant.shape, leaf.heap),
    };
    // The address bits that the leaf takes to be zero without a check.
    let assumed_zero =
        if form.aligned { form.zeros | !form.payload & form.payload.wrapping_sub(1) } else { form.zeros }
            >> form.shift;
    if form.lends_zero && !form.nonzero || leaf.outer != variant.outer {
        return false;
    }
    if is_cell {
        // Every cell is aligned to 8 bytes, and to 16 if its tag needs that.
        return form.pointer && form.owns && form.zeros >> form.shift < 8 && assumed_zero < 16;
    }
    let suits_repr = match shape.repr {
        Repr::Pointer { align, aligned: true } => form.pointer && assumed_zero >> align == 0,
        Repr::Pointer { .. } => form.pointer && !form.aligned && form.zeros == 0,
        Repr::Float => form.payload == !SELF_TAG_MASK && !form.pointer && form.zeros == 0,
        Repr::Variants(_) | Repr::Unfit(_) => false,
        _ => !form.pointer && form.zeros == 0 && shape.bits <= 64,
    };
    suits_repr
        && form.owns == shape.owns
        && (shape.nonzero || !form.nonzero)
        && (!shape.in_word || form.shift % 8 == 0)
}

/// Adds a fault for each variant that has none yet and does not agree with its leaves, and one for
/// the first variant if the plan's float or niche is wrong.
pub(super) const fn check_variants(plan: &Plan<'_>, faults: &mut [Option<Fault>]) {
    let mut leaves = plan.leaves;
    each!(i in 0, plan.variants.len() => {
        let variant = &plan.variants[i];
        let (mut inline, mut heap, mut agrees) = (0, 0, true);
        while let [leaf, rest @ ..] = leaves {
            if leaf.variant != i {
                break;
            }
            *if leaf.heap { &mut heap } else { &mut inline } += 1;
            agrees &= matches!(if leaf.heap { &variant.heap } else { &variant.inline }, Some(form) if is_same(form, &leaf.form));
            leaves = rest;
        }
        agrees &= matches!((&variant.inline, inline), (None, 0) | (Some(_), 1..))
            && matches!((&variant.heap, heap), (None, 0) | (Some(_), 1..));
        if !(agrees && suits_storage(plan, i, inline, heap)) && faults[i].is_none() {
            faults[i] = Some(Fault::Unplaced);
        }
    });
    if let [first @ None, ..] = faults {
        if !leaves.is_empty() {
            *first = Some(Fault::Unplaced);
        } else if matches!(plan.niche, Some(niche) if plan.is_some_value(niche) || niche & plan.text_bits() != 0)
        {
            *first = Some(Fault::NoNiche);
        }
    }
}

/// Whether a variant with so many `inline` and `heap` leaves can be stored as it says.
const fn suits_storage(plan: &Plan<'_>, index: usize, inline: usize, heap: usize) -> bool {
    let Variant { storage, shape, parts, .. } = &plan.variants[index];
    let is_the_float = matches!(plan.float, Some(float) if float == index);
    // A number that is kept as bits alone has no destructor to run and no text to lend.
    let is_plain = !shape.owns && !shape.in_word && !shape.unlendable;
    match (storage, shape.repr, inline, heap) {
        (Storage::Inline, Repr::Float, ..) => false,
        (Storage::Inline, _, 1, 0) => !is_the_float && !shape.unlendable,
        (Storage::Spilled(_), _, 0, 1) => !is_the_float,
        (Storage::Split, Repr::Integer, 1, 1) => !is_the_float && is_plain,
        (Storage::Wide, Repr::Integer, 1, 1) => {
            !is_the_float
                && is_plain
                && plan.copy
                && matches!(plan.wide, Some((handle, _)) if handle.is_pointer())
        }
        (Storage::Nested, _, 0, 0) => {
            each!(part in parts.0, parts.1 => if plan.variants[part].outer != index {
                return false;
            });
            !is_the_float && index < parts.0 && parts.0 < parts.1 && !shape.in_word && !shape.unlendable
        }
        (Storage::Float, Repr::Float, 0, 0) => {
            is_the_float && is_plain && !matches!(plan.encoding, Encoding::Tagged)
        }
        (Storage::SelfTagged, Repr::Float, 1, 1) | (Storage::HeapFloat, Repr::Float, 0, 1) => {
            is_the_float && is_plain
        }
        _ => false,
    }
}

/// `a == b`, which a `const fn` cannot write.
const fn is_same(a: &Form, b: &Form) -> bool {
    a.tag == b.tag
        && a.payload == b.payload
        && a.shift == b.shift
        && a.bits == b.bits
        && a.nonzero == b.nonzero
        && a.lends_zero == b.lends_zero
        && a.pointer == b.pointer
        && a.owns == b.owns
        && a.pinned == b.pinned
        && a.aligned == b.aligned
        && a.zeros == b.zeros
        && a.distinguishing == b.distinguishing
}
