//! The messages for tags that collide with a payload, with a float or with each other, and for too few tags.

use super::Subject;
use super::fixes::Advice;
use crate::message::Piece::{Code, Number, Text, Word};
use crate::num::ones;
use crate::shape::Repr;

/// For `bits`, `shift` or a pin on a variant whose words are those of its parts.
pub(super) const fn on_nested(subject: &Subject<'_>) -> Advice {
    let mut ty = subject.ty();
    for_each!(field in subject.fields => if matches!(field.shape, Some(shape) if shape.is_nested()) {
        ty = field.ty;
    });
    let (is_option, is_struct) = match subject.shape.repr {
        Repr::Variants([first, ..]) => (super::spelling::is(first.owner, "Option"), first.owner.is_empty()),
        _ => (false, false),
    };
    let target = Text(if is_struct { "that struct" } else { "the variants of that enum" });
    subject
        .says(&[
            Text(" holds "),
            Code(ty),
            Text(", which has tags of its own, so `bits`, `shift` and pins do not apply"),
        ])
        .fix_if(!is_option, &[Text("move these settings to "), target])
        .fix(&[Text("remove them")])
}

pub(super) const fn runs_into_tag(subject: &Subject<'_>, tag: u64, shift: u32, bits: u32) -> Advice {
    let clash = (tag & ones(bits) << shift).trailing_zeros();
    let below = (clash - shift) as i128;
    let can_narrow = if subject.shape.is_pointer() { below >= 16 } else { subject.shape.can_resize(below) };
    subject
        .says(&[
            Text(" has its payload in bits "),
            Number(shift as i128),
            Text("..="),
            Number((shift + bits - 1) as i128),
            Text(", which runs into bit "),
            Number(clash as i128),
            Text(" of its tag "),
            Word(tag),
        ])
        .fix_if(
            bits <= 51 || subject.is_tagged() && bits < 64,
            &[Text("choose a `tag` and a `shift` that keep them apart")],
        )
        .fix_if(can_narrow, &[Text("narrow the payload with `bits = "), Number(below), Text("`")])
        .fix_if(!can_narrow && bits > 51, &[Text("use a shorter type")])
}

/// `clash` has the bits of the tag that the address of the heap cell needs.
pub(super) const fn heap_runs_into_tag(subject: &Subject<'_>, clash: u64, shift: u32) -> Advice {
    let below = (clash.trailing_zeros() - shift) as i128;
    subject
        .says(&[
            Text(" points to the heap, and its tag takes the bits "),
            Word(clash),
            Text(" from that address"),
        ])
        .fix(&[Text("clear them in the tag")])
        .fix_if(below >= 47, &[Text("narrow the address with `heap_bits = "), Number(below), Text("`")])
}

pub(super) const fn not_aligned(subject: &Subject<'_>, needs: u64, has: u64) -> Advice {
    let needs = Number(needs as i128);
    let advice = if subject.shape.code {
        subject.says(&[Text(" points to code, which has no alignment to hold a low tag")])
    } else {
        let cause = Text(" bytes for its low tag, and has one aligned to ");
        subject.says(&[Text(" needs a pointee aligned to "), needs, cause, Number(has as i128)]).fix(&[
            Text("put `#[repr(align("),
            needs,
            Text("))]` on the pointee"),
        ])
    };
    let above = Text("move the address above the tag with `bits = 48, shift = 16`");
    advice
        .fix_if(subject.is_tagged() && !subject.is_in_option(), &[above])
        .fix_if(!subject.is_tagged(), &[Text("clear the low bits of `tag`")])
}

/// For a pin on `word`, which is `what`.
pub(super) const fn on_float(subject: &Subject<'_>, word: u64, what: &str) -> Advice {
    subject.says(&[Text(" has the word "), Word(word), Text(", which is "), Text(what)])
}

/// The same, where the tag `free` would do.
pub(super) const fn on_number(subject: &Subject<'_>, word: u64, what: &str, free: u64) -> Advice {
    on_float(subject, word, what)
        .fix(&[Text("choose a tag whose words stand for NaNs, such as "), Word(free)])
        .fix_if(subject.can_be_tagged(), &[Text("put `encoding = tagged` on the enum")])
}

/// `needing` is the number of variants that hold a pointer or a wide payload.
pub(super) const fn out_of_tags(subject: &Subject<'_>, needing: usize, tagged: bool) -> Advice {
    subject
        .says(&[
            Text(" is out of tags, as "),
            Number(needing as i128),
            Text(if needing == 1 { " variant holds" } else { " variants hold" }),
            Text(" a pointer or a wide payload, and "),
            Text(if tagged {
                "three low bits make 8 tags, of which a payload of 63 bits takes 4"
            } else {
                "there are 14 tags of 48 bits, each for one wide payload or for 8 pointers to 8-aligned types"
            }),
        ])
        .fix_if(tagged, &[Text("narrow payloads and addresses to `bits = 48`, so that they can share a tag")])
        .fix_if(!tagged, &[Text("align pointees to 8 bytes, and narrow other payloads to `bits = 40`")])
        .fix(&[Text("merge variants behind one pointer")])
}
