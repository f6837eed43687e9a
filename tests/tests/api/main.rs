//! The generated items and the attributes.
#![expect(clippy::box_collection, reason = "the box is what makes a collection one word")]

mod arithmetic;
mod carried;
mod constants;
mod declarations;
mod derived;
mod generics;
mod items;
mod names;
mod packed;
mod pins;
mod settings;
mod traits;
mod with_mut;
mod words;
