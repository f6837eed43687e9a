//! `Option` as a payload.

use super::parts::{Position, Sink, Source, Within};
use super::{Payload, Raw};
use crate::error::Misfit;
use crate::num::ones;
use crate::shape::{FieldSpec, Repr, Shape, VariantSpec};

/// How `None` is told from `Some`.
#[derive(Clone, Copy)]
enum Absence {
    /// It is zero, which the payload never is.
    Zero,
    /// The lowest bit is set for `Some`, and the payload lies above it.
    Flag,
    /// It has a tag of its own, as in any nested enum.
    Tag,
}

impl Absence {
    const fn of(shape: &Shape) -> Self {
        match shape.repr {
            _ if shape.nonzero => Self::Zero,
            Repr::Float | Repr::Pointer { .. } | Repr::Variants(_) => Self::Tag,
            _ => Self::Flag,
        }
    }
}

/// The `Raw` of what a `Some` holds.
#[inline(always)]
fn inside<P: Payload>(raw: Raw) -> Option<Raw> {
    match const { Absence::of(&P::SHAPE) } {
        Absence::Zero => (raw.bits != 0).then_some(raw),
        Absence::Flag => (raw.bits & 1 != 0).then_some(Raw::from_bits(P::SHAPE.value(raw.bits >> 1))),
        Absence::Tag => super::several_parts(),
    }
}

// SAFETY: `None` is zero or a part of its own, and `P` is never that. The rest is `P`'s own contract.
unsafe impl<P: Payload> Payload for Option<P> {
    const SHAPE: Shape = match Absence::of(&P::SHAPE) {
        _ if matches!(P::SHAPE.repr, Repr::Unfit(_)) => Shape { optional: true, drops: false, ..P::SHAPE },
        // A view of text needs it to begin at a byte.
        _ if P::SHAPE.in_word => Shape { optional: true, in_word: true, ..Shape::unfit_type::<Self>() },
        Absence::Zero => Shape {
            nonzero: false,
            optional: true,
            drops: false,
            builtin: P::SHAPE.builtin || P::SHAPE.is_pointer(),
            ..P::SHAPE.of::<Self>()
        },
        Absence::Flag => Shape::flagged(&[bool::SHAPE, P::SHAPE]).of::<Self>(),
        Absence::Tag => {
            const ONLY: &[FieldSpec] = &[FieldSpec::new("", "_", None)];
            let variants = const {
                &[
                    VariantSpec { owner: "Option", name: "None", ..VariantSpec::BLANK },
                    VariantSpec { owner: "Option", ..VariantSpec::new("Some", P::SHAPE.of::<P>(), ONLY) },
                ]
            };
            Shape { copy: P::SHAPE.copy, unlendable: P::SHAPE.unlendable, ..Shape::variants(variants) }
        }
    };
    const STAND_IN: *const u8 = P::STAND_IN;

    type View<'a>
        = Option<P::View<'a>>
    where
        Self: 'a;

    #[inline(always)]
    fn to_raw(&self) -> Raw {
        super::derived::raw_or_raise(self.try_to_raw(), "Option")
    }

    #[inline(always)]
    fn try_to_raw(&self) -> Result<Raw, Misfit> {
        match (const { Absence::of(&P::SHAPE) }, self) {
            (Absence::Tag, _) => super::derived::no_raw(),
            (_, None) => Ok(Raw::from_bits(0)),
            (Absence::Zero, Some(value)) => value.try_to_raw(),
            (Absence::Flag, Some(value)) => {
                Ok(Raw::from_bits((value.try_to_raw()?.bits & const { ones(P::SHAPE.bits) }) << 1 | 1))
            }
        }
    }

    #[inline(always)]
    unsafe fn from_raw(raw: Raw) -> Self {
        // SAFETY: what is inside came from a `P`, or is accepted by its shape.
        inside::<P>(raw).map(|raw| unsafe { P::from_raw(raw) })
    }

    #[inline(always)]
    unsafe fn view<'a>(raw: Raw) -> Self::View<'a>
    where
        Self: 'a,
    {
        // SAFETY: what is inside came from a `P`, which the caller keeps alive.
        inside::<P>(raw).map(|raw| unsafe { P::view(raw) })
    }

    #[inline(always)]
    unsafe fn view_in_place<'a>(&self, lasting: bool) -> Self::View<'a>
    where
        Self: 'a,
    {
        // SAFETY: what the caller promises of the `Option` holds of its content.
        self.as_ref().map(|value| unsafe { value.view_in_place(lasting) })
    }

    #[inline(always)]
    fn put<S: Sink, At: Position>(&self, sink: S) -> Result<S::Output, Misfit> {
        match (const { Absence::of(&P::SHAPE) }, self) {
            (Absence::Tag, Some(value)) => value.put::<S, Within<At, Self, 1>>(sink),
            (Absence::Tag, None) => sink.inline::<At>(Raw::from_bits(0), core::ptr::null()),
            _ => sink.inline::<At>(self.try_to_raw()?, core::ptr::from_ref(self).cast()),
        }
    }

    #[inline(always)]
    unsafe fn get<S: Source, At: Position>(source: S) -> Self {
        if const { !matches!(Absence::of(&P::SHAPE), Absence::Tag) } {
            // SAFETY: this is the only part.
            let raw = unsafe { source.raw::<At>() };
            // SAFETY: the caller has the `Raw` that `put` gave, or one that the shape accepts.
            return unsafe { Self::from_raw(raw) };
        }
        // SAFETY: every part but the first is one of `P`'s, at the position that `put` gave.
        (source.index() != At::INDEX).then(|| unsafe { P::get::<S, Within<At, Self, 1>>(source) })
    }
}

/// The shape of an `Option` of an aligned pointer to `T`, for an adapter.
#[must_use]
pub const fn optional_pointer<T>() -> Shape {
    Shape { optional: true, builtin: true, ..Shape::pointer::<T>().aligned() }
}
