//! What a value type must do to take part.

use std::rc::Rc;

use crate::Op;
use crate::enums::Plain;

/// A representation of one of the [`enums`](crate::enums).
///
/// Implementations mark the measured methods `#[inline(always)]`, so that this trait adds no call.
pub trait Contender: Clone + PartialEq + 'static {
    /// The plain enum whose answers it must give.
    type Plain: Plain;
    const NAME: &str;
    /// If not, `str` leaks its argument, and the operations on a reference count are left out.
    const OWNS: bool = true;

    /// Whether it does all that the plain enum does in `op`, without `unsafe` in its user's code.
    fn is_comparable(_op: Op) -> bool {
        true
    }

    fn float(value: f64) -> Self;
    fn int(value: i32) -> Self;
    fn str(value: Rc<String>) -> Self;
    /// `Bool(true)`, `Nil`, `Obj` of [`OBJ`](crate::enums::OBJ), and one of each further variant.
    fn others() -> Vec<Self>;

    fn is_float(&self) -> bool;
    fn as_float(&self) -> Option<f64>;
    fn as_int(&self) -> Option<i32>;
    fn as_str(&self) -> Option<&String>;
    fn is_number(&self) -> bool;
    fn is_object(&self) -> bool;
    /// An exhaustive match, in which each arm reads its payload and gives a different answer.
    fn weigh(&self) -> u64;

    #[inline(always)]
    fn is_float_by_match(&self) -> bool {
        self.is_float()
    }

    #[inline(always)]
    fn as_int_by_match(&self) -> Option<i32> {
        self.as_int()
    }

    #[inline(always)]
    fn as_str_by_match(&self) -> Option<&String> {
        self.as_str()
    }

    #[inline(always)]
    fn float_add(&self, other: &Self) -> Option<Self> {
        Some(Self::float(self.as_float()? + other.as_float()?))
    }

    #[inline(always)]
    fn int_add(&self, other: &Self) -> Option<Self> {
        self.as_int()?.checked_add(other.as_int()?).map(Self::int)
    }
}
