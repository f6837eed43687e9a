//! A variant as a derive describes it: one of the packed enum, or of an enum nested in it.
//!
//! A variant has one *part* for each way in which it can be stored. That is one for most, one for each
//! part of a nested enum, and one more if it moves to the heap when a field does not fit. Parts are
//! numbered from zero, in the order of the source.

use super::{Repr, Shape};

/// A variant and its attributes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "only generated code sees it")]
pub struct VariantSpec {
    /// The nested enum that declares it. Empty for the packed enum, and for a struct.
    pub owner: &'static str,
    pub name: &'static str,
    pub shape: Shape,
    pub fields: &'static [FieldSpec],
    pub bits: Option<i128>,
    pub shift: Option<i128>,
    pub tag: Option<u64>,
    pub heap_bits: Option<i128>,
    pub heap_tag: Option<u64>,
    pub spill: bool,
    pub self_tag: bool,
    pub share: bool,
    /// Whether the packed type is neither `Send` nor `Sync` unless the fields of this variant are both.
    pub thread_safe: bool,
    pub fit: Fit,
    pub sharing: Sharing,
    pub groups: u64,
    /// Leaves the variant out of the plan: its attributes are wrong, or its type is not known yet.
    pub skip: bool,
}

/// Whether a variant is inline only while its fields fit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fit {
    /// It is not.
    No,
    /// It is. The planner makes the next two of it.
    Fitted,
    /// The part for fields that fit.
    Inline,
    /// The part for those that do not.
    Overflow,
}

/// Whether clones of a spilled value share one heap cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Sharing {
    /// Each has its own.
    None,
    /// They do, and never leave their thread: `Rc<str>`.
    OneThread,
    /// They do, with an atomic count: `Arc<str>`, `&str`.
    Atomic,
}

/// One field of a variant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FieldSpec {
    /// Its name; empty in a tuple variant.
    pub name: &'static str,
    /// Its type, as the enum spells it.
    pub ty: &'static str,
    /// Its shape, after its own `bits`. `None` in a variant that is always on the heap, and for the
    /// only field of one without `spill`.
    pub shape: Option<Shape>,
    /// Its `with` or `float`, as the enum spells them.
    pub(crate) settings: &'static str,
}

impl FieldSpec {
    #[doc(hidden)]
    #[must_use]
    pub const fn new(name: &'static str, ty: &'static str, shape: Option<Shape>) -> Self {
        Self { name, ty, shape, settings: "" }
    }

    #[doc(hidden)]
    #[must_use]
    pub const fn with_settings(self, settings: &'static str) -> Self {
        Self { settings, ..self }
    }
}

impl VariantSpec {
    /// A variant without a name, fields or attributes.
    pub const BLANK: Self = Self::new("", Shape::UNIT, &[]);

    /// A variant without attributes.
    #[must_use]
    pub const fn new(name: &'static str, shape: Shape, fields: &'static [FieldSpec]) -> Self {
        Self {
            owner: "",
            name,
            shape,
            fields,
            bits: None,
            shift: None,
            tag: None,
            heap_bits: None,
            heap_tag: None,
            spill: false,
            self_tag: false,
            share: false,
            thread_safe: false,
            fit: Fit::No,
            sharing: Sharing::None,
            groups: 0,
            skip: false,
        }
    }

    /// Whether its parts are other than itself.
    pub(crate) const fn is_nested(&self) -> bool {
        matches!(self.fit, Fit::Fitted) || matches!(self.shape.repr, Repr::Variants(_))
    }

    /// Whether it holds a nested enum, and has settings that would need it to be one set of words.
    pub(crate) const fn is_sized_or_pinned_as_one(&self) -> bool {
        let pins_heap =
            !matches!(self.fit, Fit::Fitted) && (self.heap_tag.is_some() || self.heap_bits.is_some());
        self.shape.is_nested()
            && (self.bits.is_some() || self.shift.is_some() || self.tag.is_some() || pins_heap)
    }

    pub(crate) const fn parts(&self) -> usize {
        self.shape.parts + matches!(self.fit, Fit::Fitted) as usize
    }
}

impl Shape {
    /// The shape of an enum with fields, before that of its type is added.
    pub(crate) const fn variants(variants: &'static [VariantSpec]) -> Self {
        let mut shape = Self { parts: 0, builtin: false, ..Self::scalar(Repr::Variants(variants), 0) };
        each!(i in 0, variants.len() => shape.parts += variants[i].parts());
        shape
    }

    /// The number of the first part of one variant of a nested enum.
    pub(crate) const fn first_part(&self, variant: usize) -> usize {
        let mut part = 0;
        if let Repr::Variants(variants) = self.repr {
            each!(i in 0, variant => part += variants[i].parts());
        }
        part
    }

    /// The variant of a nested enum that has this `part`, and the number of the part within it.
    pub(crate) const fn variant_with(&self, mut part: usize) -> Option<(&'static VariantSpec, usize)> {
        let Repr::Variants(variants) = self.repr else { return None };
        each!(i in 0, variants.len() => match part.checked_sub(variants[i].parts()) {
            Some(later) => part = later,
            None => return Some((&variants[i], part)),
        });
        None
    }
}
