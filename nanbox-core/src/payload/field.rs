//! The codec of one field, for each class.

use core::marker::PhantomData;

use super::adapter::Adapts;
use super::codec::{
    ABSENT, ABSENT_VALUE, ADAPTED, ADAPTED_VALUE, BORROWED, Codec, FUNCTION, OPTIONAL_FUNCTION, OTHER, VALUE,
    never_stored_so,
};
use super::parts::{Position, Sink, Source};
use super::{Lent, Payload, Raw, function};
use crate::error::Misfit;
use crate::shape::Shape;

/// One field of type `T`. Only the adapted classes use the adapter `A`.
pub struct Field<T, const CLASS: u8, A = ()>(PhantomData<(T, A)>);

macro_rules! field {
    (
        $class:ident [$($generics:tt)*] $Value:ty => $View:ty { $($items:item)* }
        |$value:ident| $to_raw:expr, |$lasting:ident| $in_place:expr, |$raw:ident| $from_raw:expr, $view:expr
    ) => {
        // SAFETY: the class says which contract `T` meets, and each function relies on that one.
        #[allow(unused_unsafe, unused_variables, reason = "not every class has every operation")]
        unsafe impl<$($generics)*> Codec for Field<$Value, $class, A> {
            type Value = $Value;
            type Place = *const $Value;
            type View<'a> = $View where Self: 'a;

            $($items)*

            #[inline(always)]
            unsafe fn to_raw(place: *const $Value) -> Result<Raw, Misfit> {
                // SAFETY: the caller points at a live field.
                let $value = unsafe { &*place };
                $to_raw
            }

            #[inline(always)]
            unsafe fn from_raw($raw: Raw) -> $Value {
                // SAFETY: `raw` came from `to_raw` above, which called the same contract's, or is one
                // that this contract lets anyone make.
                unsafe { $from_raw }
            }

            #[inline(always)]
            unsafe fn view<'a>($raw: Raw) -> Self::View<'a>
            where
                Self: 'a,
            {
                // SAFETY: `raw` came from `to_raw` above of a value that lives during `'a`, and
                // only `Copy` types are viewed by value.
                unsafe { $view }
            }

            #[inline(always)]
            unsafe fn view_in_place<'a>(place: *const $Value, $lasting: bool) -> Self::View<'a>
            where
                Self: 'a,
            {
                // SAFETY: the caller points at a live field. No class keeps this reference unless it is lasting.
                let $value: &'a $Value = unsafe { &*place };
                // SAFETY: the caller lends the field as `Payload::view_in_place` and `Lent::of` ask.
                unsafe { $in_place }
            }

            #[inline(always)]
            fn place(value: &$Value) -> *const $Value {
                value
            }
        }
    };
}

/// The items by which a payload finds its own parts.
macro_rules! parts_of_payload {
    () => {
        #[inline(always)]
        unsafe fn put<S: Sink, P: Position>(place: *const T, sink: S) -> Result<S::Output, Misfit> {
            // SAFETY: the caller points at a live field.
            T::put::<S, P>(unsafe { &*place }, sink)
        }

        #[inline(always)]
        unsafe fn get<S: Source, P: Position>(source: S) -> T {
            // SAFETY: the parts are those of `T`, whose `put` gave this one.
            unsafe { T::get::<S, P>(source) }
        }
    };
}

field!(
    VALUE [T: Payload + Copy, A] T => T {
        const SHAPE: Shape = Shape { copy: true, in_word: false, unlendable: false, ..T::SHAPE };
        const VALUE_IS_RAW: bool = T::VALUE_IS_RAW;
        const VIEW_IS_RAW: bool = T::VALUE_IS_RAW;
        const BYTES_ARE_NUMBER: bool = T::BYTES_ARE_NUMBER;
        parts_of_payload!();
    }
    |value| value.try_to_raw(), |lasting| *value, |raw| T::from_raw(raw), T::from_raw(raw)
);
field!(
    BORROWED [T: Payload, A] T => T::View<'a> {
        const SHAPE: Shape = T::SHAPE.of::<T>();
        const STAND_IN: *const u8 = T::STAND_IN;
        const VALUE_IS_RAW: bool = T::VALUE_IS_RAW;
        const VIEW_IS_RAW: bool = T::VIEW_IS_RAW;
        const BYTES_ARE_NUMBER: bool = T::BYTES_ARE_NUMBER;
        parts_of_payload!();
    }
    |value| value.try_to_raw(), |lasting| T::view_in_place(value, lasting), |raw| T::from_raw(raw), T::view(raw)
);

macro_rules! function_field {
    ($class:ident, $shape:expr) => {
        field!(
            $class [T: Copy, A] T => T {
                const SHAPE: Shape = $shape;
                const VALUE_IS_RAW: bool = true;
                const VIEW_IS_RAW: bool = true;
            }
            // SAFETY: the class is true of `T`, so it is a function pointer or an `Option` of one.
            |value| Ok(unsafe { function::to_raw(value) }), |lasting| *value,
            |raw| function::from_raw(raw), function::from_raw(raw)
        );
    };
}

function_field!(FUNCTION, function::SHAPE);
function_field!(OPTIONAL_FUNCTION, Shape { nonzero: false, builtin: true, ..function::SHAPE });
field!(
    OTHER [T, A] T => &'a T { const SHAPE: Shape = Shape::unfit_type::<T>(); }
    |value| Err(Misfit::NOT_ZERO), |lasting| if lasting { value } else { never_stored_so() },
    |raw| never_stored_so(), never_stored_so()
);
field!(
    ADAPTED [T, A: Adapts<T>] T => Lent<'a, T> {
        const SHAPE: Shape = Shape { copy: false, unlendable: !Lent::<T>::FITS, ..A::SHAPE };
    }
    |value| A::to_raw(value), |lasting| Lent::of(value, lasting),
    |raw| A::from_raw(raw), Lent::rebuilt::<Self>(raw)
);
field!(
    ADAPTED_VALUE [T: Copy, A: Adapts<T>] T => T { const SHAPE: Shape = Shape { copy: true, ..A::SHAPE }; }
    |value| A::to_raw(value), |lasting| *value, |raw| A::from_raw(raw), A::from_raw(raw)
);

/// The shape of an `Option` that is no payload. Only `bits = 0` makes it fit.
const fn absent<T>(copy: bool) -> Shape {
    Shape { optional: true, copy, ..Shape::unfit_type::<Option<T>>() }
}

#[inline(always)]
fn none<T>(value: &Option<T>) -> Result<Raw, Misfit> {
    if value.is_none() { Ok(Raw::from_bits(0)) } else { Err(Misfit::NOT_ZERO) }
}

field!(
    ABSENT [T, A] Option<T> => Option<&'a T> { const SHAPE: Shape = absent::<T>(false); }
    |value| none(value), |lasting| value.as_ref().map(|value| if lasting { value } else { never_stored_so() }),
    |raw| None, None
);
field!(
    ABSENT_VALUE [T: Copy, A] Option<T> => Option<T> { const SHAPE: Shape = absent::<T>(true); }
    |value| none(value), |lasting| *value, |raw| None, None
);
