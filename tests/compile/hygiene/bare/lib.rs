//! The shared enums with neither `std` nor `alloc`. This builds for targets that have no heap.
#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings)]

#[path = "shared/inline.rs"]
pub mod inline;

mod scope {
    pub use nanbox_core::{Convert, InlineStr, NanBox, Payload};
}
