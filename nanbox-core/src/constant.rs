//! `constant!`, for the constructors that cannot be `const fn`s.

use core::marker::PhantomData;
use core::mem::forget;

use crate::message::Message;
use crate::message::Piece::{Code, Text};
use crate::num::{fits, ones, shl};
use crate::packed::{Packed, wrap};
use crate::payload::Payload;
use crate::payload::scalar::read_number;
use crate::shape::{Fit, Shape};
use crate::word::{Schema, word_from_scalar};

/// Makes a packed value at compile time.
///
/// A constructor is a `const fn` only if its fields are spelled as primitives and it cannot allocate. This
/// also takes aliases, derived newtypes and fieldless enums, and numbers that fit their `bits` under `spill`.
///
/// ```
/// use nanbox_core::{NanBox, constant};
///
/// type Int = i64;
///
/// #[derive(NanBox)]
/// enum Value { Float(f64), #[nanbox(bits = 48, spill)] Int(Int) }
///
/// const ONE: PackedValue = constant!(PackedValue::Int(1));
/// assert_eq!(ONE.as_int(), Some(1));
/// ```
///
/// A value that is not inline, or has a pointer, an adapter or a nested enum, is a compile error.
#[macro_export]
macro_rules! constant {
    ($($path:ident)::+ ($($field:expr),+ $(,)?)) => {
        $crate::constant!(@name [$($path)::+] [$($path)+] [$($field,)+])
    };
    (@name $path:tt [$_owner:ident $($rest:ident)+] $fields:tt) => {
        $crate::constant!(@name $path [$($rest)+] $fields)
    };
    (@name $path:tt [$name:ident] $fields:tt) => {
        $crate::constant!(@bind $path $name $fields [])
    };
    // Each step makes a local of its own.
    (@bind $path:tt $name:ident [$field:expr, $($rest:tt)*] [$($bound:tt)*]) => {
        $crate::constant!(@bind $path $name [$($rest)*] [$($bound)* (__field = $field)])
    };
    (@bind [$($path:tt)+] $name:ident [] [$(($local:ident = $field:expr))+]) => {
        const {
            // The constructor is never called. It gives the fields and the result their types.
            let (__type, ($($local,)+)) = $crate::__private::typed(|($($local,)+)| $($path)+($($local),+), ($($field,)+));
            $crate::__private::constant_of(__type, ::core::stringify!($name), &[$($crate::__private::Number::of($local)),+])
        }
    };
}

/// The bits of a field, and the shape of its type.
pub struct Number(u64, Shape);

impl Number {
    /// # Panics
    ///
    /// Unless the bytes of a `T` are its number.
    #[track_caller]
    pub const fn of<T: Payload>(field: T) -> Self {
        assert!(
            T::BYTES_ARE_NUMBER && !T::SHAPE.is_pointer() && size_of::<T>() <= 8,
            "`constant!` takes numbers, `bool`, `char`, fieldless enums and newtypes of those: make this value at run time"
        );
        // SAFETY: the bytes of a `T` are its number, and so none of them is padding.
        let number = unsafe { read_number(&field) };
        forget(field);
        Self(number, T::SHAPE)
    }
}

/// The packed value whose variant `name` has these `fields`.
///
/// # Panics
///
/// Unless that is inline, and anyone may make it from its bits.
#[track_caller]
pub const fn constant_of<P: Packed>(_: PhantomData<P>, name: &str, fields: &[Number]) -> P {
    let plan = <P::Enum as Schema>::LAYOUT;
    let Some(outer) = plan.variant_named(name) else { refuse(name, " is no variant") };
    let variant = &plan.variants[outer];
    let (mut joined, mut width) = (0, 0);
    each!(i in 0, fields.len() => {
        let (Number(number, own), shape) = (&fields[i], variant.fields[i].shape);
        let shape = if let Some(shape) = &shape { shape } else { &variant.shape };
        if shape.adapted {
            refuse(name, " has an adapter, which a constant cannot call: make this value at run time")
        }
        let is_zero = matches!(own.zero(), Some(zero) if zero == *number);
        if if shape.bits == 0 { !is_zero } else { !fits(*number, shape.bits, shape.signed) } {
            refuse(name, DOES_NOT_FIT)
        }
        joined |= shl(*number & ones(shape.bits), width);
        width += shape.bits;
    });
    let part = if matches!(variant.fit, Fit::Fitted) { variant.parts.0 } else { outer };
    let Some(word) = plan.scalar_word(part, plan.variants[part].shape.value(joined)) else {
        refuse(name, DOES_NOT_FIT)
    };
    // SAFETY: the word is of one variant, whose shape accepts its payload, so anyone may make it.
    wrap(unsafe { word_from_scalar::<P::Enum>(word) })
}

/// Gives `fields` the types that a constructor takes, and names its result.
pub const fn typed<Fields, P>(
    constructor: impl FnOnce(Fields) -> P,
    fields: Fields,
) -> (PhantomData<P>, Fields) {
    forget(constructor);
    (PhantomData, fields)
}

const DOES_NOT_FIT: &str =
    " is not inline with these fields, and a constant cannot allocate: make this value at run time";

#[track_caller]
const fn refuse(name: &str, why: &str) -> ! {
    Message::of(&[Code(name), Text(why)]).raise()
}
