//! What the planner needs to know about a payload type.

use core::mem::needs_drop;

use crate::num::{extend, fits, min, shr};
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
    /// A fieldless enum: the name and stored number of each variant.
    Enum(&'static [(&'static str, i64)]),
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
    /// It holds a pointer or an `f64` beside other bits.
    Mixed,
    /// It has `bits` on a pointer or float field, narrows text, or has a width outside 1 to 64.
    Resized,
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
            Repr::Pair([low, high]) => low.accepts(value) && high.accepts(shr(value, low.bits)),
            Repr::Pointer { .. } | Repr::Opaque | Repr::Unfit(_) => false,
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
        !matches!(self.repr, Repr::Float | Repr::Pointer { .. } | Repr::Unfit(_))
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
            Repr::Pointer { .. } | Repr::Opaque | Repr::Unfit(_) => false,
            _ => true,
        }
    }

    /// This shape as the shape of `T`, which contains the value and nothing else.
    pub(crate) const fn of<T>(self) -> Self {
        if self.unique && size_of::<T>() != size_of::<*mut u8>() {
            return Self::unfit_type::<T>();
        }
        Self { owns: self.owns || needs_drop::<T>(), ..self }
    }

    pub(crate) const fn unfit_type<T>() -> Self {
        let bytes = size_of::<T>();
        Self::unfit(Unfit::Type, if bytes < 1 << 28 { bytes as u32 * 8 } else { 1 << 31 })
    }

    /// Whether `bits = bits` makes sense on this scalar.
    pub(crate) const fn can_resize(&self, bits: i128) -> bool {
        let text = matches!(self.repr, Repr::Bytes | Repr::InlineBytes | Repr::InlineStr | Repr::F32);
        self.is_scalar() && self.bits <= 64 && bits >= 1 && bits <= 64 && (!text || bits >= self.bits as i128)
    }

    /// The shape under `bits = bits`.
    pub(crate) const fn resized(self, bits: i128) -> Self {
        if self.can_resize(bits) {
            Self { bits: bits as u32, significant: min(self.significant, bits as u32), ..self }
        } else if matches!(self.repr, Repr::Unfit(_)) {
            self
        } else {
            Self::unfit(Unfit::Resized, self.bits)
        }
    }

    /// The shape of two fields side by side.
    pub(crate) const fn pair(both: &'static [Self; 2]) -> Self {
        let [low, high] = both;
        let bits = low.bits.saturating_add(high.bits);
        let joined = match (low.repr, high.repr) {
            (Repr::Unfit(why), _) | (_, Repr::Unfit(why)) => Self::unfit(why, bits),
            _ if high.is_empty() => *low,
            _ if low.is_empty() => *high,
            _ if low.is_scalar() && high.is_scalar() => Self::scalar(Repr::Pair(both), bits),
            _ => Self::unfit(Unfit::Mixed, bits),
        };
        Self {
            owns: low.owns || high.owns,
            copy: low.copy && high.copy,
            builtin: low.builtin && high.builtin,
            unlendable: low.unlendable || high.unlendable,
            in_word: low.in_word || high.in_word,
            ..joined
        }
    }
}
