//! Whole programs, in time.

pub mod lisp;
pub mod lox;
pub mod memory;
mod timing;
