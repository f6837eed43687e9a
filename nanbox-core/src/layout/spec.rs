//! What the derive tells the planner about an enum.

use super::model::{DEFAULT_NAN, Encoding, FieldSpec, Sharing};
use crate::Shape;

/// An enum and its attributes.
#[derive(Clone, Copy, Debug)]
pub struct Spec<'a> {
    pub name: &'static str,
    pub encoding: Encoding,
    pub nan: u64,
    pub signalling: bool,
    pub niche: bool,
    pub copy: bool,
    /// At most 63.
    pub groups: &'static [&'static str],
    pub variants: &'a [VariantSpec],
}

impl<'a> Spec<'a> {
    /// An enum without attributes.
    #[must_use]
    pub const fn new(name: &'static str, variants: &'a [VariantSpec]) -> Self {
        Self {
            name,
            encoding: Encoding::Nan,
            nan: DEFAULT_NAN,
            signalling: false,
            niche: false,
            copy: false,
            groups: &[],
            variants,
        }
    }
}

/// A variant and its attributes.
#[derive(Clone, Copy, Debug)]
pub struct VariantSpec {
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
    pub sharing: Sharing,
    pub groups: u64,
    /// Leaves the variant out of the plan: its attributes are wrong, or its type is not known yet.
    pub skip: bool,
}

impl VariantSpec {
    /// A variant without a name, fields or attributes.
    pub const BLANK: Self = Self::new("", Shape::UNIT, &[]);

    /// A variant without attributes.
    #[must_use]
    pub const fn new(name: &'static str, shape: Shape, fields: &'static [FieldSpec]) -> Self {
        Self {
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
            sharing: Sharing::None,
            groups: 0,
            skip: false,
        }
    }
}
