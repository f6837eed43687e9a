//! How the fields of one variant become a [`Raw`].
//!
//! The derive names one codec type for each variant. A [`Field`] pairs a type with the class that
//! [`probe`](super::probe) found for it. Even a type that is no payload has a codec, so the only
//! error it causes is the planner's.

use core::marker::PhantomData;

use super::{Payload, Raw, Shape, function};
use crate::error::Misfit;
use crate::num::{ones, shl};

/// A `Copy` payload, viewed by value.
pub const VALUE: u8 = 0;
/// A payload, viewed as its impl says.
pub const BORROWED: u8 = 1;
/// A function pointer.
pub const FUNCTION: u8 = 2;
/// An `Option` of a function pointer.
pub const OPTIONAL_FUNCTION: u8 = 3;
/// Not a payload, so it is either spilled or an error.
pub const OTHER: u8 = 4;

/// What a view shows of a field of type `T`: a scalar or other `Copy` payload by value, a `Box`
/// as a reference, an `Rc` as an `RcRef`, inline text as a slice, and so on as
/// [`Payload::View`] says.
///
/// The derive fills in `CLASS`.
pub type View<'a, T, const CLASS: u8 = 0> = <Field<T, CLASS> as Codec>::View<'a>;

/// `T`, in a view whose lifetime nothing else uses.
pub type ByValue<'a, T> = <T as Mentioning<&'a ()>>::This;

/// [`Payload`] for a list of fields.
///
/// # Safety
///
/// As for `Payload`.
pub unsafe trait Codec {
    /// The fields, nested in pairs.
    type Value;
    /// Pointers to the fields, nested in pairs.
    type Place: Copy;
    /// Views of the fields, nested in pairs.
    type View<'a>: Copy
    where
        Self: 'a;

    const SHAPE: Shape;
    const STAND_IN: *const u8 = core::ptr::null();

    /// # Safety
    ///
    /// `place` points at live fields, whose class is true of them.
    unsafe fn to_raw(place: Self::Place) -> Result<Raw, Misfit>;

    /// # Safety
    ///
    /// As for [`Payload::from_raw`].
    unsafe fn from_raw(raw: Raw) -> Self::Value;

    /// # Safety
    ///
    /// As for [`Payload::view`].
    unsafe fn view<'a>(raw: Raw) -> Self::View<'a>
    where
        Self: 'a;

    /// Points at the fields of `value`.
    fn place(value: &Self::Value) -> Self::Place;
}

/// One field of type `T`.
pub struct Field<T, const CLASS: u8>(PhantomData<T>);

macro_rules! field {
    (
        $class:ident [$($bound:tt)*] $View:ty, $shape:expr, $stand_in:expr,
        |$value:ident| $to_raw:expr, |$raw:ident| $from_raw:expr, $view:expr
    ) => {
        // SAFETY: the class says which contract `T` meets, and each function relies on that one.
        unsafe impl<T: $($bound)*> Codec for Field<T, $class> {
            type Value = T;
            type Place = *const T;
            type View<'a> = $View where Self: 'a;

            const SHAPE: Shape = $shape;
            const STAND_IN: *const u8 = $stand_in;

            #[inline(always)]
            unsafe fn to_raw(place: *const T) -> Result<Raw, Misfit> {
                // SAFETY: the caller points at a live field.
                let $value = unsafe { &*place };
                $to_raw
            }

            #[inline(always)]
            #[allow(unused_unsafe, reason = "one class has nothing to rebuild")]
            unsafe fn from_raw($raw: Raw) -> T {
                // SAFETY: the caller makes the same promise.
                unsafe { $from_raw }
            }

            #[inline(always)]
            #[allow(unused_unsafe, reason = "one class has nothing to view")]
            unsafe fn view<'a>($raw: Raw) -> Self::View<'a>
            where
                Self: 'a,
            {
                // SAFETY: the caller makes the same promise, and only `Copy` types go by value.
                unsafe { $view }
            }

            #[inline(always)]
            fn place(value: &T) -> *const T {
                value
            }
        }
    };
}

field!(
    VALUE [Payload + Copy] T,
    Shape { copy: true, in_word: false, unlendable: false, ..T::SHAPE }, T::STAND_IN,
    |value| value.try_to_raw(), |raw| T::from_raw(raw), T::from_raw(raw)
);
field!(
    BORROWED [Payload] T::View<'a>, T::SHAPE.of::<T>(), T::STAND_IN,
    |value| value.try_to_raw(), |raw| T::from_raw(raw), T::view(raw)
);
field!(
    FUNCTION [Copy] T, function::SHAPE, core::ptr::null(),
    // SAFETY: the caller promises that the class is true.
    |value| Ok(unsafe { function::to_raw(value) }), |raw| function::from_raw(raw), function::from_raw(raw)
);
field!(
    OPTIONAL_FUNCTION [Copy] T, Shape { nonzero: false, ..function::SHAPE }, core::ptr::null(),
    // SAFETY: the caller promises that the class is true.
    |value| Ok(unsafe { function::to_raw(value) }), |raw| function::from_raw(raw), function::from_raw(raw)
);
field!(
    OTHER [Sized] &'a T, Shape::unfit_type::<T>(), core::ptr::null(),
    |_value| never_inline(), |_raw| never_inline(), never_inline()
);

fn never_inline() -> ! {
    unreachable!("the planner refuses to store this type inline")
}

/// The single field of a spilled variant that may turn out to be an `f64`.
pub trait Spillable: Codec {
    /// The view of a field that lies on the heap inside its enum.
    fn view_of(field: &Self::Value) -> Self::View<'_>;
}

impl<T: Payload + Copy> Spillable for Field<T, VALUE> {
    #[inline(always)]
    fn view_of(field: &T) -> T {
        *field
    }
}

impl<T> Spillable for Field<T, OTHER> {
    #[inline(always)]
    fn view_of(field: &T) -> &T {
        field
    }
}

/// The codec of a spilled field that is viewed by reference.
#[diagnostic::on_unimplemented(
    message = "a float is not lent mutably",
    note = "use `with_mut` to change the value"
)]
pub trait InCell {}

impl<T> InCell for Field<T, OTHER> {}

/// Lets a type alias mention parameters that it does not need.
pub trait Mentioning<T> {
    type This;
}

impl<C, T> Mentioning<T> for C {
    type This = C;
}

/// The codec of a variant without fields.
pub type Unit = Field<(), VALUE>;

/// A field with `bits = BITS`.
pub struct Resized<C, const BITS: i128>(PhantomData<C>);

// SAFETY: `C`'s contract, with a check that the value has the narrower width.
unsafe impl<C: Codec, const BITS: i128> Codec for Resized<C, BITS> {
    type Value = C::Value;
    type Place = C::Place;
    type View<'a>
        = C::View<'a>
    where
        Self: 'a;

    const SHAPE: Shape = C::SHAPE.resized(BITS);

    #[inline(always)]
    unsafe fn to_raw(place: C::Place) -> Result<Raw, Misfit> {
        // SAFETY: the caller makes the same promise.
        let raw = unsafe { C::to_raw(place) }?;
        Misfit::check_number(raw.bits, Self::SHAPE.bits, Self::SHAPE.signed).map(|()| raw)
    }

    #[inline(always)]
    unsafe fn from_raw(raw: Raw) -> C::Value {
        // SAFETY: the caller makes the same promise.
        unsafe { C::from_raw(raw) }
    }

    #[inline(always)]
    unsafe fn view<'a>(raw: Raw) -> Self::View<'a>
    where
        Self: 'a,
    {
        // SAFETY: the caller makes the same promise.
        unsafe { C::view(raw) }
    }

    #[inline(always)]
    fn place(value: &C::Value) -> C::Place {
        C::place(value)
    }
}

/// Two lists of fields, `A` in the low bits.
pub struct Both<A, B>(PhantomData<(A, B)>);

impl<A: Codec, B: Codec> Both<A, B> {
    /// Whether the bits are shared out. If not, one side is empty and the other has the `Raw`.
    const PACKED: bool = !A::SHAPE.is_empty() && !B::SHAPE.is_empty();

    #[inline(always)]
    fn split(raw: Raw) -> (Raw, Raw) {
        if Self::PACKED {
            let high = raw.bits.unbounded_shr(A::SHAPE.bits);
            (Raw::from_bits(A::SHAPE.value(raw.bits)), Raw::from_bits(B::SHAPE.value(high)))
        } else if const { B::SHAPE.is_empty() } {
            (raw, Raw::from_bits(0))
        } else {
            (Raw::from_bits(0), raw)
        }
    }
}

// SAFETY: `split` gives each side the `Raw` that its `to_raw` returned.
unsafe impl<A: Codec, B: Codec> Codec for Both<A, B> {
    type Value = (A::Value, B::Value);
    type Place = (A::Place, B::Place);
    type View<'a>
        = (A::View<'a>, B::View<'a>)
    where
        Self: 'a;

    const SHAPE: Shape = Shape::pair(&[A::SHAPE, B::SHAPE]);
    const STAND_IN: *const u8 = if A::SHAPE.unique { A::STAND_IN } else { B::STAND_IN };

    #[inline(always)]
    unsafe fn to_raw((a, b): Self::Place) -> Result<Raw, Misfit> {
        // SAFETY: the caller makes the same promise for both sides.
        let low = unsafe { A::to_raw(a) }?;
        // SAFETY: as above.
        let high = unsafe { B::to_raw(b) }?;
        Ok(if Self::PACKED {
            Raw::from_bits(
                low.bits & ones(A::SHAPE.bits) | shl(high.bits & ones(B::SHAPE.bits), A::SHAPE.bits),
            )
        } else if const { B::SHAPE.is_empty() } {
            low
        } else {
            high
        })
    }

    #[inline(always)]
    unsafe fn from_raw(raw: Raw) -> Self::Value {
        let (low, high) = Self::split(raw);
        // SAFETY: the caller makes the same promise for both sides.
        let low = unsafe { A::from_raw(low) };
        // SAFETY: as above.
        (low, unsafe { B::from_raw(high) })
    }

    #[inline(always)]
    unsafe fn view<'a>(raw: Raw) -> Self::View<'a>
    where
        Self: 'a,
    {
        let (low, high) = Self::split(raw);
        // SAFETY: the caller makes the same promise for both sides, and the planner refuses one that
        // needs an address.
        let low = unsafe { A::view(low) };
        // SAFETY: as above.
        (low, unsafe { B::view(high) })
    }

    #[inline(always)]
    fn place((a, b): &Self::Value) -> Self::Place {
        (A::place(a), B::place(b))
    }
}
