//! Support code that the tests share.

#[cfg(doctest)]
mod docs;
mod encodings;
pub mod model;
pub mod probes;
pub mod subjects;
