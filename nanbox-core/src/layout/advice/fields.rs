//! The messages for fields that are no payloads, or that cannot stand together.

use super::fixes::Advice;
use super::{Subject, spelling};
use crate::message::Piece::{Code, Number, Text};
use crate::shape::{FieldSpec, Repr, Shape, Unfit};

/// `spill` says that the subject has that already, with `bits` beside it.
pub(super) const fn unfit(subject: &Subject<'_>, why: Unfit, spill: bool) -> Advice {
    let at = guilty(subject, why);
    let (holds, ty) = (Text(" holds "), Code(subject.fields[at].ty));
    let advice = match why {
        Unfit::Type | Unfit::Reported => not_a_payload(subject, at),
        Unfit::Mixed => mixed(subject, at),
        Unfit::Fields => subject
            .says(&[holds, ty, Text(", whose fields do not fit in one word")])
            .fix(&[Text("make them scalars of 48 bits in all, with `#[nanbox(bits = N)]` on the wider ones")])
            .fix(&[Text("move them behind one pointer")]),
        Unfit::PaddedBox => subject
            .says(&[holds, ty, Text(", in which a `Box` is padded to more than a pointer's size")])
            .fix(&[Text("move `#[repr(align)]` from what holds the `Box` to its pointee")]),
        Unfit::Resized => {
            let has_range = spelling::is_wide_integer(subject.fields[at].ty);
            return subject
                .says(&[holds, ty, Text(" with `bits` that it cannot have")])
                .fix_if(has_range, &[Text("give a number from 1 to 64")])
                .fix_if(!has_range, &[Text("remove `bits`. Only an integer, `bool`, `char` or fieldless enum can be narrowed, to 1 bit or more")]);
        }
        Unfit::ZeroWithoutSpill => {
            let cost = Text(", which allocates only for other values");
            return subject
                .says(&[holds, ty, Text(" with `bits = 0`, which leaves room only for its zero")])
                .fix(&[Text("remove `bits = 0`")])
                .fix_if(
                    subject.can_spill(),
                    &[Text("add `#[nanbox(spill)]` to "), subject.site(), cost, subject.caveat()],
                );
        }
        Unfit::NoZero => {
            return subject
                .says(&[holds, ty, Text(" with `bits = 0`, and it has no zero, `false`, `None` or first variant without fields")])
                .fix(&[Text("hold an `Option` of it, which is inline while `None`")])
                .fix(&[Text("remove `bits = 0`")]);
        }
        Unfit::FloatBits => {
            return subject
                .says(&[holds, ty, Text(" with `float`, which is for the bits of a float in a `u64`")])
                .fix(&[Text("remove `float`")]);
        }
    };
    if has_adapter(&subject.fields[at]) && !spill && !subject.fitted {
        let spill = Text("put `#[nanbox(spill)]` on ");
        let cost = Text(" in place of `with`, which allocates for each value");
        advice.fix_if(subject.can_spill(), &[spill, subject.site(), cost, subject.caveat()])
    } else if spill {
        advice
            .fix_if(subject.can_spill(), &[Text("remove `bits`, and `spill` then allocates for each value")])
    } else {
        subject.or_spill(advice)
    }
}

const fn not_a_payload(subject: &Subject<'_>, at: usize) -> Advice {
    let (ty, shape) = (subject.fields[at].ty, shape_of(subject, at));
    let mut cause = subject.title().and(&[Text(" holds "), Code(ty)]);
    if shape.bits > 0 && shape.bits < 1 << 31 {
        cause = cause.and(&[Text(" ("), Number(shape.bits as i128), Text(" bits)")]);
    }
    let advice = Advice::new(cause.and(&[Text(", which is not a payload")]));
    if has_adapter(&subject.fields[at]) {
        return advice.fix(&[Text("give its adapter a `Stored` type that is not a nested enum")]);
    }
    if spelling::is_optional_text(ty) {
        return advice.fix(&[Text("hold the text itself, and give `None` a variant of its own")]);
    }
    let is_beside_others = subject.fields.len() > 1;
    let advice = advice.fix_if(
        is_beside_others && spelling::is_option(ty) && subject.can_spill(),
        &[
            Text("give it `#[nanbox(bits = 0)]` under `spill`, which allocates only for `Some`"),
            subject.caveat(),
        ],
    );
    if !cfg!(feature = "alloc") && spelling::needs_alloc(ty) && !subject.has_copy() {
        return advice.fix(&[Text(super::heap::ENABLE_ALLOC)]);
    }
    let adapter =
        Text("give the field an adapter with `#[nanbox(with = …)]`, if it is another crate's handle");
    if spelling::is_gc(ty) {
        let site = match subject.outer {
            Some(_) if !subject.owner.is_empty() => Code(subject.owner),
            None if subject.place.is_some() => Text("the enum"),
            _ => Text("the struct"),
        };
        let name_it = Text("name your version of gc-arena on ");
        return advice.fix(&[name_it, site, Text(", as in `#[nanbox(gc_arena = \"0.7\")]`")]).fix(&[adapter]);
    }
    let is_standard = spelling::is_standard(ty);
    let pointer =
        Text(if subject.can_spill() { "an `Rc` of a sized type" } else { "a reference to a sized type" });
    advice
        .fix_if(
            !is_standard,
            &[Text("add `#[derive(Payload)]` to "), Code(spelling::head(ty)), Text(", if it is your own")],
        )
        .fix_if(!is_standard, &[adapter])
        .fix_if(
            is_standard || !subject.can_spill(),
            &[
                Text(if is_beside_others { "move the fields behind" } else { "hold" }),
                Text(" one thin pointer, such as "),
                pointer,
            ],
        )
}

const fn mixed(subject: &Subject<'_>, at: usize) -> Advice {
    let (ty, is_tuple) = (Code(subject.fields[at].ty), matches!(shape_of(subject, at).repr, Repr::Unfit(_)));
    let advice = subject.says(&[
        Text(" holds "),
        ty,
        Text(if is_tuple {
            ", in which a pointer, an `f64` or a nested enum stands beside other fields"
        } else {
            " beside other fields, and it needs the word to itself"
        }),
    ]);
    let mut others_have_zeros = !is_tuple;
    each!(i in 0, subject.fields.len() => others_have_zeros &= i == at || shape_of(subject, i).zero().is_some());
    let zero = Text("put `#[nanbox(bits = 0)]` on the others");
    let cost = Text(", which allocates only when one is not zero, `false`, `None` or its first variant");
    let is_open = others_have_zeros && subject.can_spill();
    advice
        .fix_if(is_open && subject.fitted, &[zero, cost])
        .fix_if(
            is_open && !subject.fitted,
            &[zero, Text(" and `#[nanbox(spill)]` on "), subject.site(), cost],
        )
        .fix(&[Text("move the fields behind one pointer")])
}

/// The field to blame. Of several that need the word, that is one which `bits = 0` cannot take out of it.
const fn guilty(subject: &Subject<'_>, why: Unfit) -> usize {
    let (mut found, mut has_zero) = (0, true);
    each!(i in 0, subject.fields.len() => {
        let shape = shape_of(subject, i);
        match shape.repr {
            Repr::Unfit(own) if own as u8 == why as u8 => return i,
            _ if !shape.is_scalar() && has_zero => (found, has_zero) = (i, shape.zero().is_some()),
            _ => {}
        }
    });
    found
}

const fn has_adapter(field: &FieldSpec) -> bool {
    matches!(field.settings.as_bytes(), [b'w', b'i', b't', b'h', ..])
}

const fn shape_of(subject: &Subject<'_>, at: usize) -> Shape {
    if let Some(shape) = subject.fields[at].shape { shape } else { subject.shape }
}
