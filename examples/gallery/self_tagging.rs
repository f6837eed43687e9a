//! Float self-tagging (Melançon, Serrano and Feeley, arXiv 2411.16544), as Gambit Scheme has it
//! in its one-tag mode (`include/gambit.h.in`).

use nanbox_core::NanBox;

use crate::Gc;

/// A constant is a negative number above the low bits `100`.
const fn special(number: i64) -> u64 {
    (number << 3 | 0b100) as u64
}

/// A Scheme value.
#[derive(NanBox, Clone, Debug, PartialEq)]
#[nanbox(encoding = tagged)]
pub enum Value {
    /// In the word if its magnitude is from 2^-63 to 2^65, or is tiny, huge or NaN. Else on the heap.
    #[nanbox(self_tag, spill, tag = 0b110, heap_tag = 0b111)]
    Flonum(f64),
    /// `i << 3`.
    #[nanbox(tag = 0b000, shift = 3, bits = 61)]
    Fixnum(i64),
    /// An object whose header says what it is.
    #[nanbox(tag = 0b001)]
    Subtyped(Gc),
    /// A pair.
    #[nanbox(tag = 0b101)]
    Pair(Gc),
    /// `#f`.
    #[nanbox(tag = special(-1), group = boolean)]
    False,
    /// `#t`.
    #[nanbox(tag = special(-2), group = boolean)]
    True,
    /// The empty list.
    #[nanbox(tag = special(-3))]
    Null,
}
