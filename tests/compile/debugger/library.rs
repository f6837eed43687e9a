//! Packed enums in a library, which has no `std` and allows no warning and no `unsafe`.
#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings)]

use nanbox_core::{NanBox, Payload};

/// The program has an enum of this name too.
#[derive(NanBox, Clone, Copy)]
#[nanbox(copy, encoding = offset)]
pub enum Value {
    Nil,
    Float(f64),
    Small(i8),
}

#[derive(NanBox, Clone)]
pub enum Generic<T: Payload> {
    Float(f64),
    Item(T),
}

#[derive(NanBox, Clone, Copy)]
#[nanbox(copy, niche)]
pub enum Borrowing<'a> {
    Int(i32),
    Number(&'a u64),
}

#[forbid(warnings)]
pub mod strict {
    /// The programs run no code of its packed type, so that cannot be what keeps its plan.
    #[derive(nanbox_core::NanBox)]
    #[nanbox(copy)]
    pub enum Constant {
        Float(f64),
        Int(i32),
    }
}
