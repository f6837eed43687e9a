//! Payloads that are only bits: numbers, `bool`, `char`, `Ordering` and types of no size.

use core::cmp::Ordering;
use core::convert::Infallible;
use core::marker::PhantomData;
use core::mem::transmute_copy;
use core::num::NonZero;

use super::{Payload, Raw, view_by_value};
use crate::num::extend;
use crate::shape::{Repr, Shape};

/// A built-in scalar, whose bits a `const fn` can read without calling a trait method.
///
/// # Safety
///
/// The type has 1, 2, 4 or 8 bytes and no padding, and `to_raw` returns those bytes, extended.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has the name of a primitive type but is another type",
    note = "give the type another name, or write a path to it such as `self::f64`"
)]
pub unsafe trait Primitive: Payload + Copy {}

/// `Payload::to_raw` for constants.
#[inline(always)]
pub(crate) const fn bits_of<T: Primitive>(value: T) -> u64 {
    #[repr(C)]
    union Bytes<T: Copy> {
        value: T,
        word: u64,
    }
    let mut bytes = Bytes { word: 0 };
    bytes.value = value;
    // SAFETY: a `Primitive` has no padding, and the bytes after it are still zero.
    let word = unsafe { bytes.word };
    // With the value at the top of the word, shifting it back down extends it.
    let spare = const { 64 - 8 * size_of::<T>() };
    let top = if cfg!(target_endian = "big") { word } else { word << spare };
    if const { T::SHAPE.signed } { (top as i64 >> spare) as u64 } else { top >> spare }
}

/// The bytes of `value` as a number with the sign of its shape, or zero unless there are 1, 2, 4 or 8.
///
/// # Safety
///
/// They are initialised, and no part of a pointer.
#[expect(clippy::multiple_unsafe_ops_per_block, reason = "one argument covers the read at each size")]
pub(crate) const unsafe fn read_number<T: Payload>(value: &T) -> u64 {
    // SAFETY: each arm reads as many bytes as there are, and the caller vouches for those.
    let bytes = unsafe {
        match size_of::<T>() {
            1 => transmute_copy::<T, u8>(value) as u64,
            2 => transmute_copy::<T, u16>(value) as u64,
            4 => transmute_copy::<T, u32>(value) as u64,
            8 => transmute_copy::<T, u64>(value),
            _ => return 0,
        }
    };
    extend(bytes, 8 * size_of::<T>() as u32, T::SHAPE.signed)
}

/// An integer type that an attribute's number may have.
#[diagnostic::on_unimplemented(message = "expected an integer, found `{Self}`", label = "this counts bits")]
pub trait Integer: Primitive {}

/// The value of an attribute such as `bits = N`, whichever integer type `N` has.
pub const fn count<T: Integer>(value: T) -> i128 {
    if T::SHAPE.signed { bits_of(value) as i64 as i128 } else { bits_of(value) as i128 }
}

macro_rules! primitive {
    ($ty:ty, $shape:expr, |$bits:ident| $from:expr) => {
        // SAFETY: the value is its bits, and `from_raw` undoes `to_raw`.
        unsafe impl Payload for $ty {
            const SHAPE: Shape = $shape;
            const VALUE_IS_RAW: bool = true;
            view_by_value!();

            #[inline(always)]
            fn to_raw(&self) -> Raw {
                Raw::from_bits(bits_of(*self))
            }

            #[inline(always)]
            unsafe fn from_raw(raw: Raw) -> Self {
                let $bits = raw.bits;
                $from
            }
        }

        // SAFETY: a built-in scalar of at most 8 bytes, and `to_raw` is `bits_of`.
        unsafe impl Primitive for $ty {}
    };
}

macro_rules! integers {
    ($($ty:ty)*) => {$(
        primitive!($ty, Shape::integer(<$ty>::BITS, <$ty>::MIN != 0), |bits| bits as $ty);
        primitive!(NonZero<$ty>, <$ty as Payload>::SHAPE.nonzero(), |bits| {
            // SAFETY: the bits came from a `NonZero`, or from a shape that refuses zero.
            unsafe { NonZero::new_unchecked(bits as $ty) }
        });
        impl Integer for $ty {}
    )*};
}

integers!(u8 u16 u32 u64 usize i8 i16 i32 i64 isize);
primitive!(bool, Shape::scalar(Repr::Bool, 1), |bits| bits != 0);
primitive!(f32, Shape::scalar(Repr::F32, 32), |bits| f32::from_bits(bits as u32));
primitive!(f64, Shape::scalar(Repr::Float, 64), |bits| f64::from_bits(bits));
primitive!(char, Shape::scalar(Repr::Char, 21), |bits| {
    // SAFETY: the bits came from a `char`, or passed the shape's `char::from_u32`.
    unsafe { char::from_u32_unchecked(bits as u32) }
});

macro_rules! empty {
    ([$($generics:tt)*] $ty:ty = $value:expr) => {
        // SAFETY: the type has one value, which takes no bits.
        unsafe impl<$($generics)*> Payload for $ty {
            const SHAPE: Shape = Shape::UNIT;
            const VALUE_IS_RAW: bool = true;
            view_by_value!();

            #[inline(always)]
            fn to_raw(&self) -> Raw {
                Raw::from_bits(0)
            }

            #[inline(always)]
            unsafe fn from_raw(_: Raw) -> Self {
                $value
            }
        }
    };
}

empty!([]() = {});
empty!([T: ?Sized] PhantomData<T> = PhantomData);

// SAFETY: the value is its discriminant, and the shape accepts no other number.
unsafe impl Payload for Ordering {
    const SHAPE: Shape =
        Shape { signed: true, ..Shape::scalar(Repr::Enum(&[("Less", -1), ("Equal", 0), ("Greater", 1)]), 2) };
    const BYTES_ARE_NUMBER: bool = true;
    view_by_value!();

    #[inline(always)]
    fn to_raw(&self) -> Raw {
        Raw::from_bits(*self as i64 as u64)
    }

    #[inline(always)]
    unsafe fn from_raw(raw: Raw) -> Self {
        (raw.bits as i64).cmp(&0)
    }
}

// SAFETY: the type has no values, and the shape accepts none.
unsafe impl Payload for Infallible {
    const SHAPE: Shape = Shape::scalar(Repr::Enum(&[]), 0);
    view_by_value!();

    fn to_raw(&self) -> Raw {
        match *self {}
    }

    unsafe fn from_raw(_: Raw) -> Self {
        unreachable!("no word holds a type without values")
    }
}
