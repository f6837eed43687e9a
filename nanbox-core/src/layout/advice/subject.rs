//! What a message is about.

use crate::layout::model::Plan;
use crate::message::Message;
use crate::message::Piece::{Code, Text};
use crate::shape::{FieldSpec, Fit, Shape, VariantSpec};

/// A variant, a struct or an enum, and the settings that decide which fixes are open to it.
pub(crate) struct Subject {
    owner: &'static str,
    name: &'static str,
    /// The enum's own variant, if this is a part of it that has another name.
    pub(super) outer: Option<&'static str>,
    pub(super) shape: Shape,
    pub(super) fields: &'static [FieldSpec],
    /// Whether it has `spill`, with `bits` on its fields.
    pub(super) fitted: bool,
    /// Whether the enum has `copy`, which rules out `spill`.
    pub(super) copy: bool,
    /// Whether the enum has `wide`.
    pub(super) wide: bool,
}

impl Subject {
    /// Something that is in no plan.
    pub(crate) const fn alone(spec: &VariantSpec) -> Self {
        let VariantSpec { owner, name, shape, fields, .. } = *spec;
        Self { owner, name, outer: None, shape, fields, fitted: false, copy: false, wide: false }
    }

    pub(in crate::layout) const fn of(plan: &Plan<'_>, index: usize) -> Self {
        let (variant, outer) = (&plan.variants[index], &plan.variants[plan.variants[index].outer]);
        let is_inner = variant.outer != index
            && outer.shape.is_nested()
            && !(matches!(outer.fit, Fit::Fitted) && index + 1 == outer.parts.1);
        Self {
            owner: variant.owner,
            name: variant.name,
            outer: if is_inner { Some(outer.name) } else { None },
            shape: variant.shape,
            fields: variant.fields,
            fitted: !matches!(variant.fit, Fit::No),
            copy: plan.copy,
            wide: plan.wide.is_some(),
        }
    }

    /// "`Int`", or "`Amount::Whole`, in `Number`,".
    pub(super) const fn title(&self) -> Message {
        let path = Text(if self.owner.is_empty() { "" } else { "::" });
        let name = Message::of(&[Text("`"), Text(self.owner), path, Text(self.name), Text("`")]);
        match self.outer {
            Some(outer) => name.and(&[Text(", in "), Code(outer), Text(",")]),
            None => name,
        }
    }

    /// Ends a list of fixes with the one that always works.
    pub(super) const fn or_spill(&self, message: Message) -> Message {
        message.and(&[Text(if self.copy {
            ". Failing that, hold it by a reference or another `Copy` pointer"
        } else if !cfg!(feature = "alloc") {
            ". Failing that, enable the `alloc` feature of nanbox-core for `Box`, `Rc`, `Arc` and `spill`"
        } else if self.fitted {
            ". Failing that, remove `bits` from its fields, and `spill` then allocates for every value"
        } else {
            ". Failing that, add `#[nanbox(spill)]` to the variant, which allocates for each value and each clone; with `spill, share` clones do not"
        })])
    }
}
