//! The messages for a float that cannot be the word.

use super::Subject;
use super::fixes::Advice;
use crate::message::Piece::{Code, Text};

/// `first` is the name of the variant that has the word's float.
pub(super) const fn two_floats(subject: &Subject<'_>, first: &str) -> Advice {
    let cause = match subject.other_float() {
        Some(other) => subject.title().and(&[Text(" and "), Text(other.title().as_str())]),
        None => subject.title().and(&[Text(" and "), Code(first)]),
    };
    let advice = Advice::new(cause.and(&[Text(" both hold an `f64`, and only one float fits in the word")]))
        .fix(&[Text("merge them")])
        .fix(&[Text("make one a plain `f32`")]);
    if subject.is_tagged() {
        advice.fix(&[Text("remove `self_tag` from the rarer, which then allocates for each value")])
    } else if subject.fitted {
        subject.or_spill(advice)
    } else {
        advice.fix_if(
            subject.can_spill(),
            &[Text("add `#[nanbox(spill)]` to the rarer, which allocates for each value")],
        )
    }
}

/// For a float without `spill` under `tagged`.
pub(super) const fn needs_spill(subject: &Subject<'_>) -> Advice {
    let is_first = subject.other_float().is_none();
    let cost = Text(", which allocates only for very large and very small floats");
    subject.or_spill(
        subject
            .says(&[Text(" needs all 64 bits, which leaves none for a low tag")])
            .fix_if(
                is_first && subject.can_spill(),
                &[Text("add `#[nanbox(self_tag, spill)]` to "), subject.site(), cost],
            )
            .fix_if(is_first, &[Text("remove `encoding = tagged`, and every float is inline")])
            .fix_if(!is_first, &[Text("make it an `f32`")]),
    )
}
