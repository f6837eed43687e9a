//! The codecs of `bits` and `float` on a field, and of a variant that is inline while its fields fit.

use core::marker::PhantomData;

use super::Raw;
use super::codec::Codec;
use super::parts::{After, First, Position, Sink, Source};
use crate::error::Misfit;
use crate::shape::{Shape, Unfit};

/// The items of a codec that has the values and the views of `C`.
macro_rules! values_and_views_of {
    ($C:ident) => {
        type Value = $C::Value;
        type Place = $C::Place;
        type View<'a>
            = $C::View<'a>
        where
            Self: 'a;

        #[inline(always)]
        unsafe fn view<'a>(raw: Raw) -> Self::View<'a>
        where
            Self: 'a,
        {
            // SAFETY: `to_raw` passed on the `Raw` of `C` unchanged, and the caller keeps its value alive.
            // A field of no bits is in a `Fitted` variant, which is viewed only in place.
            unsafe { $C::view(raw) }
        }

        #[inline(always)]
        unsafe fn view_in_place<'a>(place: $C::Place, lasting: bool) -> Self::View<'a>
        where
            Self: 'a,
        {
            // SAFETY: the place is `C`'s, and the caller lends the fields as `C` asks.
            unsafe { $C::view_in_place(place, lasting) }
        }

        #[inline(always)]
        fn place(value: &$C::Value) -> $C::Place {
            $C::place(value)
        }
    };
}

/// A field with `bits = BITS`. In a `FITTED` variant that may be zero.
pub struct Resized<C, const BITS: i128, const FITTED: bool>(PhantomData<C>);

// SAFETY: `C`'s contract, with a check that the value has the narrower width. With no bits, the check is
// that the value is `C`'s zero, which anyone may make and which has nothing to drop.
unsafe impl<C: Codec, const BITS: i128, const FITTED: bool> Codec for Resized<C, BITS, FITTED> {
    values_and_views_of!(C);

    const SHAPE: Shape = match (BITS, FITTED) {
        (0, true) => C::SHAPE.while_zero(),
        (0, false) => Shape::unfit(Unfit::ZeroWithoutSpill, 0),
        _ => C::SHAPE.resized(BITS),
    };
    const VALUE_IS_RAW: bool = C::VALUE_IS_RAW && BITS != 0;
    const VIEW_IS_RAW: bool = C::VIEW_IS_RAW && BITS != 0;
    const BYTES_ARE_NUMBER: bool = C::BYTES_ARE_NUMBER && BITS != 0;

    #[inline(always)]
    unsafe fn to_raw(place: C::Place) -> Result<Raw, Misfit> {
        if BITS == 0 {
            // SAFETY: the place is `C`'s, and the caller points it at live fields.
            let is_zero = unsafe { C::put::<_, First>(place, Zero::of::<C>()) };
            return if let Ok(true) = is_zero { Ok(Raw::from_bits(0)) } else { Err(Misfit::NOT_ZERO) };
        }
        // SAFETY: the place is `C`'s, and the caller points it at live fields.
        let raw = unsafe { C::to_raw(place) }?;
        Misfit::check_number(raw.bits, Self::SHAPE.bits, Self::SHAPE.signed).map(|()| raw)
    }

    #[inline(always)]
    unsafe fn from_raw(raw: Raw) -> C::Value {
        if BITS == 0 {
            // SAFETY: the shape is unfit, and so never stored, unless `C` has this zero in its first part.
            return unsafe { C::get::<_, First>(Zero::of::<C>()) };
        }
        // SAFETY: `to_raw` passed on the `Raw` of `C` unchanged, and the shape accepts only what `C`'s does.
        unsafe { C::from_raw(raw) }
    }
}

/// The bits of a codec's zero, which is in its first part. As a sink, it asks whether a value is that.
#[derive(Clone, Copy)]
struct Zero(u64);

impl Zero {
    #[inline(always)]
    const fn of<C: Codec>() -> Self {
        Self(const { if let Some(zero) = C::SHAPE.zero() { zero } else { 0 } })
    }
}

impl Sink for Zero {
    type Output = bool;

    #[inline(always)]
    fn inline<P: Position>(self, raw: Raw, _: *const u8) -> Result<bool, Misfit> {
        Ok(P::INDEX == 0 && raw.bits == self.0)
    }

    #[inline(always)]
    fn spilled<P: Position>(self) -> bool {
        false
    }
}

impl Source for Zero {
    #[inline(always)]
    fn index(self) -> usize {
        0
    }

    #[inline(always)]
    unsafe fn raw<P: Position>(self) -> Raw {
        Raw::from_bits(self.0)
    }
}

/// A field with `float`.
pub struct FloatBits<C>(PhantomData<C>);

// SAFETY: `C`'s contract. The shape is unfit unless any 64 bits are a value of `C`.
unsafe impl<C: Codec> Codec for FloatBits<C> {
    values_and_views_of!(C);

    const SHAPE: Shape = C::SHAPE.as_float();

    #[inline(always)]
    unsafe fn to_raw(place: C::Place) -> Result<Raw, Misfit> {
        // SAFETY: the place is `C`'s, and the caller points it at live fields.
        unsafe { C::to_raw(place) }
    }

    #[inline(always)]
    unsafe fn from_raw(raw: Raw) -> C::Value {
        // SAFETY: the shape of `C` accepts any bits.
        unsafe { C::from_raw(raw) }
    }
}

/// The fields of a variant that moves to the heap when one of them does not fit. The shape is that of
/// the inline fields, and the part on the heap comes after its parts.
pub struct Fitted<C>(PhantomData<C>);

// SAFETY: `C`'s contract for each of its parts. Nothing is rebuilt from the part on the heap.
unsafe impl<C: Codec> Codec for Fitted<C> {
    values_and_views_of!(C);

    const SHAPE: Shape = C::SHAPE;

    unsafe fn to_raw(_: C::Place) -> Result<Raw, Misfit> {
        super::codec::never_stored_so()
    }

    unsafe fn from_raw(_: Raw) -> C::Value {
        super::codec::never_stored_so()
    }

    #[inline(always)]
    unsafe fn put<S: Sink, P: Position>(place: C::Place, sink: S) -> Result<S::Output, Misfit> {
        // SAFETY: the place is `C`'s, and the caller points it at live fields.
        match unsafe { C::put::<S, P>(place, sink) } {
            Ok(output) => Ok(output),
            Err(_) => Ok(sink.spilled::<After<P, C>>()),
        }
    }

    #[inline(always)]
    unsafe fn get<S: Source, P: Position>(source: S) -> C::Value {
        // SAFETY: the caller has an inline part, and all of those are `C`'s.
        unsafe { C::get::<S, P>(source) }
    }
}
