//! What the model needs from an enum and from its packed type.

use std::fmt::Debug;

use nanbox_core::PackError;

use super::Seed;

/// An enum under test. Its `Debug` is derived, and shows no address.
pub trait Subject: Clone + Debug + PartialEq {
    type Packed: Packed<Self>;
    /// What it takes to make a value.
    type Context: Copy;

    /// A new value that shares nothing. Variant 0 must hold no other value.
    fn make(context: Self::Context, seed: Seed) -> Self;

    /// Changes the payload, in place where it can.
    fn mutate(&mut self, context: Self::Context, seed: Seed);

    /// Does what `mutate` does, through the generated accessors.
    fn access(packed: &mut Self::Packed, context: Self::Context, seed: Seed);

    /// The float variant.
    fn from_float(float: f64) -> Self;

    fn to_float(&self) -> Option<f64>;

    /// Whether packing must succeed. If not, it must fail.
    fn fits(&self) -> bool {
        true
    }

    /// Whether it fits, but only [`Self::pack_in`] can pack it.
    fn is_wide(&self) -> bool {
        false
    }

    /// Packs a value that fits, even a wide one.
    fn pack_in(self, _: Self::Context) -> Self::Packed {
        Self::Packed::pack(self)
    }

    /// The strong count of a shared payload.
    fn owners(&self) -> Option<usize> {
        None
    }
}

/// The generated items that every packed type has.
pub trait Packed<E>: Clone + Debug + PartialEq + Into<E> {
    const KINDS: usize;
    /// `float_add`, `float_sub`, `float_mul` and `float_div`.
    const ARITHMETIC: [fn(&Self, &Self) -> Option<Self>; 4];

    fn pack(value: E) -> Self;
    fn try_pack(value: E) -> Result<Self, PackError<E>>;
    fn with<R>(&self, f: impl FnOnce(&E) -> R) -> R;
    fn with_mut<R>(&mut self, f: impl FnOnce(&mut E) -> R) -> R;
    fn show_view(&self) -> String;
    fn kind_name(&self) -> &'static str;
    fn to_bits(&self) -> u64;
    fn try_from_bits(word: u64) -> Option<Self>;
}

/// Implements [`Packed`] by the inherent items of the same names.
macro_rules! packed {
    ($packed:ty, $plain:ty, $kind:ty $(, $lifetime:lifetime)?) => {
        impl$(<$lifetime>)? $crate::model::Packed<$plain> for $packed {
            const KINDS: usize = <$kind>::ALL.len();
            const ARITHMETIC: [fn(&Self, &Self) -> Option<Self>; 4] =
                [Self::float_add, Self::float_sub, Self::float_mul, Self::float_div];

            fn pack(value: $plain) -> Self {
                Self::pack(value)
            }

            fn try_pack(value: $plain) -> Result<Self, ::nanbox_core::PackError<$plain>> {
                Self::try_pack(value)
            }

            fn with<R>(&self, f: impl FnOnce(&$plain) -> R) -> R {
                self.with(f)
            }

            fn with_mut<R>(&mut self, f: impl FnOnce(&mut $plain) -> R) -> R {
                self.with_mut(f)
            }

            fn show_view(&self) -> String {
                format!("{:?}", self.view())
            }

            fn kind_name(&self) -> &'static str {
                self.kind().name()
            }

            fn to_bits(&self) -> u64 {
                self.to_bits()
            }

            fn try_from_bits(word: u64) -> Option<Self> {
                Self::try_from_bits(word)
            }
        }
    };
}
pub(crate) use packed;
