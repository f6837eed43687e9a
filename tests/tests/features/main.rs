//! The optional features, with the real crates.
#![expect(clippy::box_collection, reason = "the box is what makes a collection one word")]

mod collection;
mod serialization;
