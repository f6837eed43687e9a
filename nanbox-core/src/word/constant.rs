//! Constructors that work in constants, where no trait method can be called.

use super::known::Known;
use super::{Schema, Word};
use crate::error::Misfit;
use crate::num::{ones, shl};
use crate::payload::codec::Codec;
use crate::payload::scalar::{Primitive, bits_of};

/// The `Raw` of a list of primitive fields, as their codec would give it.
#[derive(Clone, Copy)]
pub struct Scalars {
    value: Result<u64, Misfit>,
    width: u32,
}

impl Scalars {
    pub const NONE: Self = Self { value: Ok(0), width: 0 };

    /// Adds a field above the others.
    #[inline(always)]
    #[must_use]
    pub const fn and<C: Codec<Value: Primitive>>(self, field: C::Value) -> Self {
        let (field, bits, signed) = (bits_of(field), const { C::SHAPE.bits }, const { C::SHAPE.signed });
        let value = match (self.value, Misfit::check_number(field, bits, signed)) {
            (Err(misfit), _) | (_, Err(misfit)) => Err(misfit),
            (Ok(_), Ok(())) if self.width == 0 => Ok(field),
            (Ok(low), Ok(())) => Ok(low & ones(self.width) | shl(field & ones(bits), self.width)),
        };
        Self { value, width: self.width + bits }
    }
}

impl<E: Schema<Holder = H>, H> Word<E, H> {
    /// # Panics
    ///
    /// If the fields do not fit.
    ///
    /// # Safety
    ///
    /// `fields` are all those of variant `I`, each with its own codec.
    #[inline(always)]
    #[track_caller]
    pub const unsafe fn constant<const I: usize>(fields: Scalars) -> Self {
        let coder = Known::<E, I>::CODER;
        let word = match fields.value {
            Ok(value) => coder.scalar_word(value),
            Err(misfit) => Err(misfit),
        };
        match word {
            // SAFETY: the word encodes the variant's fields, which hold no pointer.
            Ok(word) => unsafe { Self::adopt_word(word) },
            Err(misfit) => misfit.raise(coder.name),
        }
    }
}
