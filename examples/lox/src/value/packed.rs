//! What the packed value needs beyond the derive.

use super::Value;

const _: () = assert!(size_of::<Value>() == 8);

impl Value {
    #[inline]
    pub fn is_truthy(&self) -> bool {
        *self != Self::Nil && *self != Self::Bool(false)
    }

    /// The same answer as `==`, with one branch fewer. Apart from numbers, equal values are equal words.
    #[inline]
    pub fn equals(&self, other: &Self) -> bool {
        if let Some(a) = self.as_number()
            && let Some(b) = other.as_number()
        {
            a == b
        } else {
            self.to_bits() == other.to_bits()
        }
    }
}
