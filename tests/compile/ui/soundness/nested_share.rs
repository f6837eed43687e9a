//! The packed type's auto traits cannot see a `share` inside a nested enum, so its fields must be known to be
//! `Send + Sync`.

use std::cell::Cell;
use std::rc::Rc;
use std::sync::MutexGuard;

use nanbox_core::{NanBox, Payload};

#[derive(Payload)]
enum OnlySend {
    #[nanbox(spill, share)]
    Counter(Cell<u64>),
}

#[derive(Payload)]
#[nanbox(spill, share)]
struct OnlySync(MutexGuard<'static, u64>);

#[derive(Payload)]
struct Wrapper(OnlySend);

#[derive(Payload)]
enum Unknown<T> {
    #[nanbox(spill, share)]
    Item(T),
}

#[derive(NanBox)]
enum Sendable {
    Direct(OnlySend),
    Wrapped(Option<Wrapper>),
    Generic(Unknown<Cell<u64>>),
}

#[derive(NanBox)]
enum Syncable {
    Guard(OnlySync),
}

/// It is neither `Send` nor `Sync`, and so is accepted.
#[derive(NanBox)]
enum Confined {
    Counter(OnlySend),
    Local(Rc<u64>),
}

fn main() {}
