//! JavaScriptCore on 64-bit targets (`runtime/JSCJSValue.h`).

use nanbox_core::NanBox;

use crate::Gc;

/// A JavaScript value. A cell is its bare address, and the constants are addresses that no cell
/// has: null, or misaligned.
#[derive(NanBox, Clone, Copy, Debug, PartialEq)]
#[nanbox(copy, encoding = offset)]
pub enum Value {
    /// Stored plus 2^49.
    #[nanbox(group = number)]
    Double(f64),
    /// In the low half.
    #[nanbox(tag = 0xFFFE << 48, group = number)]
    Int32(i32),
    /// Anything on the heap.
    #[nanbox(tag = 0)]
    Cell(Gc),
    /// A hole in an array.
    #[nanbox(tag = 0x0)]
    Empty,
    /// A removed entry of a hash table.
    #[nanbox(tag = 0x4)]
    Deleted,
    /// 6 or 7.
    #[nanbox(tag = 0x6)]
    Boolean(bool),
    /// `null`.
    #[nanbox(tag = 0x2, group = nullish)]
    Null,
    /// `undefined`, one bit away from `null`.
    #[nanbox(tag = 0xA, group = nullish)]
    Undefined,
}
