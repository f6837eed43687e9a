//! A `wide` handle is no field of the enum, and yet the packed type holds one.

use std::cell::Cell;
use std::marker::PhantomData;
use std::ops::Deref;

use nanbox_core::{NanBox, Payload};

#[derive(Payload, Clone, Copy)]
struct Branded<'a>(&'a i64, PhantomData<Cell<&'a ()>>);

impl Deref for Branded<'_> {
    type Target = i64;

    fn deref(&self) -> &i64 {
        self.0
    }
}

/// The enum alone is covariant.
#[derive(NanBox)]
#[nanbox(copy, wide = Branded<'a>)]
enum Invariant<'a> {
    Borrowed(&'a u64),
    #[nanbox(bits = 48, spill)]
    Int(i64),
}

/// The enum alone is contravariant.
#[derive(NanBox)]
#[nanbox(copy, wide = &'a i64)]
enum Borrowing<'a> {
    Callback(fn(&'a u64)),
    #[nanbox(bits = 48, spill)]
    Int(i64),
}

fn shorten<'a>(value: PackedInvariant<'static>) -> PackedInvariant<'a> {
    value
}

fn lengthen<'a>(value: PackedBorrowing<'a>) -> PackedBorrowing<'static> {
    value
}

fn past_the_number() -> Option<i64> {
    let value = {
        let number = i64::MAX;
        PackedBorrowing::pack_in(Borrowing::Int(number), |_| &number)
    };
    value.as_int()
}

fn main() {}
