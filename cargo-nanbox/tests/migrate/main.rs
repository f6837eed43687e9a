//! Runs the command on small crates, which are built and run before and after.

mod conversions;
mod project;
mod refusals;
