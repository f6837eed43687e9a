//! How a payload with several [parts](crate::shape) gets into a word and out of it.
//!
//! A nested enum does not know its tags, and the word does not know its variants. So the payload finds the
//! part, and names it to the word as a type. All that the plan says of that part is then constant.

use core::marker::PhantomData;

use super::codec::Codec;
use super::{Payload, Raw};
use crate::error::Misfit;

/// The number of a part.
pub trait Position {
    const INDEX: usize;
}

/// Part zero.
pub struct First;

impl Position for First {
    const INDEX: usize = 0;
}

/// The first part of one variant of the enum `T`, whose own parts begin at `P`.
pub struct Within<P, T, const VARIANT: usize>(PhantomData<(P, T)>);

impl<P: Position, T: Payload, const VARIANT: usize> Position for Within<P, T, VARIANT> {
    const INDEX: usize = P::INDEX + T::SHAPE.first_part(VARIANT);
}

/// The part after those of the codec `C`, which begin at `P`.
pub struct After<P, C>(PhantomData<(P, C)>);

impl<P: Position, C: Codec> Position for After<P, C> {
    const INDEX: usize = P::INDEX + C::SHAPE.parts;
}

/// Is told which part a value is.
pub trait Sink: Copy {
    type Output;

    /// The value is the part `P`, with this `raw`. If that is the pointer of a `Box`, `field` is where
    /// the `Box` lies.
    ///
    /// # Errors
    ///
    /// If `raw` does not fit.
    fn inline<P: Position>(self, raw: Raw, field: *const u8) -> Result<Self::Output, Misfit>;

    /// The value is the part `P`, which lives on the heap.
    fn spilled<P: Position>(self) -> Self::Output;
}

/// Has one part of a value.
pub trait Source: Copy {
    /// Which part.
    fn index(self) -> usize;

    /// # Safety
    ///
    /// `P` is that part, and this is the only call.
    unsafe fn raw<P: Position>(self) -> Raw;
}

/// Whether `source` has one of the parts of the codec `C`, which begin at `P`.
#[inline(always)]
pub fn has_part<P: Position, C: Codec>(source: impl Source) -> bool {
    source.index().wrapping_sub(P::INDEX) < C::SHAPE.parts
}
