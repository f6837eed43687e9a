//! Compiles and runs every sample in the manual.

#[doc = include_str!("../../docs/layouts.md")]
mod layouts {}

#[doc = include_str!("../../docs/migration.md")]
mod migration {}

#[doc = include_str!("../../docs/reference.md")]
mod reference {}
