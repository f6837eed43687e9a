//! What the derive costs the compiler.

pub mod check;
mod compiler;
pub mod release;
mod sources;
