//! The runtime of `#[derive(NanBox)]`.
#![no_std]
#![warn(missing_docs)]

#[cfg(feature = "alloc")]
extern crate alloc;

#[macro_use]
mod macros;

#[allow(missing_docs, reason = "only generated code sees it")]
mod debug;
mod error;
mod features;
mod layout;
mod message;
mod num;
mod payload;
mod report;
#[allow(missing_docs, reason = "only generated code sees it")]
mod word;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

pub use error::PackError;
pub use layout::{
    DEFAULT_NAN, DEFAULT_OFFSET, Encoding, FieldSpec, Form, Layout, Plan, Set, Sharing, Storage, Test,
    Variant,
};
pub use nanbox_derive::{NanBox, Payload};
pub use payload::codec::View;
#[cfg(feature = "alloc")]
pub use payload::counted::rc::{RcRef, RcWeakRef};
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
pub use payload::counted::sync::{ArcRef, ArcWeakRef};
pub use payload::{InlineBytes, InlineStr, Lent, Payload, Raw, Repr, Shape, TooLong, Unfit, Unique};
pub use report::{Attributes, CHeader, Content, Explanation, FieldValue, Flaw, Svg};
