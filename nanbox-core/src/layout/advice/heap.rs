//! The messages for a variant that needs a heap or a destructor where there is none.

use super::fixes::Advice;
use super::{Subject, spelling};
use crate::message::Piece::{Code, Text};
use crate::shape::{Repr, Shape};

pub(super) const ENABLE_ALLOC: &str = "enable the `alloc` feature of nanbox-core";

/// How an enum with `copy` keeps all 64 bits of an integer.
pub(super) const WIDE: &str =
    "give the enum `wide = Handle`, your collector's pointer to an `i64`, for larger values";

pub(super) const fn needs_alloc(subject: &Subject<'_>) -> Advice {
    without_spill(subject, subject.says(&[Text(" has `spill`, which needs a heap")]))
        .fix(&[Text(ENABLE_ALLOC)])
}

pub(super) const fn spill_under_copy(subject: &Subject<'_>) -> Advice {
    let advice = subject.says(&[Text(" has `spill`, and a packed type with `copy` cannot own heap memory")]);
    let is_split = matches!(subject.shape.repr, Repr::Integer) && !subject.shape.owns;
    let could_split = !is_split && subject.fields.len() == 1 && spelling::is_wide_integer(subject.ty());
    let could_split = could_split && subject.fields[0].settings.is_empty();
    let split =
        Text(if subject.fitted { "move `bits` from the field to the variant" } else { "add `bits = 48`" });
    let advice = advice
        .fix_if(is_split, &[Text(WIDE)])
        .fix_if(
            could_split && subject.has_wide(),
            &[split, Text(", and `pack_in` allocates only for larger values")],
        )
        .fix_if(could_split && !subject.has_wide(), &[split, Text(", and "), Text(WIDE)]);
    let advice = without_spill(subject, advice);
    if cfg!(feature = "alloc") { or_no_copy(subject, advice) } else { advice }
}

/// The fix that does without the heap.
const fn without_spill(subject: &Subject<'_>, advice: Advice) -> Advice {
    let (mut has_zero_bits, mut has_float) = (false, subject.shape.is_float());
    for_each!(field in subject.fields => if let Some(shape) = &field.shape {
        has_zero_bits |= subject.fitted && matches!(shape, Shape { repr: Repr::Enum([_]), bits: 0, .. });
        has_float |= shape.is_float();
    });
    advice.fix(&[Text(if has_zero_bits {
        "remove `spill` and `bits = 0`, and move the fields behind one pointer"
    } else if has_float && subject.other_float().is_some() && !subject.fitted {
        "remove `spill` and hold an `f32`"
    } else if has_float && subject.is_tagged() {
        "remove `spill`, any `self_tag` and the enum's `encoding = tagged`, and every float is inline"
    } else if has_float {
        "remove `spill`, and every NaN becomes the canonical one"
    } else if subject.fitted || matches!(subject.shape.repr, Repr::Integer) {
        "remove `spill`, and packing a larger value panics"
    } else if subject.fields.len() == 1 && spelling::is_wide_integer(subject.ty()) {
        "put `bits = 48` in place of `spill`, and packing a larger value panics"
    } else {
        "remove `spill`, and hold what does not fit by a reference"
    })])
}

pub(super) const fn not_copy(subject: &Subject<'_>) -> Advice {
    let guilty = uncopyable(subject);
    if guilty.shape.owns {
        let advice = guilty.says(&[Text(" has a destructor, so the packed type cannot be `Copy`")]);
        return or_no_copy(subject, advice.fix(&[Text("hold a reference or another `Copy` payload")]));
    }
    let mut ty = guilty.ty();
    for_each!(field in guilty.fields => if matches!(field.shape, Some(shape) if !shape.copy) {
        ty = field.ty;
    });
    let advice = guilty.says(&[Text(" holds "), Code(ty), Text(", which is not `Copy`")]);
    or_no_copy(subject, advice.fix(&[Text("derive `Copy` for "), Code(spelling::head(ty))]))
}

/// Every part of a nested enum lacks `Copy` if the enum does. The cause is a part that has a destructor of its own, or else
/// the variant that holds the enum.
const fn uncopyable<'a>(subject: &Subject<'a>) -> Subject<'a> {
    let Some((plan, index)) = subject.place else { return *subject };
    let outer = plan.variants[index].outer;
    let (start, end) = plan.variants[outer].parts;
    each!(part in start, end => if plan.variants[part].shape.owns && !plan.variants[outer].shape.drops {
        return Subject::of(plan, part);
    });
    Subject::of(plan, outer)
}

const fn or_no_copy(subject: &Subject<'_>, advice: Advice) -> Advice {
    advice.fix(&[
        Text("remove `copy`"),
        Text(if subject.has_wide() { " and `wide`" } else { "" }),
        Text(" from the enum"),
    ])
}
