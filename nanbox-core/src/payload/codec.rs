//! How the fields of one variant become a [`Raw`].
//!
//! The derive names one codec type for each variant. A [`Field`] pairs a type with the class that
//! [`probe`](super::probe) found for it. Even a type that is no payload has a codec, so the only
//! error it causes is the planner's.

use core::marker::PhantomData;

use super::Raw;
pub use super::field::Field;
use super::parts::{Position, Sink, Source};
use super::place::Place;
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
/// A type that an adapter stores, viewed through `Lent`.
pub const ADAPTED: u8 = 5;
/// A `Copy` type that an adapter stores, viewed by value.
pub const ADAPTED_VALUE: u8 = 6;
/// An `Option` that is no payload, so that only its `None` fits. It is viewed as an `Option` of a reference.
pub const ABSENT: u8 = 7;
/// The same if it is `Copy`, viewed by value.
pub const ABSENT_VALUE: u8 = 8;

/// What a view shows of a field of type `T`: a scalar or other `Copy` payload by value, a `Box`
/// as a reference, an `Rc` as an `RcRef`, inline text as a slice, and so on as
/// [`Payload::View`](super::Payload::View) says.
///
/// The derive fills in `CLASS`.
pub type View<'a, T, const CLASS: u8 = 0> = <Field<T, CLASS> as Codec>::View<'a>;

/// What rustdoc shows in place of [`View`], whose class would mean nothing to a reader.
pub mod documented {
    pub struct View<'a, T>(core::marker::PhantomData<&'a T>);

    impl<T> Clone for View<'_, T> {
        fn clone(&self) -> Self {
            *self
        }
    }

    impl<T> Copy for View<'_, T> {}
}

/// `T`, in a view whose lifetime nothing else uses.
pub type ByValue<'a, T> = <T as Mentioning<&'a ()>>::This;

/// [`Payload`](super::Payload) for a list of fields.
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
    const BYTES_ARE_NUMBER: bool = Self::VALUE_IS_RAW;

    /// # Safety
    ///
    /// `place` points at live fields, whose class is true of them.
    unsafe fn to_raw(place: Self::Place) -> Result<Raw, Misfit>;

    /// # Safety
    ///
    /// As for [`Payload::from_raw`](super::Payload::from_raw).
    unsafe fn from_raw(raw: Raw) -> Self::Value;

    /// # Safety
    ///
    /// As for [`Payload::view`](super::Payload::view).
    unsafe fn view<'a>(raw: Raw) -> Self::View<'a>
    where
        Self: 'a;

    /// Views fields that lie on the heap inside their enum, and so are `lasting`, or that were rebuilt.
    ///
    /// # Safety
    ///
    /// As for [`Payload::view_in_place`](super::Payload::view_in_place), of each field that `place` points at.
    unsafe fn view_in_place<'a>(place: Self::Place, lasting: bool) -> Self::View<'a>
    where
        Self: 'a;

    /// # Safety
    ///
    /// As for `to_raw`.
    #[inline(always)]
    unsafe fn put<S: Sink, P: Position>(place: Self::Place, sink: S) -> Result<S::Output, Misfit> {
        // SAFETY: the caller points at live fields.
        sink.inline::<P>(unsafe { Self::to_raw(place) }?, core::ptr::null())
    }

    /// # Safety
    ///
    /// As for [`Payload::get`](super::Payload::get).
    #[inline(always)]
    unsafe fn get<S: Source, P: Position>(source: S) -> Self::Value {
        // SAFETY: the codec has only this part.
        let raw = unsafe { source.raw::<P>() };
        // SAFETY: the caller vouches for the `Raw`.
        unsafe { Self::from_raw(raw) }
    }

    /// Points at the fields of `value`.
    fn place(value: &Self::Value) -> Self::Place;
}

pub(super) fn never_stored_so() -> ! {
    unreachable!("the derive and the planner give a field of this class another storage")
}

/// The codec of a spilled field that is viewed by reference.
#[diagnostic::on_unimplemented(
    message = "a float is not lent mutably",
    note = "use `with_mut` to change the value"
)]
pub trait InCell {}

impl<T, A> InCell for Field<T, OTHER, A> {}

/// Lets a type alias mention parameters that it does not need.
pub trait Mentioning<T> {
    type This;
}

impl<C, T> Mentioning<T> for C {
    type This = C;
}

/// The codec of a variant without fields.
pub type Unit = Field<(), VALUE>;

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
    unsafe fn view_in_place<'a>((a, b): Self::Place, lasting: bool) -> Self::View<'a>
    where
        Self: 'a,
    {
        // SAFETY: the caller lends the fields of both halves.
        unsafe { (A::view_in_place(a, lasting), B::view_in_place(b, lasting)) }
    }

    #[inline(always)]
    unsafe fn put<S: Sink, P: Position>((a, b): Self::Place, sink: S) -> Result<S::Output, Misfit> {
        // SAFETY: the caller points both halves at live fields. An empty one is checked before the sink can
        // allocate for the other.
        unsafe {
            if Self::PACKED {
                sink.inline::<P>(Self::to_raw((a, b))?, core::ptr::null())
            } else if const { B::SHAPE.is_empty() } {
                B::to_raw(b)?;
                A::put::<S, P>(a, sink)
            } else {
                A::to_raw(a)?;
                B::put::<S, P>(b, sink)
            }
        }
    }

    #[inline(always)]
    unsafe fn get<S: Source, P: Position>(source: S) -> Self::Value {
        // SAFETY: each side gets what `put` took from it, and an empty one accepts zero.
        unsafe {
            if Self::PACKED {
                Self::from_raw(source.raw::<P>())
            } else if const { B::SHAPE.is_empty() } {
                (A::get::<S, P>(source), B::from_raw(Raw::from_bits(0)))
            } else {
                (A::from_raw(Raw::from_bits(0)), B::get::<S, P>(source))
            }
        }
    }

    #[inline(always)]
    fn place((a, b): &Self::Value) -> Self::Place {
        (A::place(a), B::place(b))
    }
}
