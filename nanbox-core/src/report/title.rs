//! The name of a variant, which for a part says where in the nested enums it is.

use core::fmt::Display;

use super::text::{field_types, from_fn};
use crate::shape::VariantSpec;
use crate::{Plan, Variant};

/// A variant or a part of one, and the enum's own variant that has it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Title<'a> {
    pub(super) outer: &'a Variant,
    pub(super) variant: &'a Variant,
}

impl<'a> Title<'a> {
    pub(super) fn new(plan: &Plan<'a>, variant: &'a Variant) -> Self {
        Self { outer: &plan.variants[variant.outer], variant }
    }

    /// The variants of nested enums that lead to it, outermost first. It is the last of them, if there are any.
    pub(super) fn path(self) -> impl Iterator<Item = &'static VariantSpec> + Clone + use<> {
        let part = self.variant.parts.0.wrapping_sub(self.outer.parts.0);
        let first = self.outer.shape.variant_with(part).filter(|_| !self.variant.is_nested());
        core::iter::successors(first, |(spec, part)| spec.shape.variant_with(*part)).map(|(spec, _)| spec)
    }

    /// As a pattern whose innermost variant has these `fields`: `Number(Amount::Whole(7))`.
    pub(super) fn with(self, fields: impl Display) -> impl Display {
        from_fn(move |f| {
            f.write_str(self.outer.name)?;
            self.path().try_for_each(|step| write!(f, "({}", declared(step.owner, step.name)))?;
            fields.fmt(f)?;
            self.path().try_for_each(|_| f.write_str(")"))
        })
    }

    /// With the types of its fields.
    pub(super) fn signature(self) -> impl Display {
        self.with(field_types(self.variant.fields))
    }
}

/// `Amount::Whole`, or the name alone for a struct.
pub(super) fn declared(owner: &str, name: &str) -> impl Display {
    from_fn(move |f| if owner.is_empty() { f.write_str(name) } else { write!(f, "{owner}::{name}") })
}
