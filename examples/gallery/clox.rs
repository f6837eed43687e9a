//! clox, the bytecode interpreter of *Crafting Interpreters* (`c/value.h`).

use nanbox_core::NanBox;

use crate::Gc;

/// The quiet bit and the one below it, which every tag has.
const BOXED: u64 = 0x7FFC << 48;

/// A Lox value.
#[derive(NanBox, Clone, Copy, Debug, PartialEq)]
#[nanbox(copy)]
pub enum Value {
    /// Stored as it is.
    Number(f64),
    /// `nil`.
    #[nanbox(tag = BOXED | 1)]
    Nil,
    /// 2 or 3 below the tag.
    #[nanbox(tag = BOXED | 2)]
    Bool(bool),
    /// A 50-bit address, marked by the sign. The object's header says what it is.
    #[nanbox(tag = 1 << 63 | BOXED, bits = 50)]
    Obj(Gc),
}
