//! Its pages must have no dead link, and no name that only the expansion needs.

use std::rc::Rc;

use nanbox_core::{NanBox, Payload};

/// A number.
#[derive(Payload, Clone, Copy, Debug, PartialEq)]
pub enum Number {
    /// An integer.
    Int(i32),
    /// A float.
    Float(f64),
}

/// A [`Self`] is false if it is [`Self::Nil`]: see [the test](Self::is_truthy) and [this].
///
/// [this]: Self::Text
#[derive(NanBox, Clone, Debug, PartialEq)]
pub enum Value {
    /// Unlike [Self::Text].
    Nil,
    /// Any number.
    #[nanbox(inner(int(n: i32) = Number::Int(n)))]
    Number(Number),
    /// Text.
    Text(Rc<String>),
    /// Two places.
    Span {
        /// Before [`Self::Span::end`].
        start: u16,
        /// The other.
        end: u16,
    },
    /// Two bytes.
    Pair(u8, u8),
    /// A long name.
    #[nanbox(spill, share)]
    Name(Rc<str>, bool),
}

impl Value {
    /// Whether it is not [`Self::Nil`].
    pub fn is_truthy(&self) -> bool {
        *self != Self::Nil
    }
}
