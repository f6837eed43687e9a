//! The messages for scalars that need more bits than the word has free.

use super::fixes::Advice;
use super::heap::WIDE;
use super::{Subject, spelling};
use crate::message::Message;
use crate::message::Piece::{Code, Number, Text};
use crate::shape::Repr;

const PANICS: &str = ", and packing a larger value panics";
const ALLOCATES: &str = ", which allocates only for larger values";

/// For a variant of more `bits` than are `free`.
pub(super) const fn too_wide(subject: &Subject<'_>, bits: u32, free: u32) -> Advice {
    let (shape, width) = (&subject.shape, Number(free as i128));
    let advice = Advice::new(needs(subject, bits).and(&[Text(" and "), width, Text(" are free")]));
    let is_pair = matches!(shape.repr, Repr::Pair(_)) && !shape.optional;
    if subject.fitted {
        advice.fix(&[Text("narrow its fields with `#[nanbox(bits = N)]`"), Text(ALLOCATES)])
    } else if subject.fields.len() > 1 {
        narrow_fields(subject, advice)
    } else if is_pair && !spelling::is_standard(subject.ty()) {
        let (narrow, with) = (Text("narrow the fields of "), Text(" with `#[nanbox(bits = N)]`"));
        let name = Code(spelling::head(subject.ty()));
        advice
            .fix_if(
                subject.can_spill(),
                &[narrow, name, with, Text(" and add `#[nanbox(spill)]` to it"), Text(ALLOCATES)],
            )
            .fix(&[narrow, name, with, Text(PANICS)])
    } else if is_pair {
        subject.or_spill(advice.fix(&[Text(
            "make its members fields of the variant, and narrow those with `#[nanbox(bits = N)]`",
        )]))
    } else if shape.optional && shape.bits > 64 {
        subject.or_spill(advice.fix(&[Text("hold the number itself, and give `None` a variant of its own")]))
    } else if !shape.can_resize(free as i128) {
        subject.or_spill(advice.fix(&[Text("use a shorter type")]))
    } else if matches!(shape.repr, Repr::Integer) && !shape.owns {
        let (add, split) = (Text("add `#[nanbox(bits = "), Text(", spill)]`"));
        advice
            .fix_if(subject.can_spill(), &[add, width, split, Text(ALLOCATES)])
            .fix_if(
                subject.has_wide(),
                &[add, width, split, Text(", and `pack_in` allocates only for larger values")],
            )
            .fix_if(
                subject.has_copy() && !subject.has_wide(),
                &[add, width, split, Text(", and "), Text(WIDE)],
            )
            .fix(&[add, width, Text(")]`"), Text(PANICS)])
    } else {
        let put = Text("put `#[nanbox(bits = ");
        advice
            .fix_if(
                subject.can_spill(),
                &[
                    put,
                    width,
                    Text(")]` on the field and `#[nanbox(spill)]` on the variant"),
                    Text(ALLOCATES),
                ],
            )
            .fix(&[put, width, Text(")]` on the variant"), Text(PANICS)])
    }
}

/// For a struct of more than 64 bits, which fits under no encoding.
pub(super) const fn wide_struct(subject: &Subject<'_>) -> Advice {
    narrow_fields(
        subject,
        Advice::new(
            needs(subject, subject.shape.bits).and(&[Text(" and a word has 64, of which 48 are free")]),
        ),
    )
}

const fn narrow_fields(subject: &Subject<'_>, advice: Advice) -> Advice {
    let narrow = Text("narrow its fields with `#[nanbox(bits = N)]`");
    let spill = Text(" and add `#[nanbox(spill)]` to ");
    advice
        .fix_if(subject.can_spill(), &[narrow, spill, subject.site(), Text(ALLOCATES), subject.caveat()])
        .fix(&[if subject.can_spill() { Text("only narrow them") } else { narrow }, Text(PANICS)])
}

/// For `bits`, or `heap_bits`, of more than are `free`.
pub(super) const fn bits_too_many(subject: &Subject<'_>, heap: bool, bits: u32, free: u32) -> Advice {
    let (prefix, width) = (Text(if heap { "heap_" } else { "" }), Number(free as i128));
    let fits_tagged = bits < 64 || heap || subject.shape.is_pointer();
    subject
        .says(&[Text(" needs "), Number(bits as i128), Text(" bits and "), width, Text(" are free")])
        .fix(&[Text("use `"), prefix, Text("bits = "), width, Text("`")])
        .fix_if(bits <= 51, &[Text("pin it with `"), prefix, Text("tag`")])
        .fix_if(fits_tagged && subject.can_be_tagged(), &[Text("put `encoding = tagged` on the enum")])
}

/// For `bits` and `spill` together on a variant that is not one integer.
pub(super) const fn spill_needs_integer(subject: &Subject<'_>) -> Advice {
    if matches!(subject.shape.repr, Repr::Integer) {
        return subject
            .says(&[Text(
                " has `bits` and `spill`, and a destructor runs for its integer or for a type around it",
            )])
            .fix_if(subject.can_spill(), &[Text("move `bits` to its field"), Text(ALLOCATES)])
            .fix(&[Text("remove `spill`"), Text(PANICS)]);
    }
    let (advice, shape) =
        (subject.says(&[Text(" has `bits` and `spill`, which together need one integer")]), &subject.shape);
    let can_narrow = subject.fields.len() > 1 || shape.can_resize(1);
    if shape.is_float() && subject.is_tagged() && subject.can_spill() {
        advice.fix(&[Text(
            "put `self_tag` in place of `bits`, which allocates only for very large and very small floats",
        )])
    } else if shape.is_scalar() && shape.bits > 48 && can_narrow {
        advice.fix_if(subject.can_spill(), &[Text("move `bits` to its fields"), Text(ALLOCATES)]).fix_if(
            !subject.can_spill(),
            &[Text("move `bits` to its fields and remove `spill`"), Text(PANICS)],
        )
    } else if shape.is_scalar() && shape.bits > 48 {
        advice
            .fix(&[Text("remove both and use a shorter type")])
            .fix_if(subject.can_spill(), &[Text("remove `bits`, and `spill` then allocates for each value")])
    } else {
        advice.fix(&[Text("remove both, and it is always inline")])
    }
}

/// "… needs 32 + 32 = 64 bits".
const fn needs(subject: &Subject<'_>, bits: u32) -> Message {
    let mut message = subject.title().and(&[Text(" needs ")]);
    let mut rest = &subject.shape;
    if matches!(rest.repr, Repr::Pair(_)) && rest.bits == bits {
        while let Repr::Pair([first, others]) = rest.repr {
            if first.bits + others.bits != rest.bits {
                break;
            }
            message = message.and(&[Number(first.bits as i128), Text(" + ")]);
            rest = others;
        }
        message = message.and(&[Number(rest.bits as i128), Text(" = ")]);
    }
    message.and(&[Number(bits as i128), Text(" bits")])
}
