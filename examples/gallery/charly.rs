//! Charly, while it used NaN boxing (`include/value.h`).
//!
//! The engine turns both infinities into NaN and cuts integers to 48 bits. Here the infinities
//! are kept, and a wider integer is refused.

use nanbox_core::{InlineBytes, NanBox};

use crate::Gc;

/// A Charly value.
#[derive(NanBox, Clone, Copy, Debug, PartialEq)]
#[nanbox(copy)]
pub enum Value {
    /// Stored as it is.
    Float(f64),
    /// `false`.
    #[nanbox(tag = 0x7FF9 << 48)]
    False,
    /// `true`.
    #[nanbox(tag = 0x7FFA << 48)]
    True,
    /// `null`.
    #[nanbox(tag = 0x7FFB << 48)]
    Null,
    /// 48 bits, two's complement.
    #[nanbox(tag = 0x7FFC << 48, bits = 48)]
    Int(i64),
    /// The hash of a name.
    #[nanbox(tag = 0x7FFD << 48)]
    Symbol(u32),
    /// A string of exactly six bytes.
    #[nanbox(tag = 0x7FFE << 48, group = string)]
    PackedString([u8; 6]),
    /// A string of up to five bytes.
    #[nanbox(tag = 0x7FFF << 48, group = string)]
    ImmediateString(InlineBytes),
    /// A 48-bit address.
    #[nanbox(tag = 0xFFF8 << 48)]
    Pointer(Gc),
}
