//! What the derive tells the word about an enum.

use core::marker::PhantomData;

use super::{Encoded, Encoder, Image};
use crate::error::Misfit;
use crate::layout::{Layout, Tree, grow};
use crate::payload::codec::Codec;
use crate::{Raw, Shape};

/// An enum that has a packed form.
///
/// Everywhere in this module, a pair of `I` and `C` must be the index of a variant and *its
/// codec*: [`Whole`] if [`is_whole`], and else the one whose shape the planner was given.
///
/// # Safety
///
/// - `LAYOUT` was planned for this enum without a fault, and `TREE` was grown from it.
/// - `Holder` is `Niche` if the plan has a niche and `Plain` if not, inside `Owning<Self, _>`
///   unless the plan is `copy`, and inside `Invariant<_, Self>` if the enum has type parameters.
/// - `visit` and `encode` do as they say, and the enum has no `Drop` impl.
pub unsafe trait Schema: Sized {
    type Holder;

    const LAYOUT: &'static Layout;
    const TREE: &'static Tree<'static>;

    /// Calls the visitor's method for this variant, with the variant's constructor.
    ///
    /// # Safety
    ///
    /// The enum has that many variants, and the visitor's word is of this one.
    unsafe fn visit<V: Visitor<Self>>(variant: usize, visitor: V) -> V::Output;

    /// Calls the encoder's method for the variant of `value`, with its fields.
    fn encode(value: &Self, encoder: Encoder<Self>) -> Encoded;

    /// As a method of the enum, this is left for LLVM's own inliner: see the `inlining` module.
    #[inline]
    fn call_late<R>(function: fn(&Self, &Self) -> R, a: &Self, b: &Self, a_again: *const Self) -> R {
        super::inlining::call_late(function, a, b, a_again)
    }
}

/// Code that needs a variant's types, for a word whose variant is known only at run time.
pub trait Visitor<E>: Sized {
    type Output;

    /// # Safety
    ///
    /// The visitor's word is that of `value`, which has no fields.
    unsafe fn unit(self, value: E) -> Self::Output;

    /// # Safety
    ///
    /// The visitor's word is of variant `I`, which has the codec `C` and is made by `build`. If the
    /// payload may be a `Box`, the caller is `boxed`.
    unsafe fn fields<const I: usize, C: Codec>(self, build: impl Fn(C::Value) -> E) -> Self::Output;

    /// # Safety
    ///
    /// As for `fields`, and `image` is this variant's if its payload is a `Box`.
    #[inline(always)]
    unsafe fn boxed<const I: usize, C: Codec>(
        self,
        build: impl Fn(C::Value) -> E,
        _image: Image<E>,
    ) -> Self::Output {
        // SAFETY: the same promise. A visitor that must not make a `Box` overrides this method.
        unsafe { self.fields::<I, C>(build) }
    }
}

/// Whether variant `I` is on the heap as a whole `E`.
#[inline(always)]
#[must_use]
pub const fn is_whole<E: Schema, const I: usize>() -> bool {
    const { E::LAYOUT.variants[I].is_whole() }
}

// Generated constants call the next three. The compiler evaluates and validates every constant
// that the user's crate names, even in `cargo check`, but not those that a called function names.

/// The layout.
#[must_use]
pub const fn layout<E: Schema>() -> Layout {
    *E::LAYOUT
}

/// The tree of an enum with `N` variants.
#[must_use]
pub const fn tree<E: Schema, const N: usize>() -> &'static Tree<'static> {
    const { &const { &grow::<N>(E::LAYOUT) }.tree() }
}

/// A generated `_TAG`, `_MASK` or `_PAYLOAD`.
#[must_use]
pub const fn constant<E: Schema>(variant: usize, which: usize) -> u64 {
    E::LAYOUT.constant(variant, which)
}

/// The codec of a variant that is on the heap as a whole `E`. Its `Raw` points at the cell.
pub struct Whole<E>(PhantomData<E>);

// SAFETY: the cell holds a live `E`. Only an owner calls `from_raw`, as the cell is given up.
unsafe impl<E> Codec for Whole<E> {
    type Value = E;
    type Place = *const E;
    type View<'a>
        = &'a E
    where
        E: 'a;

    const SHAPE: Shape = Shape::unfit_type::<E>();

    #[inline(always)]
    unsafe fn to_raw(place: *const E) -> Result<Raw, Misfit> {
        Ok(Raw::from_ptr(place))
    }

    #[inline(always)]
    unsafe fn from_raw(raw: Raw) -> E {
        // SAFETY: the caller owns the value in the cell, and gives it up.
        unsafe { raw.ptr::<E>().read() }
    }

    #[inline(always)]
    unsafe fn view<'a>(raw: Raw) -> Self::View<'a>
    where
        Self: 'a,
    {
        // SAFETY: the caller keeps the cell alive and unchanged during `'a`.
        unsafe { &*raw.ptr::<E>() }
    }

    #[inline(always)]
    fn place(value: &E) -> *const E {
        value
    }
}
