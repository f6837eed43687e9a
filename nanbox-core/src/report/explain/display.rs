//! An explanation in words.

use core::fmt::{self, Display, Formatter};

use super::{Content, Explanation, FieldValue, Flaw, name_of};
use crate::num::shr;
use crate::report::text::{bracketed, from_fn, hex, labelled};
use crate::{InlineBytes, InlineStr, Repr, Shape};

impl Display for Explanation<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{} is ", hex(self.word))?;
        match (self.title, self.content) {
            (Some(title), Ok(Content::Heap(address))) => {
                write!(f, "{}, on the heap at {address:#X}", title.signature())
            }
            (Some(title), Ok(_)) => {
                let values = self.fields().map(|value| labelled(value.field, value));
                title.with(bracketed(title.variant.fields, values)).fmt(f)
            }
            (Some(title), Err(flaw)) => write!(f, "an invalid {}: {flaw}", title.signature()),
            (None, Err(flaw)) => write!(f, "invalid: {flaw}"),
            (None, Ok(content)) => write!(f, "{content:?}"),
        }
    }
}

impl Display for FieldValue {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.shape.repr {
            Repr::Pair(_) if !self.shape.optional => {
                write!(f, "({})", from_fn(|f| show(&self.shape, self.bits, f)))
            }
            _ => show(&self.shape, self.bits, f),
        }
    }
}

/// A plan does not know a struct's field names, so those are shown as one flat list.
fn show(shape: &Shape, value: u64, f: &mut Formatter<'_>) -> fmt::Result {
    match shape.repr {
        Repr::Unit => f.write_str("()"),
        Repr::Integer if shape.signed => write!(f, "{}", value as i64),
        Repr::Integer => write!(f, "{value}"),
        Repr::Bool => write!(f, "{}", value != 0),
        Repr::F32 => write!(f, "{:?}", f32::from_bits(value as u32)),
        Repr::Float => write!(f, "{:?}", f64::from_bits(value)),
        Repr::Pointer { .. } if value == 0 => f.write_str("null"),
        Repr::Char => debug_or_hex(char::from_u32(value as u32), value, f),
        Repr::InlineBytes => debug_or_hex(InlineBytes::from_field(value), value, f),
        Repr::InlineStr => debug_or_hex(InlineStr::from_field(value), value, f),
        Repr::Enum(names) => match name_of(names, value) {
            Some(name) => f.write_str(name),
            None => write!(f, "{value:#X}"),
        },
        Repr::Bytes => {
            let (bytes, len) = (value.to_ne_bytes(), (shape.significant as usize / 8).min(8));
            write!(f, "{:?}", if cfg!(target_endian = "big") { &bytes[8 - len..] } else { &bytes[..len] })
        }
        Repr::Pair(_) if shape.optional && value & 1 == 0 => f.write_str("None"),
        Repr::Pair([_, some]) if shape.optional => {
            write!(f, "Some({})", from_fn(|f| show(some, some.value(value >> 1), f)))
        }
        Repr::Pair([low, high]) => {
            show(low, low.value(value), f)?;
            f.write_str(", ")?;
            show(high, high.value(shr(value, low.bits)), f)
        }
        _ => write!(f, "{value:#X}"),
    }
}

/// The `decoded` value, or if the bits are invalid, the bits.
fn debug_or_hex(decoded: Option<impl fmt::Debug>, bits: u64, f: &mut Formatter<'_>) -> fmt::Result {
    match decoded {
        Some(decoded) => write!(f, "{decoded:?}"),
        None => write!(f, "{bits:#X}"),
    }
}

impl Display for Flaw {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match *self {
            Self::NoTag { differing: 0, .. } => f.write_str("no variant has this word"),
            Self::NoTag { nearest, differing } => {
                write!(f, "no variant has this tag; that of {nearest} differs in the bits {}", hex(differing))
            }
            Self::Zero => f.write_str("its payload is zero, which the type never is"),
            Self::Misaligned { address, align } => {
                write!(f, "the address {address:#X} is not a multiple of {align}")
            }
            Self::OutOfRange { field, bits } => {
                write!(f, "the field {field:#X} does not fit its {bits}-bit type")
            }
            Self::NotChar(code) => write!(f, "{code:#X} is not a Unicode scalar value"),
            Self::NoDiscriminant(number) => {
                write!(f, "no variant of the field's enum has the number {number}")
            }
            Self::BadLength(len @ 6..) => write!(f, "its length is {len}, and at most 5 bytes fit"),
            Self::BadLength(len) => write!(f, "its length is {len}, and a byte after that is not zero"),
            Self::NotUtf8 => f.write_str("its bytes are not UTF-8 padded with 0xFF"),
        }
    }
}

impl core::error::Error for Flaw {}
