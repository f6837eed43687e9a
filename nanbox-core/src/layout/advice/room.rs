//! The messages for fields that do not fit in the word.

use super::Subject;
use crate::message::Message;
use crate::message::Piece::{Code, Number, Text};
use crate::shape::{FieldSpec, Repr, Unfit};

/// For a variant with a field that is no payload, or has `bits` or `float` that it cannot have.
pub(super) const fn unfit_variant(subject: &Subject, why: Unfit) -> Message {
    let message = cause(subject, why);
    match why {
        Unfit::Type | Unfit::Reported => subject.or_spill(message.and(&[Text(PAYLOAD_FIXES)])),
        Unfit::Fields => subject.or_spill(message.and(&[Text(FIELDS_FIX)])),
        Unfit::Mixed if subject.copy => message.and(&[Text(": move the fields behind one pointer")]),
        Unfit::Mixed if subject.fitted => subject.or_spill(message.and(&[Text(
            ": put `#[nanbox(bits = 0)]` on each of the others, if they are mostly zero, `false` or `None`",
        )])),
        Unfit::Mixed => message.and(&[Text(
            ": add `#[nanbox(spill)]` to the variant, and `#[nanbox(bits = 0)]` to each of the others. It then allocates only when one of those is not zero, `false`, `None` or its first variant",
        )]),
        Unfit::ZeroWithoutSpill if subject.copy => message.and(&[Text(", which `copy` rules out: remove `bits = 0`")]),
        Unfit::ZeroWithoutSpill => message.and(&[Text(": add `#[nanbox(spill)]` to the variant")]),
        Unfit::Resized | Unfit::NoZero | Unfit::FloatBits => message,
    }
}

/// The same for a struct that derives `Payload`.
pub(super) const fn unfit_struct(subject: &Subject, why: Unfit) -> Message {
    let message = cause(subject, why);
    let fix = match why {
        Unfit::Type | Unfit::Reported => PAYLOAD_FIXES,
        Unfit::Fields => FIELDS_FIX,
        Unfit::Mixed => {
            return message.and(&[Text(
                ": add `#[nanbox(spill)]` to the struct, and `#[nanbox(bits = 0)]` to each of the others. It then allocates only when one of those is not zero, `false`, `None` or its first variant",
            )]);
        }
        Unfit::ZeroWithoutSpill => return message.and(&[Text(": add `#[nanbox(spill)]` to the struct")]),
        Unfit::Resized | Unfit::NoZero | Unfit::FloatBits => return message,
    };
    message.and(&[
        Text(fix),
        Text(". Failing that, add `#[nanbox(spill)]` to the struct, which allocates for each value"),
    ])
}

const PAYLOAD_FIXES: &str = ": if it is your own enum or wrapper, add `#[derive(Payload)]` to it; if it is another crate's handle, \
                             give the field an adapter with `#[nanbox(with = …)]`, or for gc-arena put `#[nanbox(gc_arena = \"…\")]` on the type";

const FIELDS_FIX: &str = ": narrow the fields of that struct with `#[nanbox(bits = N)]`";

const fn cause(subject: &Subject, why: Unfit) -> Message {
    let (ty, bits) = guilty(subject, why);
    let message = subject.title().and(&[Text(" holds "), Code(ty)]);
    message.and(&[Text(match why {
        Unfit::Mixed => " beside other fields, and a pointer, an `f64` or an enum with fields needs the word to itself",
        Unfit::Resized => " with `bits` that it cannot have: remove `bits`. A field takes 1 to 64 if it is an integer, `bool`, `char` or fieldless enum",
        Unfit::ZeroWithoutSpill => " with `bits = 0`, and any value but its zero needs `spill`",
        Unfit::NoZero => " with `bits = 0`, and it has no zero, `false`, `None` or first variant without fields: remove `bits`, or hold an `Option` of it",
        Unfit::FloatBits => " with `float`, and that is no `u64` or wrapper of one: remove `float`",
        Unfit::Fields => ", whose fields do not fit in one word",
        Unfit::Type | Unfit::Reported if bits > 0 && bits < 1 << 31 => {
            return message.and(&[Text(" ("), Number(bits as i128), Text(" bits), which is not a payload")]);
        }
        Unfit::Type | Unfit::Reported => ", which is not a payload",
    })])
}

/// The type and width of the first field that keeps `subject` from being a payload.
const fn guilty(subject: &Subject, why: Unfit) -> (&'static str, u32) {
    for_each!(field in subject.fields => {
        let FieldSpec { ty, shape: Some(shape), .. } = field else { return (field.ty, subject.shape.bits) };
        if matches!(shape.repr, Repr::Unfit(_)) || matches!(why, Unfit::Mixed) && !shape.is_scalar() {
            return (ty, shape.bits);
        }
    });
    ("", 0)
}

/// For scalars of more `bits` than are `free`.
pub(super) const fn too_wide(subject: &Subject, bits: u32, free: u32) -> Message {
    let message = needs(subject, bits).and(&[Text(" and "), Number(free as i128), Text(" are free: ")]);
    let (shape, width) = (&subject.shape, Number(free as i128));
    let can_allocate = cfg!(feature = "alloc") && !subject.copy;
    if subject.fitted {
        subject.or_spill(message.and(&[Text("narrow its fields with `#[nanbox(bits = N)]`")]))
    } else if subject.fields.len() > 1 || matches!(shape.repr, Repr::Pair(_)) && subject.fields.len() != 1 {
        message
            .and(&[Text("narrow its fields with `#[nanbox(bits = N)]`. Packing a larger value then panics")])
            .and(&[Text(if can_allocate {
                ", or allocates if the variant has `#[nanbox(spill)]` too"
            } else {
                ""
            })])
    } else if !shape.can_resize(free as i128) {
        subject.or_spill(message.and(&[Text("use a shorter type, or a struct that derives `Payload` and has `#[nanbox(bits = N)]` on its fields")]))
    } else if matches!(shape.repr, Repr::Integer) && !shape.owns && (can_allocate || subject.wide) {
        message
            .and(&[
                Text("add `#[nanbox(bits = "),
                width,
                Text(", spill)]`, which allocates only for larger numbers. With `bits = "),
            ])
            .and(&[width, Text("` alone, packing those panics")])
    } else {
        let message = message.and(&[
            Text("add `#[nanbox(bits = "),
            width,
            Text(")]`, and packing a larger value panics"),
        ]);
        match shape.repr {
            Repr::Integer if subject.copy => message.and(&[Text(". To keep all, add `spill` too, and "), Text(WIDE)]),
            _ if can_allocate => message.and(&[Text(". To keep all, put that on the field instead and `#[nanbox(spill)]` on the variant, which allocates only for larger values")]),
            _ => message,
        }
    }
}

/// How an enum with `copy` keeps all 64 bits of an integer.
pub(super) const WIDE: &str =
    "on the enum `wide = Handle`, where `Handle` is your collector's pointer to an `i64`";

/// "… needs 32 + 32 = 64 bits".
pub(super) const fn needs(subject: &Subject, bits: u32) -> Message {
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
