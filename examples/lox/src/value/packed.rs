//! What the packed value needs beyond the derive.

use super::Value;

const _: () = assert!(size_of::<Value>() == 8);

impl Value {
    /// The same answer as `==`. Apart from numbers, equal values are equal words.
    #[inline]
    pub fn equals(&self, other: &Self) -> bool {
        match Self::both_number(self, other) {
            Some((a, b)) => a == b,
            None => self.to_bits() == other.to_bits(),
        }
    }
}
