//! OCaml (`runtime/caml/mlvalues.h`).

use nanbox_core::NanBox;

use crate::Gc;

/// An OCaml value. `()`, `false` and `true` are integers that only static types tell apart.
#[derive(NanBox, Clone, Copy, Debug, PartialEq)]
#[nanbox(copy, encoding = tagged)]
pub enum Value {
    /// `(i << 1) | 1`.
    #[nanbox(tag = 1, shift = 1, bits = 63)]
    Int(i64),
    /// The bare address.
    #[nanbox(tag = 0)]
    Block(Gc),
}
