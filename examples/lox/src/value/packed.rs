//! What the packed value needs beyond the derive.

use super::Value;

const _: () = assert!(size_of::<Value>() == 8);

impl Value {
    #[inline]
    pub fn is_truthy(&self) -> bool {
        *self != Self::Nil && *self != Self::Bool(false)
    }
}
