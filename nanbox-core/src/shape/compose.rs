//! The shapes of types that are made of other payloads, and of fields with attributes.

use core::mem::needs_drop;

use super::{Repr, Shape, Unfit};
use crate::num::{min, ones, shl};

impl Shape {
    /// This shape as the shape of `T`, which contains the value and nothing else.
    pub(crate) const fn of<T>(self) -> Self {
        if self.unique && size_of::<T>() != size_of::<*mut u8>() {
            return Self { repr: Repr::Unfit(Unfit::PaddedBox), ..Self::unfit_type::<T>() };
        }
        Self { owns: self.owns || needs_drop::<T>(), ..self }
    }

    /// As [`Self::of`], for a type of the user's that is viewed through a `Lent`, if it `fits` one.
    pub(crate) const fn lent<T>(self, fits: bool) -> Self {
        Self { copy: false, builtin: false, in_word: false, unlendable: !fits, ..self.of::<T>() }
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

    /// The bits of the value that `bits = 0` stands for, which is in the first part: zero, `false`, `None`
    /// or the first variant. It has nothing to drop, and anyone may make it.
    pub(crate) const fn zero(&self) -> Option<u64> {
        let zero = match self.repr {
            _ if self.drops => return None,
            _ if self.optional => return Some(0),
            Repr::Pointer { .. } if self.builtin && !self.nonzero => return Some(0),
            Repr::Variants([first, ..]) if !first.spill && first.shape.is_empty() => return Some(0),
            Repr::Enum([(_, first), ..]) => *first as u64,
            Repr::Pair([low, high]) => match (low.zero(), high.zero()) {
                (Some(a), Some(b)) => a & ones(low.bits) | shl(b & ones(high.bits), low.bits),
                _ => return None,
            },
            _ => 0,
        };
        if self.bits <= 64 && self.value(zero) == zero && self.accepts(zero) { Some(zero) } else { None }
    }

    /// The shape under `bits = 0`.
    pub(crate) const fn while_zero(self) -> Self {
        let Self { copy, builtin, in_word, unlendable, adapted, .. } = self;
        let name: &[(&str, i64)] = match self.repr {
            _ if self.optional => &[("None", 0)],
            Repr::Bool => &[("false", 0)],
            Repr::Enum(_) | Repr::Variants(_) => &[("its first variant", 0)],
            _ => &[("0", 0)],
        };
        match self.repr {
            _ if self.zero().is_some() => {
                Self { copy, builtin, in_word, unlendable, adapted, ..Self::scalar(Repr::Enum(name), 0) }
            }
            Repr::Unfit(_) => self,
            _ => Self::unfit(Unfit::NoZero, self.bits),
        }
    }

    /// The shape under `float`.
    pub(crate) const fn as_float(self) -> Self {
        match self.repr {
            Repr::Integer if self.significant == 64 && !self.nonzero && !self.owns => {
                Self { repr: Repr::Float, signed: false, exact: true, ..self }
            }
            Repr::Unfit(_) => self,
            _ => Self::unfit(Unfit::FloatBits, self.bits),
        }
    }

    /// The shape of an `Option`: a `bool` that says `Some`, and then the scalar inside.
    pub(crate) const fn flagged(both: &'static [Self; 2]) -> Self {
        let Self { bits, owns, copy, unlendable, .. } = both[1];
        Self {
            optional: true,
            owns,
            copy,
            unlendable,
            ..Self::scalar(Repr::Pair(both), bits.saturating_add(1))
        }
    }

    /// The shape of two fields side by side.
    pub(crate) const fn pair(both: &'static [Self; 2]) -> Self {
        let [low, high] = both;
        let bits = low.bits.saturating_add(high.bits);
        let joined = match (low.repr, high.repr) {
            _ if low.is_never() => *low,
            _ if high.is_never() => *high,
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
