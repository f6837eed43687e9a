//! What the derive tells the planner about an enum.

use super::model::{DEFAULT_NAN, Encoding};
use crate::shape::{Shape, VariantSpec};

/// An enum and its attributes.
#[derive(Clone, Copy, Debug)]
pub struct Spec<'a> {
    pub name: &'static str,
    pub encoding: Encoding,
    pub nan: u64,
    pub signalling: bool,
    pub niche: bool,
    pub copy: bool,
    /// Whether the enum is known to be neither `Send` nor `Sync`.
    pub confined: bool,
    /// Whether it is known to be both.
    pub thread_safe: bool,
    /// The handle that holds integers too wide for the word, in place of our heap, and how it is spelled.
    pub wide: Option<(&'static Shape, &'static str)>,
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
            confined: false,
            thread_safe: false,
            wide: None,
            groups: &[],
            variants,
        }
    }
}
