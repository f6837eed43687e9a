//! Value enums in the style of real interpreters, for the [model](crate::model) to drive.

pub mod json;
pub mod lox;
pub mod lua;
pub mod mixed;
pub mod register;
pub mod scheme;
pub mod script;
pub mod smalltalk;
pub mod template;

use crate::model::{Op, run};

/// Runs a program on one subject, and panics if the packed type goes wrong.
pub type Runner = fn(&[Op]);

/// Every subject, by name.
pub const ALL: [(&str, Runner); 14] = [
    ("json", run::<json::Json>),
    ("lox", run::<lox::Lox>),
    ("lua", lua::run),
    ("scheme", run::<scheme::Scheme>),
    ("smalltalk", run::<smalltalk::Smalltalk>),
    ("nan", run::<mixed::nan::Mixed>),
    ("nan_niche", run::<mixed::nan_niche::Mixed>),
    ("offset", run::<mixed::offset::Mixed>),
    ("offset_niche", run::<mixed::offset_niche::Mixed>),
    ("tagged", run::<mixed::tagged::Mixed>),
    ("self_tagged_niche", run::<mixed::self_tagged_niche::Mixed>),
    ("register", register::run),
    ("script", run::<script::Script>),
    ("template", run::<template::Template>),
];

/// The two float methods of `Subject`, for a variant that holds a plain `f64`.
macro_rules! float_variant {
    ($variant:ident) => {
        fn from_float(float: f64) -> Self {
            Self::$variant(float)
        }

        fn to_float(&self) -> Option<f64> {
            if let Self::$variant(float) = self { Some(*float) } else { None }
        }
    };
}
use float_variant;
