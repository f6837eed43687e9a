//! `with_mut` must leave a valid word behind while it lends a value that has a destructor.

use nanbox_core::{NanBox, Payload};

#[derive(Payload)]
struct Descriptor(u64);

impl Drop for Descriptor {
    fn drop(&mut self) {}
}

#[derive(NanBox)]
#[nanbox(encoding = tagged)]
enum Full {
    #[nanbox(bits = 64, tag = 0)]
    Open(Descriptor),
}

/// The same enum is accepted as long as nothing calls `with_mut`.
#[derive(NanBox)]
#[nanbox(encoding = tagged)]
enum Unchanged {
    #[nanbox(bits = 64, tag = 0)]
    Open(Descriptor),
}

fn main() {
    PackedUnchanged::Open(Descriptor(3)).with(|_| ());
    PackedFull::Open(Descriptor(3)).with_mut(|_| ());
    //~? `Full` uses every word, and `with_mut` needs one
}
