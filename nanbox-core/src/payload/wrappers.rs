//! The standard library's wrappers of other payloads: `Wrapping`, `Saturating`, `Pin` and small tuples.

use core::num::{Saturating, Wrapping};
use core::ops::Deref;
use core::pin::Pin;

use super::codec::{BORROWED, Both, Codec, Field};
use super::parts::{Position, Sink, Source};
use super::scalar::Integer;
use super::{Lent, Payload, Raw, view_by_value};
use crate::error::Misfit;
use crate::shape::Shape;

macro_rules! integer_wrapper {
    ($($Wrapper:ident)*) => {$(
        // SAFETY: the type is a transparent wrapper of the integer, and is `Copy`.
        unsafe impl<T: Integer> Payload for $Wrapper<T> {
            const SHAPE: Shape = T::SHAPE;
            const VALUE_IS_RAW: bool = true;
            view_by_value!();

            #[inline(always)]
            fn to_raw(&self) -> Raw {
                self.0.to_raw()
            }

            #[inline(always)]
            unsafe fn from_raw(raw: Raw) -> Self {
                // SAFETY: the `Raw` and the shape are the integer's.
                Self(unsafe { T::from_raw(raw) })
            }
        }
    )*};
}

integer_wrapper!(Wrapping Saturating);

/// The items of a `Payload` impl that show a type through [`Lent`].
macro_rules! view_lent {
    () => {
        type View<'v>
            = Lent<'v, Self>
        where
            Self: 'v;

        #[inline(always)]
        unsafe fn view<'v>(raw: Raw) -> Lent<'v, Self> {
            // SAFETY: `new` asks what `view` does.
            unsafe { Lent::new(raw) }
        }

        #[inline(always)]
        unsafe fn view_in_place<'v>(&self, lasting: bool) -> Lent<'v, Self> {
            // SAFETY: `of` asks what `view_in_place` does.
            unsafe { Lent::of(self, lasting) }
        }
    };
}

// SAFETY: the value is its pointer. The view is of the `Pin`, since that of an `Rc` would give away an
// owner that is not pinned.
unsafe impl<P: Payload + Deref> Payload for Pin<P> {
    const SHAPE: Shape = if P::SHAPE.is_pointer() && P::SHAPE.nonzero {
        P::SHAPE.lent::<Self>(Lent::<Self>::FITS)
    } else {
        Shape::unfit_type::<Self>()
    };
    const STAND_IN: *const u8 = P::STAND_IN;
    view_lent!();

    #[inline(always)]
    fn to_raw(&self) -> Raw {
        // SAFETY: the docs of `Pin` guarantee that it has the layout of `P`, and `to_raw` changes nothing.
        unsafe { &*core::ptr::from_ref(self).cast::<P>() }.to_raw()
    }

    #[inline(always)]
    unsafe fn from_raw(raw: Raw) -> Self {
        // SAFETY: the `Raw` is that of a `P`.
        let pointer = unsafe { P::from_raw(raw) };
        // SAFETY: this very pointer was pinned, since the shape of a pointer accepts no bits.
        unsafe { Pin::new_unchecked(pointer) }
    }
}

/// `Both<A, Both<B, C>>` for the fields of `(A, B, C)`.
macro_rules! codec {
    ($last:ident) => { Field<$last, BORROWED> };
    ($first:ident $($rest:ident)+) => { Both<Field<$first, BORROWED>, codec!($($rest)+)> };
}

/// `(a, (b, c))`, as a pattern or an expression.
macro_rules! nest {
    ($last:ident) => { $last };
    ($first:ident $($rest:ident)+) => { ($first, nest!($($rest)+)) };
}

macro_rules! tuple {
    ($($T:ident $field:ident)+) => {
        // SAFETY: the value is its fields, each of which meets the contract.
        unsafe impl<$($T: Payload),+> Payload for ($($T,)+) {
            const SHAPE: Shape = {
                let fields = <codec!($($T)+)>::SHAPE;
                Shape { copy: fields.copy, builtin: fields.builtin, ..fields.lent::<Self>(Lent::<Self>::FITS) }
            };
            const STAND_IN: *const u8 = <codec!($($T)+)>::STAND_IN;
            view_lent!();

            #[inline(always)]
            fn to_raw(&self) -> Raw {
                super::derived::raw_or_raise(self.try_to_raw(), "tuple")
            }

            #[inline(always)]
            fn try_to_raw(&self) -> Result<Raw, Misfit> {
                let ($($field,)+) = self;
                $(let $field: *const $T = $field;)+
                // SAFETY: the pointers are to live fields, each of which is a payload.
                unsafe { <codec!($($T)+)>::to_raw(nest!($($field)+)) }
            }

            #[inline(always)]
            unsafe fn from_raw(raw: Raw) -> Self {
                // SAFETY: the `Raw` and the shape are the codec's.
                let nest!($($field)+) = unsafe { <codec!($($T)+)>::from_raw(raw) };
                ($($field,)+)
            }

            #[inline(always)]
            fn put<S: Sink, P: Position>(&self, sink: S) -> Result<S::Output, Misfit> {
                let ($($field,)+) = self;
                $(let $field: *const $T = $field;)+
                // SAFETY: the pointers are to live fields, each of which is a payload.
                unsafe { <codec!($($T)+)>::put::<S, P>(nest!($($field)+), sink) }
            }

            #[inline(always)]
            unsafe fn get<S: Source, P: Position>(source: S) -> Self {
                // SAFETY: the parts are the codec's.
                let nest!($($field)+) = unsafe { <codec!($($T)+)>::get::<S, P>(source) };
                ($($field,)+)
            }
        }
    };
}

tuple!(A a B b);
tuple!(A a B b C c);
tuple!(A a B b C c D d);
