//! The runtime of `#[derive(NanBox)]`.
#![no_std]
