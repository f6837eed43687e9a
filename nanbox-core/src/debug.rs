//! `Debug` for a view, whose fields need not have it.

use core::fmt;

/// Writes a variant as `#[derive(Debug)]` does. The fields of a tuple variant have empty names.
///
/// # Errors
///
/// If the formatter fails.
pub fn debug_variant(
    f: &mut fmt::Formatter<'_>,
    name: &str,
    fields: &[(&str, &dyn fmt::Debug)],
) -> fmt::Result {
    if let [("", _), ..] = fields {
        fields.iter().fold(&mut f.debug_tuple(name), |tuple, (_, value)| tuple.field(value)).finish()
    } else {
        fields
            .iter()
            .fold(&mut f.debug_struct(name), |record, (name, value)| record.field(name, value))
            .finish()
    }
}

/// `Shown(&field).__debug()` is the field if it has `Debug`, and `_` if not.
pub struct Shown<'a, T>(pub &'a T);

impl<'a, T: fmt::Debug> Shown<'a, T> {
    #[must_use]
    pub fn __debug(self) -> &'a dyn fmt::Debug {
        self.0
    }
}

pub trait Hidden: Sized {
    fn __debug(self) -> &'static dyn fmt::Debug {
        &Blank
    }
}

impl<T> Hidden for Shown<'_, T> {}

struct Blank;

impl fmt::Debug for Blank {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("_")
    }
}
