//! The arithmetic behind `#[derive(Payload)]`.

use super::Raw;
use super::codec::Codec;
use super::probe::Answer;
use super::scalar::read_number;
use crate::error::Misfit;
use crate::layout::{Fault, Subject};
use crate::num::fits;
use crate::shape::{Repr, Shape, Unfit, VariantSpec};

/// The shape of a type whose derive has reported a mistake.
pub const REPORTED: Shape = Shape::unfit(Unfit::Reported, 0);

/// What the probes say about a type that derives `Payload`.
pub struct Traits<T> {
    /// Whether it is `Copy`.
    pub copy: Answer<T, bool>,
    /// Whether it implements `Drop`.
    pub drops: bool,
    /// Whether it fits the `Lent` that is its view.
    pub lendable: bool,
}

impl<T> Traits<T> {
    const fn around(&self, content: Shape) -> Shape {
        Shape {
            copy: self.copy.get(),
            drops: content.drops || self.drops,
            ..content.lent::<T>(self.lendable)
        }
    }
}

/// The shape of a struct `T` with these `fields`. `checked` says that [`check_struct`] runs for it.
#[must_use]
pub const fn struct_shape<T>(fields: Shape, traits: &Traits<T>, checked: bool) -> Shape {
    let why = match fields.repr {
        Repr::Unfit(why) => Some(why),
        _ if fields.bits > 64 => Some(Unfit::Type),
        _ => None,
    };
    match why {
        Some(_) if checked => REPORTED,
        Some(Unfit::Reported) => REPORTED,
        Some(_) => Shape::unfit(Unfit::Fields, fields.bits),
        None => traits.around(Shape { wrappers: fields.wrappers + fields.is_nested() as u32, ..fields }),
    }
}

/// The shape of an enum `T` with fields. The planner checks its variants, since it knows the encoding.
#[must_use]
pub const fn nested_shape<T>(variants: &'static [VariantSpec], traits: &Traits<T>) -> Shape {
    traits.around(Shape::variants(variants))
}

/// Whether the fields with the codec `C` are all the bytes of the struct `T`, so that what holds of theirs
/// holds of its.
#[must_use]
pub const fn fills<T, C: Codec>() -> bool {
    size_of::<T>() == size_of::<C::Value>()
}

/// Fails to compile, with the reason, if a struct with these fields cannot be a payload.
#[track_caller]
pub const fn check_struct(spec: &VariantSpec) {
    let shape = spec.shape;
    let fault = match shape.repr {
        Repr::Unfit(Unfit::Reported) => return,
        Repr::Unfit(why) => Fault::UnfitStruct(why),
        _ if shape.bits > 64 => Fault::WideStruct,
        _ => return,
    };
    fault.explain(&Subject::alone(spec)).raise()
}

/// The body of a derived `to_raw`.
///
/// # Panics
///
/// If a field is outside its `bits`.
#[inline(always)]
#[track_caller]
pub fn raw_or_raise(raw: Result<Raw, Misfit>, name: &str) -> Raw {
    match raw {
        Ok(raw) => raw,
        Err(Misfit::NOT_ZERO) => super::several_parts(),
        Err(misfit) => misfit.raise(name),
    }
}

/// The body of `try_to_raw` for a nested enum. Only the test of `bits = 0` on a type that is unfit calls it.
///
/// # Errors
///
/// Always.
pub const fn no_raw() -> Result<Raw, Misfit> {
    Err(Misfit::NOT_ZERO)
}

/// The stored number of each variant of a fieldless enum: its discriminant if all of them fit in
/// 32 bits, or else its position.
#[must_use]
pub const fn enum_numbers<const N: usize>(variants: [(&'static str, i128); N]) -> [(&'static str, i64); N] {
    let (mut signed, mut unsigned) = (true, true);
    each!(i in 0, N => {
        signed &= variants[i].1 as i32 as i128 == variants[i].1;
        unsigned &= variants[i].1 as u32 as i128 == variants[i].1;
    });
    let mut numbers = [("", 0); N];
    each!(i in 0, N => {
        numbers[i] = (variants[i].0, if signed || unsigned { variants[i].1 as i64 } else { i as i64 });
    });
    numbers
}

/// The shape of a fieldless enum `T`: the fewest bits that hold all its numbers.
#[must_use]
pub const fn enum_shape<T>(numbers: &'static [(&'static str, i64)], traits: &Traits<T>) -> Shape {
    let (mut signed, mut bits) = (false, 0);
    each!(i in 0, numbers.len() => signed |= numbers[i].1 < 0);
    each!(i in 0, numbers.len() => while !fits(numbers[i].1 as u64, bits, signed) {
        bits += 1;
    });
    traits.around(Shape { signed, ..Shape::scalar(Repr::Enum(numbers), bits) })
}

/// `Payload::BYTES_ARE_NUMBER` of a fieldless enum with these `values`. Rust does not promise it, so it is checked.
///
/// # Safety
///
/// The enum has no `repr(align)`, and so no padding.
#[must_use]
pub const unsafe fn bytes_are_numbers<T: super::Payload>(values: &[T], numbers: &[(&str, i64)]) -> bool {
    let mut same = true;
    each!(i in 0, values.len() => {
        // SAFETY: a fieldless enum has no pointer, and the caller rules out padding.
        same &= unsafe { read_number(&values[i]) } == numbers[i].1 as u64;
    });
    same
}
