//! V8 without pointer compression (`include/v8-internal.h`).

use nanbox_core::NanBox;

use crate::Gc;

/// A tagged value. Floats, booleans, `null` and `undefined` are heap objects like any other.
#[derive(NanBox, Clone, Copy, Debug, PartialEq)]
#[nanbox(copy, encoding = tagged)]
pub enum Value {
    /// A small integer, in the high half.
    #[nanbox(tag = 0, shift = 32)]
    Smi(i32),
    /// The address plus 1.
    #[nanbox(tag = 0b01, group = heap_object)]
    Strong(Gc),
    /// The address plus 3.
    #[nanbox(tag = 0b11, group = heap_object)]
    Weak(Gc),
}
