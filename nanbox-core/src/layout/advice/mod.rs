//! The message for each fault: its innermost cause, and then what to do about it.
//!
//! A fix that keeps the value inline comes first, `spill` comes with its cost, and no message offers what
//! the enum's other settings forbid. The compile test `advice` applies every fix.

mod fields;
mod fixes;
mod floats;
mod heap;
mod pins;
mod room;
mod spelling;
mod subject;

use self::fixes::Advice;
pub(crate) use self::subject::Subject;
use super::fault::Fault;
use crate::message::Message;
use crate::message::Piece::{Code, Number, Text, Word};

impl Fault {
    /// The message for this fault of `subject`.
    pub(crate) const fn explain(&self, subject: &Subject<'_>) -> Message {
        self.advice(subject).message
    }

    const fn advice(&self, subject: &Subject<'_>) -> Advice {
        match *self {
            Self::Unfit { why, spill } => fields::unfit(subject, why, spill),
            Self::UnfitStruct(why) => fields::unfit(subject, why, false),

            Self::WideStruct => room::wide_struct(subject),
            Self::TooWide { needs, free } => room::too_wide(subject, needs, free),
            Self::BitsTooMany { heap, bits, free } => room::bits_too_many(subject, heap, bits, free),
            Self::SpillNeedsInteger => room::spill_needs_integer(subject),
            Self::ShiftedOut { needs, shift, room } => {
                let (free, above) = (Number(room.saturating_sub(shift) as i128), Text(" are free above `shift = "));
                subject
                    .says(&[Text(" needs "), Number(needs as i128), Text(" bits and "), free, above, Number(shift as i128), Text("`")])
                    .fix(&[Text("lower `shift` to "), Number((room - needs) as i128)])
            }
            Self::BadCount { attribute, value, least, most } => subject
                .says(&[Text(" has `"), Text(attribute), Text(" = "), Number(value), Text("`")])
                .fix(&[Text("give a number from "), Number(least as i128), Text(" to "), Number(most as i128)]),
            Self::BitsOnUnit => subject.says(&[Text(" has no payload for `bits` to size")]).fix(&[Text("remove `bits`")]),
            Self::CannotNarrow => subject
                .says(&[Text(" uses all of its "), Number(subject.shape.bits as i128), Text(" bits and cannot be narrowed")])
                .fix_if(subject.shape.bits <= 48, &[Text("remove `bits`")])
                .fix(&[Text("use a shorter type")]),
            Self::TooManyParts => subject
                .says(&[Text(" has more than 128 inner variants in fields that depend on a type parameter")])
                .fix(&[Text("name the nested enum itself")])
                .fix(&[Text("merge some of its variants")]),
            Self::NoNiche => subject
                .says(&[Text(" leaves no word over for `None`")])
                .fix(&[Text("narrow a payload with `bits`")])
                .fix(&[Text("remove `niche`")]),

            Self::TwoFloats { first } => floats::two_floats(subject, first),
            Self::FloatNeedsSpill => floats::needs_spill(subject),
            Self::FloatHasNoTag => subject
                .says(&[Text(" is a float, which fills the word")])
                .fix(&[Text("remove `tag`, `shift` and `bits`. Its NaN is chosen with `nan = …` on the enum")]),
            Self::FloatWithDrop => subject.or_spill(
                subject
                    .says(&[Text(" is a float with a destructor, and a bare float has no tag by which to find that")])
                    .fix(&[Text("remove the `Drop` impl")]),
            ),
            Self::SelfTagHasNoField => subject
                .says(&[Text(" is a self-tagged float, which fills all but the tag")])
                .fix(&[Text("remove `bits` and `shift`")]),
            Self::SelfTagNeedsFloat => subject
                .says(&[Text(" has `self_tag` but does not hold a plain `f64`")])
                .fix_if(subject.shape.is_scalar() && subject.shape.bits < 64 || subject.shape.is_pointer(), &[Text("remove `self_tag` and `spill`, and it is always inline")])
                .fix(&[Text("remove `self_tag`, and `spill` then allocates for each value")]),
            Self::BadSelfTag(tag) => subject
                .says(&[Text(" has the tag "), Word(tag), Text(", and a self-tagged float leaves only 3 bits")])
                .fix(&[Text("give a tag from 0 to 7")]),
            Self::BadNan(bits) => subject
                .says(&[Text(" has `nan = "), Word(bits), Text("`, which is not a quiet NaN")])
                .fix(&[Text("set all of bits 51..=62, as in 0x7FF8_0000_0000_0000")]),

            Self::NeedsAlloc => heap::needs_alloc(subject),
            Self::NotCopy { spills: true } => heap::spill_under_copy(subject),
            Self::NotCopy { spills: false } => heap::not_copy(subject),
            Self::BadWide => subject
                .says(&[Text(" has a `wide` handle that is no `Copy` pointer")])
                .fix(&[Text("name one, such as `&'a i64`")])
                .fix(&[Text("derive `Payload` and `Copy` for it, if it is your own")])
                .fix(&[Text("add `gc_arena = \"0.7\"`, with your version, if it is a `Gc`")]),
            Self::SharedAcrossThreads => {
                let outer = Code(if let Some(outer) = subject.outer { outer.name } else { "" });
                subject
                    .says(&[Text(" has `share`, so two threads could share its fields, which are not known to be `Send + Sync`")])
                    .fix(&[Text("add `#[nanbox(share)]` to "), outer, Text(", and the packed type crosses threads only if they are")])
                    .fix(&[Text("remove `share`, and each clone allocates")])
            }
            Self::NothingToShare => subject
                .says(&[Text(" has `share`, and no heap cell of ours for clones to share")])
                .fix(&[Text("remove `share`")]),
            Self::NeedsAtomics => subject
                .says(&[Text(" has `share`, and this target has no atomic count for an enum that can cross threads")])
                .fix(&[Text("remove `share`, and each clone allocates")]),

            Self::Unlendable => subject
                .says(&[Text(" holds a payload too large to lend (the limit is an alignment of 32, or if generic, 32 bytes aligned to 8)")])
                .fix(&[Text("derive `Copy` for it, if its fields allow")])
                .fix(&[Text("shrink it, by moving its large fields or its `#[repr(align)]` behind a pointer")]),
            Self::UniqueBesideOthers => subject
                .says(&[Text(" holds a `Box` beside fields of no size")])
                .fix(&[Text("remove those")])
                .fix_if(subject.can_spill(), &[Text("put `#[nanbox(bits = 0)]` on them and `#[nanbox(spill)]` on the variant, which allocates nothing")]),
            Self::TextBesideOthers { spill } => {
                let heap = Text(if spill { "use `spill` alone" } else { "add `spill`" });
                subject
                    .says(&[Text(" holds inline text beside other fields, as a type parameter")])
                    .fix(&[Text("name the type itself")])
                    .fix_if(subject.can_spill(), &[heap, Text(", which allocates for each value")])
            }
            Self::TextOffByte => subject
                .says(&[Text(" lends its bytes from the word")])
                .fix(&[Text("make `shift` a multiple of 8")]),

            Self::SettingsOnNested => pins::on_nested(subject),
            Self::PastTheTop { shift, bits } => subject
                .says(&[Text(" has "), Number(bits as i128), Text(" bits from bit "), Number(shift as i128), Text(", and a word has 64")])
                .fix(&[Text("lower `bits` or `shift`")]),
            Self::RunsIntoTag { tag, shift, bits } => pins::runs_into_tag(subject, tag, shift, bits),
            Self::HeapRunsIntoTag { clash, shift } => pins::heap_runs_into_tag(subject, clash, shift),
            Self::NotAligned { needs, has } => pins::not_aligned(subject, needs, has),
            Self::RealFloat { word, free } => pins::on_number(subject, word, "a real float", free),
            Self::Infinity { word, free } => pins::on_number(subject, word, "an infinity", free),
            Self::CanonicalNan(word) => pins::on_float(subject, word, "the canonical NaN")
                .fix(&[Text("change the tag")])
                .fix(&[Text("name another NaN with `nan = …` on the enum")]),
            Self::Signalling(word) => pins::on_float(subject, word, "a signalling NaN")
                .fix(&[Text("choose a quiet tag")])
                .fix(&[Text("add `#[nanbox(signalling)]` to the enum")]),
            Self::Overlap { other, word, low_bits } => subject
                .says(&[Text(" and "), Code(other), Text(" share the word "), Word(word)])
                .fix_if(low_bits, &[Text("align the pointee, so that its low bits are free")])
                .fix(&[Text("keep them apart with another `tag`, `shift` or `bits`")]),
            Self::OutOfTags { needing, tagged } => pins::out_of_tags(subject, needing, tagged),
            Self::Unplaced => subject.says(&[Text(" was planned wrongly. This is a bug in nanbox")]).fix(&[Text("please report it")]),
        }
    }
}
