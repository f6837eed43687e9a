//! Boa 0.22 (`core/engine/src/value/inner/nan_boxed.rs`).

use std::rc::Rc;

use nanbox_core::NanBox;

use crate::Object;

/// A JavaScript value, with its tags in the positive NaNs. Each pointer owns a reference, so
/// cloning and dropping look at the tag.
#[derive(NanBox, Clone, Debug, PartialEq)]
pub enum Value {
    /// Stored as it is.
    Float(f64),
    /// In the low half.
    #[nanbox(tag = 0x7FF9 << 48)]
    Integer(i32),
    /// In bit 0.
    #[nanbox(tag = 0x7FFA << 48)]
    Boolean(bool),
    /// `null`.
    #[nanbox(tag = 0x7FFB << 48, group = nullish)]
    Null,
    /// `undefined`.
    #[nanbox(tag = 0x7FFB_0000_0000_0001, group = nullish)]
    Undefined,
    /// An object.
    #[nanbox(tag = 0x7FFC << 48)]
    Object(Rc<Object>),
    /// A string.
    #[nanbox(tag = 0x7FFD << 48)]
    String(Rc<Object>),
    /// A symbol.
    #[nanbox(tag = 0x7FFE << 48)]
    Symbol(Rc<Object>),
    /// An integer of any size.
    #[nanbox(tag = 0x7FFF << 48)]
    BigInt(Rc<Object>),
}
