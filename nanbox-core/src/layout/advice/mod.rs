//! The message for each fault: its cause, and then what to do about it.
//!
//! A fix that keeps the value inline comes first, `spill` comes with its cost, and no message offers what
//! the enum's other settings forbid.

mod room;
mod subject;

pub(crate) use self::subject::Subject;
use super::fault::Fault;
use crate::message::Message;
use crate::message::Piece::{Code, Number, Text, Word};
use crate::shape::Repr;

impl Fault {
    /// The message for this fault of `subject`.
    pub(crate) const fn explain(&self, subject: &Subject) -> Message {
        let name = subject.title();
        match *self {
            Self::Unfit { why, .. } => room::unfit_variant(subject, why),
            Self::UnfitStruct(why) => room::unfit_struct(subject, why),
            Self::WideStruct => room::needs(subject, subject.shape.bits).and(&[Text(
                " and a word has 64: narrow its fields with `#[nanbox(bits = N)]`. Packing a larger value then panics, or allocates if the struct has `#[nanbox(spill)]` too",
            )]),
            Self::TooWide { needs, free } => room::too_wide(subject, needs, free),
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
                Text(" holds inline text beside other fields, as a type parameter: name the type itself"),
                Text(match (subject.copy, spill || subject.fitted) {
                    (true, _) => "",
                    (false, true) => ", or use `spill` alone, which allocates for each value",
                    (false, false) => ", or add `spill`, which allocates for each value",
                }),
            ]),
            Self::TwoFloats { first } => name.and(&[
                Text(" and "),
                Code(first),
                Text(" both hold an `f64`, and only one float fits in the word: merge them, or make one an `f32`"),
                Text(match (subject.copy, subject.fitted) {
                    (true, _) => "",
                    (false, true) => ", or leave this one `spill` alone, which allocates for each value",
                    (false, false) => ", or add `#[nanbox(spill)]` to the rarer, which allocates for each value",
                }),
            ]),
            Self::FloatNeedsSpill if subject.copy => name.and(&[Text(
                " needs all 64 bits, which leaves none for a low tag, and `copy` rules out the heap: remove `encoding = tagged`",
            )]),
            Self::FloatNeedsSpill => name.and(&[Text(
                " needs all 64 bits, which leaves none for a low tag: add `#[nanbox(self_tag, spill)]`, which allocates only for very large and very small floats. `spill` alone allocates for each",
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
            Self::SpillNeedsInteger if subject.shape.is_scalar() && !subject.copy => name.and(&[Text(
                " has `bits` and `spill`, which together need one integer: move `bits` to its fields, and it is inline while they fit",
            )]),
            Self::SpillNeedsInteger => name.and(&[Text(
                " has `bits` and `spill`, which together need one integer: remove `spill`, and it is always inline",
            )]),
            Self::SelfTagNeedsFloat => name.and(&[Text(" has `self_tag` but does not hold an `f64`: remove `self_tag`")]),
            Self::BadSelfTag(tag) => name
                .and(&[Text(" has the tag "), Word(tag)])
                .and(&[Text(", and a self-tagged float leaves only 3 bits: give a tag from 0 to 7")]),
            Self::NeedsAlloc => name.and(&[Text(" has `spill`, which needs a heap: enable the `alloc` feature of nanbox-core")]),
            Self::NotCopy { spills: true } if matches!(subject.shape.repr, Repr::Integer) => name
                .and(&[Text(" has `spill`, and a packed type with `copy` cannot own heap memory: put "), Text(room::WIDE)])
                .and(&[Text(". Or remove `spill`, and packing a larger number panics; or remove `copy`")]),
            Self::NotCopy { spills: true } => name.and(&[Text(
                " has `spill`, and a packed type with `copy` cannot own heap memory: remove `spill` and hold a `Copy` payload, such as a reference to the fields, or remove `copy` from the enum",
            )]),
            Self::NotCopy { spills: false } => name
                .and(&[Text(if subject.shape.owns { " owns memory" } else { " is not `Copy`" })])
                .and(&[Text(", so the packed type cannot be `Copy`: hold a `Copy` payload, or remove `copy` from the enum")]),
            Self::SettingsOnNested => name.and(&[Text(
                " holds an enum with fields, whose variants have tags of their own: move `bits`, `tag`, `shift`, `heap_tag` and `heap_bits` to those, with any `spill` that goes with them",
            )]),
            Self::SharedAcrossThreads => name
                .and(&[Text(" has `share`, and two threads could come to share its fields, which are not known to be `Send + Sync`: add `#[nanbox(share)]` to ")])
                .and(&[Code(if let Some(outer) = subject.outer { outer } else { "" })])
                .and(&[Text(", and the packed type crosses threads only if they are. Or remove `share`")]),
            Self::NothingToShare => name.and(&[Text(" has `share`, and no heap cell of ours for clones to share: remove `share`")]),
            Self::NeedsAtomics => name.and(&[Text(
                " has `share`, and this target has no atomic count for an enum that can cross threads: remove `share`",
            )]),
            Self::Unlendable => name.and(&[Text(
                " holds a payload of more than 32 bytes, which can only be viewed by value: derive `Copy` for the payload, or put its large fields in a `Box`",
            )]),
            Self::UniqueBesideOthers => name.and(&[Text(
                " holds a `Box` beside fields of no size: remove those, or add `#[nanbox(spill)]` to the variant and `#[nanbox(bits = 0)]` to them, which allocates nothing",
            )]),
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
            Self::BadWide => name.and(&[Text(
                " has a `wide` handle that is no `Copy` pointer: name one such as `&'a i64` or `Gc<'gc, i64>`, which may need `#[derive(Payload)]` or `#[nanbox(gc_arena = \"…\")]`",
            )]),
            Self::TooManyParts => name.and(&[Text(
                " has more than 128 inner variants in fields that depend on a type parameter: name the nested enum's arguments, or move some variants behind one pointer",
            )]),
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
