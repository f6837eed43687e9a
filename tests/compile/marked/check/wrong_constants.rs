//! `constant!` refuses what would differ from the constructor's value.

use nanbox_core::{Convert, NanBox, Payload, constant};

#[derive(Payload, Clone, Copy)]
struct Slot(#[nanbox(bits = 8)] u32);

#[derive(Payload, Clone, Copy)]
#[repr(align(4))]
enum Padded {
    First,
    Second,
}

struct OneBased;

impl Convert<u8> for OneBased {
    type Stored = u8;

    fn store(number: u8) -> u8 {
        number.wrapping_sub(1)
    }

    fn load(number: u8) -> u8 {
        number.wrapping_add(1)
    }
}

#[derive(NanBox)]
enum Value {
    Slot(Slot),
    Wider(#[nanbox(bits = 16)] Slot),
    Padded(Padded),
    Line(#[nanbox(with = OneBased)] u8),
    Place(bool, #[nanbox(with = OneBased)] u8),
    #[nanbox(spill)]
    Marked(u8, #[nanbox(bits = 0, with = OneBased)] u8),
}

const CUT: PackedValue = constant!(PackedValue::Slot(Slot(300))); //~ `Slot` is not inline with these fields
const WIDER: PackedValue = constant!(PackedValue::Wider(Slot(300))); //~ `Wider` is not inline with these fields
const PADDED: PackedValue = constant!(PackedValue::Padded(Padded::Second)); //~ make this value at run time
const LINE: PackedValue = constant!(PackedValue::Line(7)); //~ `Line` has an adapter
const PLACE: PackedValue = constant!(PackedValue::Place(true, 7)); //~ `Place` has an adapter
const MARKED: PackedValue = constant!(PackedValue::Marked(1, 0)); //~ `Marked` has an adapter
