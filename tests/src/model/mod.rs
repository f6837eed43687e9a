//! Runs the same operations on plain and on packed values, and checks that they stay alike.
//!
//! Any bytes are a valid program, so property tests and fuzzers can share it:
//!
//! ```
//! use nanbox_tests::{model::Op, subjects};
//!
//! for (_name, run) in subjects::ALL {
//!     run(&Op::decode_all(b"any bytes will do, and twelve make one operation"));
//! }
//! ```

mod machine;
mod op;
mod seed;
mod subject;

pub use machine::{Machine, run};
pub use op::{Action, Op};
pub use seed::Seed;
pub(crate) use subject::packed;
pub use subject::{Packed, Subject};
