use std::cell::Cell;

use nanbox_core::NanBox;

#[derive(NanBox)]
enum Covariant<'a> {
    Borrowed(&'a u64),
}

#[derive(NanBox)]
enum Invariant<'a> {
    Slot(&'a Cell<&'a u64>),
}

#[derive(NanBox)]
enum Contravariant<'a> {
    #[nanbox(spill)]
    Callback(fn(&'a u64)),
}

#[derive(NanBox)]
enum Generic<T> {
    Item(T),
}

fn allowed<'a>(value: PackedCovariant<'static>) -> PackedCovariant<'a> {
    value
}

fn lengthen<'a>(value: PackedCovariant<'a>) -> PackedCovariant<'static> {
    value
}

fn shorten<'a>(value: PackedInvariant<'static>) -> PackedInvariant<'a> {
    value
}

fn shorten_a_view<'v, 'a>(view: InvariantRef<'v, 'static>) -> InvariantRef<'v, 'a> {
    view
}

fn widen<'a>(value: PackedContravariant<'static>) -> PackedContravariant<'a> {
    value
}

// The plain enum allows this, but a subtype may have a `Payload` impl of its own.
fn change_parameter<'a>(value: PackedGeneric<&'static u64>) -> PackedGeneric<&'a u64> {
    value
}

fn main() {}
