//! What packing says about a value that does not fit.

use core::fmt;

use crate::message::Message;
use crate::message::Piece::{Code, Number, Text, Word};
use crate::num::{fits, ones};

/// The error of `try_pack`: a number outside its `bits`, or an address that does not fit.
///
/// It holds the value, unchanged.
#[derive(Clone, PartialEq, Eq)]
pub struct PackError<V> {
    value: V,
    variant: &'static str,
    misfit: Misfit,
}

impl<V> PackError<V> {
    pub(crate) fn new(value: V, variant: &'static str, misfit: Misfit) -> Self {
        Self { value, variant, misfit }
    }

    /// The same value, refused for another reason.
    pub(crate) fn because(self, misfit: Misfit) -> Self {
        Self { misfit, ..self }
    }

    /// Drops the value, and then panics.
    #[cold]
    #[inline(never)]
    #[track_caller]
    pub(crate) fn raise(self) -> ! {
        drop(self.value);
        self.misfit.raise(self.variant)
    }

    /// The value that could not be packed.
    pub fn into_inner(self) -> V {
        self.value
    }

    /// Borrows the value that could not be packed.
    pub fn value(&self) -> &V {
        &self.value
    }

    /// The name of the value's variant.
    pub fn variant(&self) -> &'static str {
        self.variant
    }
}

impl<V> fmt::Display for PackError<V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.misfit.explain(self.variant).as_str())
    }
}

impl<V> fmt::Debug for PackError<V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "PackError({self})")
    }
}

impl<V> core::error::Error for PackError<V> {}

/// The number or address that did not fit, and the room it had.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Misfit {
    value: u64,
    /// The room in bits, plus one of the kinds below. As two plain integers, a misfit travels in
    /// registers, and the optimiser can tell it from a success without unpacking it.
    room: u32,
}

const SIGNED: u32 = 0x000;
const UNSIGNED: u32 = 0x100;
const WIDE_ADDRESS: u32 = 0x200;
const MISALIGNED: u32 = 0x300;
/// Added to a number's kind, if `pack_in` would take it.
const HAS_WIDE: u32 = 0x400;

impl Misfit {
    /// For a value that sends its variant to the heap, so that no one sees the error.
    pub(crate) const NOT_ZERO: Self = Self::number(1, 0, false);

    /// The same number, in an enum that has `wide`.
    #[inline(always)]
    pub(crate) const fn with_wide(self) -> Self {
        Self { room: self.room | HAS_WIDE, ..self }
    }

    /// For a number that needs more than `bits`.
    #[inline(always)]
    pub(crate) const fn number(value: u64, bits: u32, signed: bool) -> Self {
        Self { value, room: bits | if signed { SIGNED } else { UNSIGNED } }
    }

    #[inline(always)]
    pub(crate) const fn check_number(value: u64, bits: u32, signed: bool) -> Result<(), Self> {
        if fits(value, bits, signed) { Ok(()) } else { Err(Self::number(value, bits, signed)) }
    }

    /// For an address that has a bit outside `room`.
    #[inline(always)]
    pub(crate) const fn address(value: u64, room: u64) -> Self {
        let bits = 64 - room.leading_zeros();
        if value & !ones(bits) != 0 {
            Self { value, room: bits | WIDE_ADDRESS }
        } else {
            Self { value, room: room.trailing_zeros() | MISALIGNED }
        }
    }

    #[cold]
    #[inline(never)]
    #[track_caller]
    pub(crate) const fn raise(self, variant: &str) -> ! {
        self.explain(variant).raise()
    }

    const fn explain(self, variant: &str) -> Message {
        let width = self.room & 0xFF;
        let bits = Number(width as i128);
        let start = Message::of(&[Text("cannot pack "), Code(variant), Text(": ")]);
        let (value, low, high) = match (self.room & !HAS_WIDE) - width {
            SIGNED => (self.value as i64 as i128, -(1 << width) / 2, (1 << width) / 2 - 1),
            UNSIGNED => (self.value as i128, 0, (1 << width) - 1),
            WIDE_ADDRESS => {
                return start.and(&[
                    Text("the address "),
                    Word(self.value),
                    Text(" does not fit in "),
                    bits,
                    Text(" bits; use `encoding = tagged` or `--cfg nanbox_wide_pointers` for such addresses"),
                ]);
            }
            _ => {
                return start.and(&[
                    Text("the address "),
                    Word(self.value),
                    Text(" is not a multiple of "),
                    Number(1 << width),
                    Text(", and its low bits hold a tag; align the pointer"),
                ]);
            }
        };
        start.and(&[
            Number(value),
            Text(" does not fit in "),
            bits,
            Text(" bits ("),
            Number(low),
            Text("..="),
            Number(high),
            Text(if self.room & HAS_WIDE == 0 {
                "); raise `bits` or add `spill`"
            } else {
                "); pack it with `pack_in`, which can allocate"
            }),
        ])
    }
}
