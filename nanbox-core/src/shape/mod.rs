//! What the planner needs to know about a payload type.

mod compose;
mod variant;

pub use self::variant::{FieldSpec, Fit, Sharing, VariantSpec};
use crate::num::{extend, fits, shr};
use crate::text::{InlineBytes, InlineStr};

/// A payload type as plain data: its width, its sign, what it points to and what it owns.
///
/// A hand-written [`Payload`](crate::Payload) starts from [`Shape::pointer`] or
/// [`Shape::opaque`], and not from the shape of another type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Shape {
    /// What the bits mean.
    pub repr: Repr,
    /// The width of the field. Zero for a pointer, whose width the layout decides.
    pub bits: u32,
    /// How many of those bits can vary; any above them are sign or zero extension.
    pub significant: u32,
    /// Whether the value is a two's complement number.
    pub signed: bool,
    /// Whether zero, or null, never occurs.
    pub nonzero: bool,
    /// Whether the value has a destructor.
    pub owns: bool,
    /// Whether the value is known to be `Copy`.
    pub(crate) copy: bool,
    /// Whether the lowest value, such as zero or `None`, has no type of the user's in it, so that making it
    /// forges nothing.
    pub(crate) builtin: bool,
    /// Whether a view points at the payload's bytes inside the word.
    pub(crate) in_word: bool,
    /// Whether the value is a `Box` in disguise: one pointer that must never be duplicated.
    pub(crate) unique: bool,
    /// Whether the pointer is to code, which no attribute can align.
    pub(crate) code: bool,
    /// Whether a view is a [`Lent`](crate::Lent) that the value is too large for.
    pub(crate) unlendable: bool,
    /// Whether this is an `Option` whose `None` is zero. If it is a pair, the low bit says `Some`.
    pub(crate) optional: bool,
    /// Whether a type around the fields implements `Drop`, so that every part has something to drop.
    pub(crate) drops: bool,
    /// Whether this is a float whose NaNs are told apart, so that `spill` must keep their bits.
    pub(crate) exact: bool,
    /// Whether an adapter makes the bits, so that they are not the field's own.
    pub(crate) adapted: bool,
    /// The size of what a `Box` points to.
    pub(crate) boxed: usize,
    /// In how many ways a value can be stored: one, unless this is a nested enum.
    pub(crate) parts: usize,
    /// How many derived structs stand around a nested enum, and so before it in a pattern.
    pub(crate) wrappers: u32,
}

/// The meaning of a payload's bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Repr {
    /// No bits at all.
    Unit,
    /// An integer.
    Integer,
    /// Zero or one.
    Bool,
    /// A Unicode scalar value.
    Char,
    /// The bits of an `f32`.
    F32,
    /// The bits of an `f64`.
    Float,
    /// An address.
    Pointer {
        /// How many low bits are zero in an aligned address.
        align: u32,
        /// Whether the type guarantees that alignment. If not, packing checks it.
        aligned: bool,
    },
    /// A byte array.
    Bytes,
    /// An [`InlineBytes`](crate::InlineBytes): five bytes, then their count.
    InlineBytes,
    /// An [`InlineStr`](crate::InlineStr): six bytes of UTF-8, padded with `0xFF`.
    InlineStr,
    /// A fieldless enum: the name and stored number of each variant. A type without values has none.
    Enum(&'static [(&'static str, i64)]),
    /// A nested enum, whose variants have tags of their own. A plan lists them after the outer ones.
    Variants(&'static [VariantSpec]),
    /// Two fields, the first in the low bits. Longer lists nest in the second.
    Pair(&'static [Shape; 2]),
    /// Bits that only the type itself can judge.
    Opaque,
    /// Not a payload. No layout that compiles stores one inline.
    Unfit(Unfit),
}

/// Why a type is not a payload.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unfit {
    /// It does not implement the trait.
    Type,
    /// It holds a pointer, an `f64` or a nested enum beside other bits.
    Mixed,
    /// It has `bits` on a pointer or float field, narrows text, or has a width outside 1 to 64.
    Resized,
    /// It has `bits = 0` on a field, and no `spill`.
    ZeroWithoutSpill,
    /// It has `bits = 0` on a field whose type has no zero, `None` or first variant without fields.
    NoZero,
    /// It has `float` on a field that is no 64-bit integer.
    FloatBits,
    /// It is a generic struct whose fields, for these arguments, are too wide or cannot stand together.
    Fields,
    /// It holds a `Box`, and is larger than one.
    PaddedBox,
    /// Its own derive has reported the mistake already.
    Reported,
}

impl Shape {
    pub(crate) const UNIT: Self = Self::scalar(Repr::Unit, 0);

    /// A pointer to a `Pointee` that may be null or misaligned.
    #[must_use]
    pub const fn pointer<Pointee>() -> Self {
        let align = align_of::<Pointee>().trailing_zeros();
        Self { copy: false, builtin: false, ..Self::scalar(Repr::Pointer { align, aligned: false }, 0) }
    }

    /// An unsigned number below `2^bits`, such as an index into an arena.
    ///
    /// `try_from_bits` never makes one, so it cannot be forged.
    #[must_use]
    pub const fn opaque(bits: u32) -> Self {
        Self { copy: false, builtin: false, ..Self::scalar(Repr::Opaque, bits) }
    }

    /// Promises that the pointer is never null, or the number never zero. `Option` of the type
    /// is then a payload too.
    #[must_use]
    pub const fn nonzero(self) -> Self {
        Self { nonzero: true, ..self }
    }

    /// Promises that the pointer is aligned for its pointee, so tags may use its low bits freely.
    #[must_use]
    pub const fn aligned(mut self) -> Self {
        if let Repr::Pointer { aligned, .. } = &mut self.repr {
            *aligned = true;
        }
        self
    }

    /// Whether this is an address.
    #[must_use]
    pub const fn is_pointer(&self) -> bool {
        matches!(self.repr, Repr::Pointer { .. })
    }

    /// Whether this is an `f64`, or a wrapper of one.
    #[must_use]
    pub const fn is_float(&self) -> bool {
        matches!(self.repr, Repr::Float)
    }

    /// The number that a field stores: its bits, sign- or zero-extended.
    #[inline(always)]
    #[must_use]
    pub const fn value(&self, field: u64) -> u64 {
        extend(field, self.bits, self.signed)
    }

    /// Whether the low bits of `field` are a value that may be made out of thin air. Never true
    /// of a pointer or of a type with a destructor.
    #[must_use]
    pub const fn accepts(&self, field: u64) -> bool {
        let value = self.value(field);
        if self.owns || !fits(value, self.significant, self.signed) || self.nonzero && value == 0 {
            return false;
        }
        match self.repr {
            Repr::Unit | Repr::Integer | Repr::Bool | Repr::F32 | Repr::Float | Repr::Bytes => true,
            Repr::Char => char::from_u32(value as u32).is_some(),
            Repr::InlineBytes => InlineBytes::from_field(value).is_some(),
            Repr::InlineStr => InlineStr::from_field(value).is_some(),
            Repr::Enum(variants) => {
                each!(i in 0, variants.len() => if variants[i].1 as u64 == value {
                    return true;
                });
                false
            }
            Repr::Pair(_) if self.optional && value & 1 == 0 => value == 0,
            Repr::Pair([low, high]) => low.accepts(value) && high.accepts(shr(value, low.bits)),
            Repr::Pointer { .. } | Repr::Opaque | Repr::Variants(_) | Repr::Unfit(_) => false,
        }
    }

    pub(crate) const fn scalar(repr: Repr, bits: u32) -> Self {
        Self {
            repr,
            bits,
            significant: bits,
            signed: false,
            nonzero: false,
            owns: false,
            copy: true,
            builtin: true,
            in_word: false,
            unique: false,
            code: false,
            unlendable: false,
            optional: false,
            drops: false,
            exact: false,
            adapted: false,
            boxed: 0,
            parts: 1,
            wrappers: 0,
        }
    }

    pub(crate) const fn integer(bits: u32, signed: bool) -> Self {
        Self { signed, ..Self::scalar(Repr::Integer, bits) }
    }

    pub(crate) const fn unfit(why: Unfit, bits: u32) -> Self {
        Self::scalar(Repr::Unfit(why), bits)
    }

    /// Whether the payload is bits and nothing else, so it can stand beside other fields.
    pub(crate) const fn is_scalar(&self) -> bool {
        !matches!(self.repr, Repr::Float | Repr::Pointer { .. } | Repr::Variants(_) | Repr::Unfit(_))
    }

    pub(crate) const fn is_nested(&self) -> bool {
        matches!(self.repr, Repr::Variants(_))
    }

    /// Whether the type has no values.
    pub(crate) const fn is_never(&self) -> bool {
        matches!(self.repr, Repr::Enum([]))
    }

    /// Whether the type has one value, which anyone may make.
    pub(crate) const fn is_empty(&self) -> bool {
        self.bits == 0 && self.accepts(0)
    }

    /// Whether a second copy of a value gives safe code nothing new: the type is `Copy`, or
    /// `try_from_bits` makes its values anyway.
    pub(crate) const fn is_duplicable(&self) -> bool {
        !self.owns && (self.copy || self.is_plain_bits())
    }

    const fn is_plain_bits(&self) -> bool {
        match self.repr {
            Repr::Pair([low, high]) => low.is_plain_bits() && high.is_plain_bits(),
            Repr::Pointer { .. } | Repr::Opaque | Repr::Variants(_) | Repr::Unfit(_) => false,
            _ => true,
        }
    }
}
