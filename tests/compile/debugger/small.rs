//! A program that is quick to build, for the settings that need a build of their own.

use std::hint::black_box;

use library::strict::PackedConstant;
use library::{PackedBorrowing, PackedGeneric, PackedValue};

#[inline(never)]
fn stop() {
    black_box(());
}

fn main() {
    let values = (
        PackedValue::Small(-1),
        PackedConstant::Int(3),
        PackedBorrowing::Number(&42),
        PackedBorrowing::Int(-7),
        PackedGeneric::Item(Box::new(5_u8)),
        PackedGeneric::Item(true),
    );
    black_box(&values);
    stop();
    black_box(&values);
}
