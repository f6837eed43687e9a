//! The baseline: the methods of the packed value, written by hand for the ordinary enum.

use super::{Value, View};

impl Value {
    #[inline]
    pub fn view(self) -> View {
        self
    }

    #[inline]
    pub fn is_undefined(self) -> bool {
        matches!(self, Self::Undefined)
    }

    #[inline]
    pub fn equals(&self, other: &Self) -> bool {
        self == other
    }

    #[inline]
    pub fn both_number(a: &Self, b: &Self) -> Option<(f64, f64)> {
        match (a, b) {
            (Self::Number(a), Self::Number(b)) => Some((*a, *b)),
            _ => None,
        }
    }

    #[inline]
    pub fn float_add(&self, other: &Self) -> Option<Self> {
        Self::both_number(self, other).map(|(a, b)| Self::Number(a + b))
    }

    #[inline]
    pub fn float_sub(&self, other: &Self) -> Option<Self> {
        Self::both_number(self, other).map(|(a, b)| Self::Number(a - b))
    }

    #[inline]
    pub fn float_mul(&self, other: &Self) -> Option<Self> {
        Self::both_number(self, other).map(|(a, b)| Self::Number(a * b))
    }

    #[inline]
    pub fn float_div(&self, other: &Self) -> Option<Self> {
        Self::both_number(self, other).map(|(a, b)| Self::Number(a / b))
    }
}
