//! Clones of a value with `share` point to one cell, so the packed type may cross threads only if the fields are
//! both `Send` and `Sync`.

use std::cell::Cell;
use std::sync::MutexGuard;

use nanbox_core::{NanBox, Payload};

type OnlySend = Cell<u64>;
type OnlySync = MutexGuard<'static, u64>;

fn send<T: Send>() {}
fn sync<T: Sync>() {}

#[derive(NanBox)]
enum Sendable {
    #[nanbox(spill, share)]
    Only(OnlySend),
}

#[derive(NanBox)]
enum Syncable {
    #[nanbox(spill, share)]
    Only(OnlySync),
}

#[derive(NanBox)]
enum Fitted {
    #[nanbox(spill, share)]
    Only(u8, #[nanbox(bits = 0)] Option<OnlySend>),
}

#[derive(NanBox)]
enum Generic<T> {
    #[nanbox(spill, share)]
    Only(T),
}

#[derive(Payload)]
enum Inner<T> {
    #[nanbox(spill, share)]
    Only(T),
}

#[derive(NanBox)]
enum Nested<T> {
    #[nanbox(share)]
    Only(Inner<T>),
}

fn main() {
    send::<PackedSendable>(); //~ `Cell<u64>` cannot be shared between threads
    sync::<PackedSyncable>(); //~ cannot be sent between threads
    send::<PackedFitted>(); //~ `Cell<u64>` cannot be shared between threads
    send::<PackedGeneric<OnlySend>>(); //~ `Cell<u64>` cannot be shared between threads
    sync::<PackedGeneric<OnlySync>>(); //~ cannot be sent between threads
    send::<PackedNested<OnlySend>>(); //~ `Cell<u64>` cannot be shared between threads
    sync::<PackedNested<OnlySync>>(); //~ cannot be sent between threads

    send::<(Sendable, PackedGeneric<u64>, PackedNested<u64>)>();
    sync::<(Syncable, PackedGeneric<u64>, PackedNested<u64>)>();
}
