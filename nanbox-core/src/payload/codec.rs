//! How the fields of one variant become a [`Raw`].
//!
//! The derive names one codec type for each variant. A [`Field`] pairs a type with the class that
//! [`probe`](super::probe) found for it. Even a type that is no payload has a codec, so the only
//! error it causes is the planner's.

use core::marker::PhantomData;

use super::place::Place;
use super::{Payload, Raw, function};
use crate::error::Misfit;
use crate::num::{ones, shl, shr};
use crate::shape::Shape;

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
/// As for `Payload`, whose hidden constants these are too.
pub unsafe trait Codec {
    /// The fields, nested in pairs.
    type Value;
    /// Pointers to the fields, nested in pairs.
    type Place: Place<Value = Self::Value>;
    /// Views of the fields, nested in pairs.
    type View<'a>: Copy
    where
        Self: 'a;

    const SHAPE: Shape;
    const STAND_IN: *const u8 = core::ptr::null();
    const VALUE_IS_RAW: bool = false;
    const VIEW_IS_RAW: bool = false;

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

    /// Views fields that lie on the heap, inside their enum.
    ///
    /// # Safety
    ///
    /// `place` points at fields that may be borrowed for `'a`.
    unsafe fn view_in_place<'a>(place: Self::Place) -> Self::View<'a>
    where
        Self: 'a;

    /// Points at the fields of `value`.
    fn place(value: &Self::Value) -> Self::Place;
}

/// One field of type `T`.
pub struct Field<T, const CLASS: u8>(PhantomData<T>);

macro_rules! field {
    (
        $class:ident [$($bound:tt)*] $View:ty { $($constants:item)* }
        |$value:ident| $to_raw:expr, $in_place:expr, |$raw:ident| $from_raw:expr, $view:expr
    ) => {
        // SAFETY: the class says which contract `T` meets, and each function relies on that one.
        #[allow(unused_unsafe, unused_variables, reason = "not every class has every operation")]
        unsafe impl<T: $($bound)*> Codec for Field<T, $class> {
            type Value = T;
            type Place = *const T;
            type View<'a> = $View where Self: 'a;

            $($constants)*

            #[inline(always)]
            unsafe fn to_raw(place: *const T) -> Result<Raw, Misfit> {
                // SAFETY: the caller points at a live field.
                let $value = unsafe { &*place };
                $to_raw
            }

            #[inline(always)]
            unsafe fn from_raw($raw: Raw) -> T {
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
            unsafe fn view_in_place<'a>(place: *const T) -> Self::View<'a>
            where
                Self: 'a,
            {
                // SAFETY: the caller lends the field for `'a`.
                let $value: &'a T = unsafe { &*place };
                $in_place
            }

            #[inline(always)]
            fn place(value: &T) -> *const T {
                value
            }
        }
    };
}

field!(
    VALUE [Payload + Copy] T {
        const SHAPE: Shape = Shape { copy: true, in_word: false, unlendable: false, ..T::SHAPE };
        const VALUE_IS_RAW: bool = T::VALUE_IS_RAW;
        const VIEW_IS_RAW: bool = T::VALUE_IS_RAW;
    }
    |value| value.try_to_raw(), *value, |raw| T::from_raw(raw), T::from_raw(raw)
);
field!(
    BORROWED [Payload] T::View<'a> {
        const SHAPE: Shape = T::SHAPE.of::<T>();
        const STAND_IN: *const u8 = T::STAND_IN;
        const VALUE_IS_RAW: bool = T::VALUE_IS_RAW;
        const VIEW_IS_RAW: bool = T::VIEW_IS_RAW;
    }
    |value| value.try_to_raw(), never_stored_so(), |raw| T::from_raw(raw), T::view(raw)
);

macro_rules! function_field {
    ($class:ident, $shape:expr) => {
        field!(
            $class [Copy] T {
                const SHAPE: Shape = $shape;
                const VALUE_IS_RAW: bool = true;
                const VIEW_IS_RAW: bool = true;
            }
            // SAFETY: the class is true of `T`, so it is a function pointer or an `Option` of one.
            |value| Ok(unsafe { function::to_raw(value) }), *value,
            |raw| function::from_raw(raw), function::from_raw(raw)
        );
    };
}

function_field!(FUNCTION, function::SHAPE);
function_field!(OPTIONAL_FUNCTION, Shape { nonzero: false, builtin: true, ..function::SHAPE });
field!(
    OTHER [Sized] &'a T { const SHAPE: Shape = Shape::unfit_type::<T>(); }
    |value| never_stored_so(), value, |raw| never_stored_so(), never_stored_so()
);

fn never_stored_so() -> ! {
    unreachable!("the derive and the planner give a field of this class another storage")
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
    const VALUE_IS_RAW: bool = C::VALUE_IS_RAW;
    const VIEW_IS_RAW: bool = C::VIEW_IS_RAW;

    #[inline(always)]
    unsafe fn to_raw(place: C::Place) -> Result<Raw, Misfit> {
        // SAFETY: the place is `C`'s, and the caller points it at live fields.
        let raw = unsafe { C::to_raw(place) }?;
        Misfit::check_number(raw.bits, Self::SHAPE.bits, Self::SHAPE.signed).map(|()| raw)
    }

    #[inline(always)]
    unsafe fn from_raw(raw: Raw) -> C::Value {
        // SAFETY: `to_raw` passed on the `Raw` of `C` unchanged, and the shape accepts only what `C`'s does.
        unsafe { C::from_raw(raw) }
    }

    #[inline(always)]
    unsafe fn view<'a>(raw: Raw) -> Self::View<'a>
    where
        Self: 'a,
    {
        // SAFETY: `to_raw` passed on the `Raw` of `C` unchanged, and the caller keeps its value alive.
        unsafe { C::view(raw) }
    }

    unsafe fn view_in_place<'a>(_: C::Place) -> Self::View<'a>
    where
        Self: 'a,
    {
        never_stored_so()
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
            let high = shr(raw.bits, A::SHAPE.bits);
            (Raw::from_bits(A::SHAPE.value(raw.bits)), Raw::from_bits(B::SHAPE.value(high)))
        } else if const { B::SHAPE.is_empty() } {
            (raw, Raw::from_bits(0))
        } else {
            (Raw::from_bits(0), raw)
        }
    }
}

// SAFETY: `split` gives each side the `Raw` that its `to_raw` returned.
#[expect(clippy::multiple_unsafe_ops_per_block, reason = "one argument covers the same call on both halves")]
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
        // SAFETY: the caller points both halves of the place at live fields.
        let (low, high) = unsafe { (A::to_raw(a)?, B::to_raw(b)?) };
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
        // SAFETY: `split` gives each side the `Raw` that its `to_raw` returned, or that its shape accepts.
        unsafe { (A::from_raw(low), B::from_raw(high)) }
    }

    #[inline(always)]
    unsafe fn view<'a>(raw: Raw) -> Self::View<'a>
    where
        Self: 'a,
    {
        let (low, high) = Self::split(raw);
        // SAFETY: `split` gives each side the `Raw` that its `to_raw` returned, the caller keeps both
        // alive, and the planner refuses a side whose view needs its address in the word.
        unsafe { (A::view(low), B::view(high)) }
    }

    #[inline(always)]
    unsafe fn view_in_place<'a>((a, b): Self::Place) -> Self::View<'a>
    where
        Self: 'a,
    {
        // SAFETY: the caller lends the fields of both halves for `'a`.
        unsafe { (A::view_in_place(a), B::view_in_place(b)) }
    }

    #[inline(always)]
    fn place((a, b): &Self::Value) -> Self::Place {
        (A::place(a), B::place(b))
    }
}
