//! What a message is about.

use super::fixes::Advice;
use super::spelling;
use crate::layout::model::{Encoding, Plan, Variant};
use crate::message::Piece::{Code, Text};
use crate::message::{Message, Piece};
use crate::shape::{FieldSpec, Fit, Shape, VariantSpec};

/// A variant, a struct or an enum, and the settings that decide which fixes are open to it.
#[derive(Clone, Copy)]
pub(crate) struct Subject<'a> {
    pub(super) owner: &'static str,
    name: &'static str,
    /// The enum's own variant, if this is a part of it that has another name.
    pub(super) outer: Option<&'a Variant>,
    pub(super) shape: Shape,
    pub(super) fields: &'static [FieldSpec],
    /// Whether it has `spill`, with `bits` or `float` on its fields.
    pub(super) fitted: bool,
    /// The plan that it is in, and its index there. A struct is checked before any enum holds it.
    pub(super) place: Option<(&'a Plan<'a>, usize)>,
}

impl<'a> Subject<'a> {
    /// Something that is in no plan.
    pub(crate) const fn alone(spec: &VariantSpec) -> Self {
        let VariantSpec { owner, name, shape, fields, .. } = *spec;
        Self { owner, name, outer: None, shape, fields, fitted: false, place: None }
    }

    pub(in crate::layout) const fn of(plan: &'a Plan<'a>, index: usize) -> Self {
        let (variant, outer) = (&plan.variants[index], &plan.variants[plan.variants[index].outer]);
        let is_inner = variant.outer != index
            && outer.shape.is_nested()
            && !(matches!(outer.fit, Fit::Fitted) && index + 1 == outer.parts.1);
        Self {
            owner: variant.owner,
            name: variant.name,
            outer: if is_inner { Some(outer) } else { None },
            shape: variant.shape,
            fields: variant.fields,
            fitted: !matches!(variant.fit, Fit::No),
            place: Some((plan, index)),
        }
    }

    pub(super) const fn has_copy(&self) -> bool {
        matches!(self.place, Some((plan, _)) if plan.copy)
    }

    pub(super) const fn has_wide(&self) -> bool {
        matches!(self.place, Some((plan, _)) if plan.wide.is_some())
    }

    pub(super) const fn is_tagged(&self) -> bool {
        matches!(self.place, Some((plan, _)) if matches!(plan.encoding, Encoding::Tagged))
    }

    pub(super) const fn can_spill(&self) -> bool {
        cfg!(feature = "alloc") && !self.has_copy()
    }

    /// Whether `encoding = tagged` is open to the enum. It would take a float out of the word.
    pub(super) const fn can_be_tagged(&self) -> bool {
        !self.is_tagged() && matches!(self.place, Some((plan, _)) if plan.float.is_none() && !plan.signalling)
    }

    /// The variant that has the word's float, if that is another one.
    pub(super) const fn other_float(&self) -> Option<Self> {
        match self.place {
            Some((plan @ Plan { float: Some(float), .. }, index)) if *float != index => {
                Some(Self::of(plan, *float))
            }
            _ => None,
        }
    }

    /// Whether this is the `Some` of an `Option`, where no attribute can be written.
    pub(super) const fn is_in_option(&self) -> bool {
        spelling::is(self.owner, "Option")
    }

    /// The type of its first field.
    pub(super) const fn ty(&self) -> &'static str {
        if let [field, ..] = self.fields { field.ty } else { "" }
    }

    /// What a new attribute goes on.
    pub(super) const fn site(&self) -> Piece<'static> {
        match (self.outer, self.place) {
            (Some(outer), _) if self.is_in_option() => Code(outer.name),
            (Some(_), _) if self.owner.is_empty() => Text("the struct"),
            (_, None) => Text("the struct"),
            _ => Text("the variant"),
        }
    }

    /// "`Int`", or "`Amount::Whole`".
    pub(super) const fn path(&self) -> Message {
        let separator = Text(if self.owner.is_empty() { "" } else { "::" });
        Message::of(&[Text("`"), Text(self.owner), separator, Text(self.name), Text("`")])
    }

    /// "`Int`", or "`Amount::Whole`, in `Number`,".
    pub(super) const fn title(&self) -> Message {
        match self.outer {
            Some(outer) => self.path().and(&[Text(", in "), Code(outer.name), Text(",")]),
            None => self.path(),
        }
    }

    /// Starts a message: the title, and then what is wrong with it.
    pub(super) const fn says(&self, cause: &[Piece<'_>]) -> Advice {
        Advice::new(self.title().and(cause))
    }

    /// What `spill` costs beyond its allocations. A struct cannot see whether an enum with `copy` holds it.
    pub(super) const fn caveat(&self) -> Piece<'static> {
        Text(if self.place.is_none() { " and rules out `copy`" } else { "" })
    }

    /// Ends a list of fixes with the heap, if that is open.
    pub(super) const fn or_spill(&self, advice: Advice) -> Advice {
        if !self.can_spill() {
            advice
        } else if self.fitted {
            advice
                .fix(&[Text("remove the settings of its fields, and `spill` then allocates for each value")])
        } else {
            let add = Text("add `#[nanbox(spill)]` to ");
            advice.fix(&[add, self.site(), Text(", which allocates for each value"), self.caveat()])
        }
    }
}
