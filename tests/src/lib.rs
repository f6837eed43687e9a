//! Support code that the tests share.

mod encodings;
pub mod model;
pub mod probes;
pub mod subjects;
