//! What the derive tells the word about an enum.

use super::image::Image;
use crate::layout::{Layout, Variant};
use crate::payload::Raw;
use crate::payload::codec::Codec;
use crate::shape::Sharing;

/// An enum that has a packed form.
///
/// # Safety
///
/// - `LAYOUT` was planned for this enum without a fault, from the shapes of its cases' codecs.
///   A variant that is spilled whole needs no shape.
/// - `Holder` is `Niche` if the plan has a niche and `Plain` if not, inside `Owning<Self, _>`
///   unless the plan is `copy`, and inside `Invariant<_, Self>` if the enum has type parameters.
/// - If a variant is `thread_safe`, or the plan has a wide handle, the holder is
///   inside `Holding<_, M>` too, where `M` has `SharedByClones` of those fields, and the handle.
/// - If a variant has `share` and the holder is not `Invariant`, the enum is `Clone` for all its lifetimes or for
///   none, and likewise `Send + Sync`.
/// - `visit`, `open` and `wide_number` do as they say, and the enum has no `Drop` impl.
pub unsafe trait Schema: Sized {
    type Holder;

    const LAYOUT: &'static Layout;

    /// Calls `arms.arm::<C>()`, where `C` is the case of `variant`.
    ///
    /// # Safety
    ///
    /// The enum has that many variants, and `arms` may be told this one.
    unsafe fn visit<A: Arms<Self>>(variant: usize, arms: A) -> A::Output;

    /// Calls `opener.open::<C>(value, place)`, where `C` is the case of `value` and `place`
    /// points at its fields.
    fn open<O: Opener<Self>>(value: &Self, opener: O) -> O::Output;

    /// The number behind a wide handle.
    ///
    /// # Safety
    ///
    /// `raw` is that of a handle of the type whose shape the plan has.
    unsafe fn wide_number(_raw: Raw) -> u64 {
        unreachable!("the enum has no `wide`")
    }
}

/// One variant of the enum `E`, and its types. The derive declares a private marker type for each,
/// since an impl on the enum could not name a payload that is less public than the enum.
///
/// # Safety
///
/// The value of `Codec` is the variant's fields, and the class of each is true of it. Unless the variant
/// is spilled whole, the planner was given its shape. `IMAGE` and each function are as they say.
pub unsafe trait Case<E> {
    type Codec: Codec;

    /// The place of the variant in the enum.
    const INDEX: usize;

    /// The variant's image, if its field may be a `Box`.
    const IMAGE: Image<E> = Image::NONE;

    /// The variant's constructor. A variant that is always spilled whole has none unless it is cloned
    /// by field, so that the compiler can still warn that the user never constructs it.
    fn build(_fields: Fields<Self, E>) -> E {
        unreachable!("a spilled variant is moved as a whole")
    }

    /// Points at the fields, if `value` is of this variant. Needed only if it may be spilled whole or nested.
    #[inline(always)]
    fn place(_value: &E) -> Option<PlaceOf<Self, E>> {
        None
    }

    /// Whether both values are of this variant, and hold one and the same shareable pointer.
    #[inline(always)]
    fn is_same_handle(_a: &E, _b: &E) -> bool {
        false
    }
}

/// The fields of a case, nested in pairs.
pub type Fields<C, E> = <<C as Case<E>>::Codec as Codec>::Value;
/// Pointers to the fields of a case.
pub type PlaceOf<C, E> = <<C as Case<E>>::Codec as Codec>::Place;
/// Views of the fields of a case.
pub type ViewOf<'a, C, E> = <<C as Case<E>>::Codec as Codec>::View<'a>;

/// The arms of a `match` on the variant of a word.
pub trait Arms<E> {
    type Output;

    /// # Safety
    ///
    /// The word that `self` has is of the variant `C`.
    unsafe fn arm<C: Case<E>>(self) -> Self::Output;
}

/// Code that needs the types of an enum value's variant.
pub trait Opener<E> {
    type Output;

    /// # Safety
    ///
    /// `value` is of the variant `C`, and `place` points at its fields.
    unsafe fn open<C: Case<E>>(self, value: &E, place: PlaceOf<C, E>) -> Self::Output;
}

/// One variant of an enum, as a type, so that all that the plan says of it is constant.
pub(super) trait VariantOf {
    type Enum: Schema;

    const INDEX: usize;
    const PLAN: &'static Variant = &Self::Enum::LAYOUT.variants[Self::INDEX];
    /// Whether some word of the variant has something to drop.
    const CAN_OWN: bool = Self::PLAN.has_cell() || Self::PLAN.shape.owns;
    /// The index of the enum's own variant: this one, or the one that it is a part of.
    const OUTER: usize = Self::PLAN.outer;
    const IS_NESTED: bool = Self::PLAN.is_nested();
    const IS_FLOAT: bool = matches!(Self::Enum::LAYOUT.float, Some(float) if float == Self::INDEX);
}

/// Neighbouring parts of one variant, as a type. There is at least one.
pub(super) trait Span {
    type Enum: Schema;

    /// From the first, to before the second.
    const RANGE: (usize, usize);
    const START: usize = Self::RANGE.0;
    const END: usize = Self::RANGE.1;
    const LEN: usize = Self::END - Self::START;
    const HAS_FLOAT: bool =
        matches!(Self::Enum::LAYOUT.float, Some(at) if Self::START <= at && at < Self::END);
    /// The last that is not the float, if there are several.
    const LAST_TAGGED: usize = match Self::Enum::LAYOUT.float {
        Some(float) if float + 1 == Self::END && Self::LEN > 1 => Self::END - 2,
        _ => Self::END.saturating_sub(1),
    };
    const HAS_WHOLE: bool = any_part!(Self, |part| part.is_whole());
    const HAS_BOX: bool = any_part!(Self, |part| part.shape.unique);
    const HAS_SHARED: bool = any_part!(Self, |part| !matches!(part.share, Sharing::None));
}

macro_rules! any_part {
    ($Span:ident, |$part:ident| $test:expr) => {{
        let mut any = false;
        each!(i in $Span::START, $Span::END => {
            let $part = &$Span::Enum::LAYOUT.variants[i];
            any |= $test;
        });
        any
    }};
}
use any_part;

/// All parts of a variant.
impl<V: VariantOf> Span for V {
    type Enum = V::Enum;

    const RANGE: (usize, usize) = V::PLAN.parts;
}

/// Part `N` of the span `R`, or its last if it has fewer.
pub(super) struct Nth<R, const N: usize>(R);

impl<R: Span, const N: usize> VariantOf for Nth<R, N> {
    type Enum = R::Enum;

    const INDEX: usize = if N < R::LEN { R::START + N } else { R::END.saturating_sub(1) };
}

/// The variant of the case `C`.
pub(super) struct Of<E, C>(E, C);

impl<E: Schema, C: Case<E>> VariantOf for Of<E, C> {
    type Enum = E;

    const INDEX: usize = C::INDEX;
}

/// The float variant. In an enum without one this is variant 0, and must not be used.
pub(super) struct Float<E>(E);

impl<E: Schema> VariantOf for Float<E> {
    type Enum = E;

    const INDEX: usize = if let Some(float) = E::LAYOUT.float { float } else { 0 };
}

// Generated constants call the next two. The compiler evaluates and validates every constant that
// the user's crate names, even in `cargo check`, but not those that a called function names.

/// The layout.
#[must_use]
pub const fn layout<E: Schema>() -> Layout {
    *E::LAYOUT
}

/// A generated `_TAG`, `_MASK` or `_PAYLOAD`.
#[must_use]
pub const fn constant<E: Schema>(variant: usize, which: usize) -> u64 {
    E::LAYOUT.constant(variant, which)
}
