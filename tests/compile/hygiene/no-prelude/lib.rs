//! The shared enums in edition 2018, with `alloc` but neither `std` nor a prelude.
#![no_std]
#![no_implicit_prelude]
#![forbid(unsafe_code)]
#![deny(warnings)]

extern crate alloc;

#[path = "shared/heap.rs"]
pub mod heap;
#[path = "shared/inline.rs"]
pub mod inline;

mod scope {
    pub use ::nanbox_core::{Convert, InlineStr, NanBox, Payload};
}
