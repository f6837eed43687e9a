//! Why a variant or an enum has no layout, and what to do about it.

use super::spec::VariantSpec;
use crate::message::Message;
use crate::message::Piece::{Code, Number, Text, Word};
use crate::{Repr, Unfit};

/// A mistake that the planner or the verifier found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    Unfit { why: Unfit, free: u32 },
    UnfitStruct(Unfit),
    WideStruct,
    TooWide { needs: u32, free: u32 },
    BitsTooMany { heap: bool, bits: u32, free: u32 },
    ShiftedOut { needs: u32, shift: u32, room: u32 },
    SelfTagHasNoField,
    TextBesideOthers { spill: bool },
    TwoFloats { first: &'static str },
    FloatNeedsSpill,
    FloatHasNoTag,
    BadCount { attribute: &'static str, value: i128, least: u32, most: u32 },
    BitsOnUnit,
    CannotNarrow,
    SpillNeedsInteger,
    SelfTagNeedsFloat,
    BadSelfTag(u64),
    NeedsAlloc,
    NotCopy { owns: bool },
    Unlendable,
    UniqueBesideOthers,
    TextOffByte,
    PastTheTop { shift: u32, bits: u32 },
    RunsIntoTag { tag: u64, shift: u32, bits: u32 },
    NotAligned { needs: u64, has: u64 },
    RealFloat { word: u64, free: u64 },
    Infinity { word: u64, free: u64 },
    CanonicalNan(u64),
    Signalling(u64),
    Overlap { other: &'static str, word: u64, low_bits: bool },
    OutOfTags { needing: usize, tagged: bool },
    Unplaced,
    BadNan(u64),
    NoNiche,
}

impl Fault {
    /// The message for this fault of `subject`.
    #[must_use]
    pub const fn explain(&self, subject: &VariantSpec) -> Message {
        let name = Message::of(&[Code(subject.name)]);
        match *self {
            Self::Unfit { why, free } => {
                let (message, bits) = (unfit(name, subject, why), guilty(subject, why).1);
                let spill = Text(": add `#[nanbox(spill)]` to keep the variant on the heap");
                match why {
                    Unfit::Resized => message,
                    Unfit::Type if !cfg!(feature = "alloc") => message.and(&[Text(
                        ": enable the `alloc` feature of nanbox-core for `Box`, `Rc`, `Arc` and `spill`, or add `#[derive(Payload)]` to a small type of your own",
                    )]),
                    Unfit::Type if bits > free => message
                        .and(&[Text(" ("), Number(bits as i128), Text(" bits, and "), Number(free as i128), Text(" are free)")])
                        .and(&[spill, Text(if bits <= 64 { ", or `#[derive(Payload)]` if it is your own wrapper of a pointer or a float" } else { "" })]),
                    Unfit::Type => message.and(&[spill, Text(", or `#[derive(Payload)]` to a small type of your own")]),
                    _ => message.and(&[spill]),
                }
            }
            Self::UnfitStruct(Unfit::Resized) => unfit(name, subject, Unfit::Resized),
            Self::UnfitStruct(why) => unfit(name, subject, why).and(&[Text(
                ": remove `#[derive(Payload)]`, and add `#[nanbox(spill)]` to the variant that holds it",
            )]),
            Self::WideStruct => needs(name, subject, subject.shape.bits).and(&[Text(
                " and a word has 64: narrow its fields with `#[nanbox(bits = N)]`, or remove the derive and `spill` the variant that holds it",
            )]),
            Self::TooWide { needs: bits, free } => {
                let message = needs(name, subject, bits).and(&[Text(" and "), Number(free as i128), Text(" are free: ")]);
                if subject.fields.len() > 1 || matches!(subject.shape.repr, Repr::Pair(_)) {
                    message.and(&[Text("narrow its fields with `#[nanbox(bits = N)]`, or add `#[nanbox(spill)]` to the variant")])
                } else if subject.shape.can_resize(free as i128) {
                    let both = matches!(subject.shape.repr, Repr::Integer) && !subject.shape.owns;
                    message
                        .and(&[Text("add `bits = "), Number(free as i128), Text("` or `spill` in `#[nanbox(…)]`")])
                        .and(&[Text(if both { "; with both, small numbers stay inline and none is lost" } else { "" })])
                } else {
                    message.and(&[Text("add `#[nanbox(spill)]`")])
                }
            }
            Self::BitsTooMany { heap, bits, free } => {
                let prefix = Text(if heap { "heap_" } else { "" });
                let message = name
                    .and(&[Text(" needs "), Number(bits as i128), Text(" bits and "), Number(free as i128)])
                    .and(&[Text(" are free: use `"), prefix, Text("bits = "), Number(free as i128), Text("`")]);
                match bits {
                    ..=51 => message.and(&[Text(", or pin it with `"), prefix, Text("tag`")]),
                    _ if free == 48 && (bits < 64 || heap || subject.shape.is_pointer()) => message.and(&[Text(", or `encoding = tagged` on the enum")]),
                    _ => message,
                }
            }
            Self::ShiftedOut { needs: bits, shift, room } => name
                .and(&[Text(" needs "), Number(bits as i128), Text(" bits and "), Number(room.saturating_sub(shift) as i128)])
                .and(&[Text(" are free above `shift = "), Number(shift as i128), Text("`: lower `shift` to "), Number((room - bits) as i128)]),
            Self::SelfTagHasNoField => name.and(&[Text(" is a self-tagged float, which fills all but the tag: remove `bits` and `shift`")]),
            Self::TextBesideOthers { spill } => name.and(&[
                Text(" holds inline text beside other fields, as a type parameter: name the type itself, or "),
                Text(if spill { "use `spill` alone" } else { "add `spill`" }),
            ]),
            Self::TwoFloats { first } => name.and(&[
                Text(" and "),
                Code(first),
                Text(" both hold an `f64`, and only one float fits in the word: add `#[nanbox(spill)]` to one of them"),
            ]),
            Self::FloatNeedsSpill => name.and(&[Text(
                " needs all 64 bits, which leaves none for a low tag: add `spill`, or `self_tag, spill` to keep common floats inline",
            )]),
            Self::FloatHasNoTag => name.and(&[Text(
                " is a float, which fills the word: remove `tag`, `shift` and `bits`, and choose its NaN with `nan = …` on the enum",
            )]),
            Self::BadCount { attribute, value, least, most } => name
                .and(&[Text(" has `"), Text(attribute), Text(" = "), Number(value), Text("`: give a number from ")])
                .and(&[Number(least as i128), Text(" to "), Number(most as i128)]),
            Self::BitsOnUnit => name.and(&[Text(" has no payload for `bits` to size: remove `bits`")]),
            Self::CannotNarrow => name
                .and(&[Text(" uses all of its "), Number(subject.shape.bits as i128)])
                .and(&[Text(" bits and cannot be narrowed: remove `bits`, or use a shorter type")]),
            Self::SpillNeedsInteger => name.and(&[Text(
                " has `bits` and `spill`, which together need an integer of at most 64 bits: remove one of them",
            )]),
            Self::SelfTagNeedsFloat => name.and(&[Text(" has `self_tag` but does not hold an `f64`: remove `self_tag`")]),
            Self::BadSelfTag(tag) => name
                .and(&[Text(" has the tag "), Word(tag)])
                .and(&[Text(", and a self-tagged float leaves only 3 bits: give a tag from 0 to 7")]),
            Self::NeedsAlloc => name.and(&[Text(" has `spill`, which needs a heap: enable the `alloc` feature of nanbox-core")]),
            Self::NotCopy { owns } => name
                .and(&[Text(if owns { " owns memory" } else { " is not `Copy`" })])
                .and(&[Text(", so the packed type cannot be `Copy`: remove `copy` from the enum, or hold a `Copy` payload inline")]),
            Self::Unlendable => name.and(&[Text(
                " holds a payload of more than 8 bytes, which can only be viewed by value: derive `Copy` for the payload",
            )]),
            Self::UniqueBesideOthers => name.and(&[Text(" holds a `Box` beside other fields: make it the only field, or add `spill`")]),
            Self::TextOffByte => name.and(&[Text(" lends its bytes from the word: make `shift` a multiple of 8")]),
            Self::PastTheTop { shift, bits } => name
                .and(&[Text(" has "), Number(bits as i128), Text(" bits from bit "), Number(shift as i128)])
                .and(&[Text(", and a word has 64: lower `bits` or `shift`")]),
            Self::RunsIntoTag { tag, shift, bits } => {
                let clash = tag & crate::num::ones(bits) << shift;
                name.and(&[Text(" has its payload in bits "), Number(shift as i128), Text("..=")])
                    .and(&[Number((shift + bits - 1) as i128), Text(", which runs into bit "), Number(clash.trailing_zeros() as i128)])
                    .and(&[Text(" of its tag "), Word(tag), Text(": narrow the payload with `bits`, move it with `shift`, or change `tag`")])
            }
            Self::NotAligned { .. } if subject.shape.code => name.and(&[Text(
                " points to code, which has no alignment to hold a low tag: move the address above the tag with `bits = 48, shift = 16`",
            )]),
            Self::NotAligned { needs, has } => name
                .and(&[Text(" needs a pointee aligned to "), Number(needs as i128), Text(" bytes for its low tag, and has one aligned to ")])
                .and(&[Number(has as i128), Text(": put `#[repr(align("), Number(needs as i128), Text("))]` on the pointee, ")])
                .and(&[Text("or move the address above the tag with `bits = 48, shift = 16`")]),
            Self::RealFloat { word, free } => free_tag(pinned_to(name, word, "a real float"), free).and(&[Text(", or `encoding = tagged`")]),
            Self::Infinity { word, free } => free_tag(pinned_to(name, word, "an infinity"), free),
            Self::CanonicalNan(word) => {
                pinned_to(name, word, "the canonical NaN: change `tag`, or name another NaN with `nan = …` on the enum")
            }
            Self::Signalling(word) => {
                pinned_to(name, word, "a signalling NaN: choose a quiet `tag`, or add `#[nanbox(signalling)]` to the enum")
            }
            Self::Overlap { other, word, low_bits } => name
                .and(&[Text(" and "), Code(other), Text(" share the word "), Word(word)])
                .and(&[Text(": change one `tag`, or narrow a payload with `bits`")])
                .and(&[Text(if low_bits { ", or align the pointee so that its low bits are free" } else { "" })]),
            Self::OutOfTags { needing, tagged } => name
                .and(&[Text(" is out of tags: "), Number(needing as i128), Text(if needing == 1 { " variant holds" } else { " variants hold" }), Text(" a pointer or a wide payload, and ")])
                .and(&[Text(if tagged {
                    "three low bits make 8 tags, of which a payload of 63 bits takes 4. Narrow payloads and addresses to `bits = 48` so that they can share one, align pointees to 8 bytes or more"
                } else {
                    "there are 14 tags of 48 bits, each for one wide payload or for 8 pointers to 8-aligned types. Align pointees to 8 bytes or more, narrow payloads with `bits`"
                })])
                .and(&[Text(", merge variants behind one pointer, or pin this one to a free word with `tag`")]),
            Self::Unplaced => name.and(&[Text(" was planned wrongly. This is a bug in nanbox: please report it")]),
            Self::BadNan(bits) => name
                .and(&[Text(" has `nan = "), Word(bits)])
                .and(&[Text("`, which is not a quiet NaN: set all of bits 51..=62, as in 0x7FF8_0000_0000_0000")]),
            Self::NoNiche => name.and(&[Text(
                " leaves no word over for `None`: remove `niche`, or free a word by narrowing a payload with `bits`",
            )]),
        }
    }
}

const fn free_tag(message: Message, example: u64) -> Message {
    message.and(&[Text(": choose a `tag` whose words stand for NaNs, such as "), Word(example)])
}

const fn pinned_to(name: Message, word: u64, what: &str) -> Message {
    name.and(&[Text(" has the word "), Word(word), Text(", which is "), Text(what)])
}

/// "… needs 32 + 32 = 64 bits".
const fn needs(mut message: Message, subject: &VariantSpec, bits: u32) -> Message {
    message = message.and(&[Text(" needs ")]);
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

/// The type and width of the first field that keeps `subject` from being a payload.
const fn guilty(subject: &VariantSpec, why: Unfit) -> (&'static str, u32) {
    each!(i in 0, subject.fields.len() => {
        let field = &subject.fields[i];
        let Some(shape) = field.shape else { return (field.ty, subject.shape.bits) };
        if matches!(shape.repr, Repr::Unfit(_)) || matches!(why, Unfit::Mixed) && !shape.is_scalar() {
            return (field.ty, shape.bits);
        }
    });
    ("", 0)
}

const fn unfit(name: Message, subject: &VariantSpec, why: Unfit) -> Message {
    let ty = guilty(subject, why).0;
    name.and(&[Text(" holds "), Code(ty), Text(match why {
        Unfit::Mixed => " beside other fields, and a pointer or `f64` needs the word to itself",
        Unfit::Resized => " with `bits` that it cannot have: a field takes `bits` from 1 to 64 if it is an integer, `bool`, `char` or fieldless enum",
        Unfit::Type | Unfit::Reported => ", which is not a payload",
    })])
}
