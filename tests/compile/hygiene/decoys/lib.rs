//! The shared enums among decoys: the user's own items, named like those an expansion might use.
#![forbid(unsafe_code)]
#![deny(warnings)]

extern crate alloc;

#[macro_use]
mod scope;

mod inherent;
mod primitives;

#[path = "shared/heap.rs"]
pub mod heap;
#[path = "shared/inline.rs"]
pub mod inline;
