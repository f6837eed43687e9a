//! The shared enums in a crate where `nanbox_core` names nothing.
#![forbid(unsafe_code)]
#![deny(warnings)]

extern crate alloc;

#[path = "shared/heap.rs"]
pub mod heap;
#[path = "shared/inline.rs"]
pub mod inline;

mod scope {
    pub use runtime::{Convert, InlineStr, NanBox, Payload};
}

/// The runtime as a framework might re-export it.
pub mod framework {
    pub use runtime as values;
}

/// Reaches the runtime by a relative path.
#[derive(framework::values::NanBox)]
#[nanbox(crate = framework::values)]
pub enum Reexported {
    Float(f64),
    Flag(Flag),
}

/// Reaches it from the root of the crate.
#[derive(framework::values::Payload)]
#[nanbox(crate = crate::framework::values)]
pub struct Flag(pub bool);
