//! What `value.rs` leaves out: parameters, settings, several fields and the heap.

use nanbox_core::NanBox;

#[derive(NanBox)]
#[nanbox(encoding = tagged, niche)]
pub enum Term<T> {
    #[nanbox(bits = 61, shift = 3, tag = 1, spill, group = number)]
    Int(i64),
    #[nanbox(spill)]
    Text(String),
    Slot {
        #[nanbox(bits = 24)]
        index: u32,
        item: T,
    },
}
