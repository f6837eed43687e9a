//! A parameter can bring in a nested enum with `share`, which the packed type's auto traits cannot see.

use std::cell::Cell;
use std::sync::MutexGuard;

use nanbox_core::{NanBox, Payload};

#[derive(Payload)]
enum OnlySend {
    #[nanbox(spill, share)]
    Counter(Cell<u64>),
}

#[derive(Payload)]
enum OnlySync {
    #[nanbox(spill, share)]
    Guard(MutexGuard<'static, u64>),
}

#[derive(NanBox)]
enum Value<T> {
    Item(T), //~ `OnlySend::Counter`, in `Item`, has `share` //~ `OnlySync::Guard`, in `Item`, has `share`
}

fn main() {
    let _ = PackedValue::Item(OnlySend::Counter(Cell::new(1)));
    let _ = PackedValue::<OnlySync>::try_from_bits(0);
}
