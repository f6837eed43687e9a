//! The types that fit beside a tag, and how each becomes bits.

#[allow(missing_docs, reason = "only generated code sees the rest")]
pub(crate) mod adapter;
#[allow(missing_docs, reason = "only generated code sees it")]
pub(crate) mod codec;
#[cfg(feature = "alloc")]
pub(crate) mod counted;
pub(crate) mod derived;
mod field;
mod function;
#[cfg(feature = "alloc")]
mod inhabited;
pub(crate) mod lent;
pub(crate) mod narrowed;
pub(crate) mod option;
#[allow(missing_docs, reason = "only generated code sees it")]
pub(crate) mod parts;
#[allow(missing_docs, reason = "only generated code sees it")]
pub(crate) mod place;
mod pointer;
#[allow(missing_docs, reason = "only generated code sees it")]
pub(crate) mod probe;
pub(crate) mod scalar;
mod text;
mod wrappers;

pub use adapter::{Adapter, Convert};
pub use lent::Lent;
use parts::{Position, Sink, Source};

use crate::error::Misfit;
use crate::shape::Shape;

/// A type that can be stored in a packed value without `spill`.
///
/// The crate implements it for scalars, thin pointers and inline text, and
/// [`#[derive(Payload)]`](macro@crate::Payload) does so for structs and enums of those. Implement it by
/// hand only for a handle whose insides the derive cannot use. For another crate's type, see [`Convert`].
/// The manual's reference has an example.
///
/// A handle that is not `Copy` has `type View<'a> = Lent<'a, Self>`, made by [`Lent::new`]. Its
/// destructor, if it has one, runs when the packed value is dropped.
///
/// # Safety
///
/// 1. `to_raw` returns what `SHAPE` describes, and changes nothing: the packed value takes over
///    by forgetting `self` afterwards.
/// 2. `from_raw` gives back the value that `to_raw` saw, changes nothing either, and does not
///    panic. It may be called many times for one value; all results but one are only borrowed and
///    then forgotten.
/// 3. Such borrowed copies are harmless: the type has no `Cell`, `Box` or `&mut` among its own
///    bytes. Behind its pointer it may have anything.
/// 4. A view allows no more than `&'a Self` would, and like that is valid for any shorter lifetime.
///
/// `SHAPE` is built from [`Shape::pointer`] or [`Shape::opaque`]. The shape of another payload also
/// says whether that is `Copy` or a `Box`, and that anyone may make a scalar or a null pointer of it, so
/// it serves only for a type of which the same is true. The trait's hidden items keep their defaults.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a payload",
    label = "this does not fit beside a tag",
    note = "if `{Self}` is your own type, add `#[derive(Payload)]` to it; if it is another crate's handle, give its field an adapter with `#[nanbox(with = …)]`",
    note = "or else add `#[nanbox(spill)]` to the variant, which allocates for each value and rules out `copy`"
)]
pub unsafe trait Payload: Sized {
    /// The width, sign and alignment of the payload.
    const SHAPE: Shape;

    /// What matching on a packed value shows of this payload. A type that is known to be `Copy`
    /// is shown by value whatever this says.
    type View<'a>: Copy
    where
        Self: 'a;

    /// The value's bits or pointer.
    ///
    /// # Panics
    ///
    /// For a derived type, if a field is outside its `bits`, or if it is or holds an enum with fields.
    fn to_raw(&self) -> Raw;

    /// Rebuilds the value.
    ///
    /// # Safety
    ///
    /// `raw` came from `to_raw` of a value that was then forgotten, or `SHAPE` accepts it. For
    /// a raw pointer or an `Option` of a pointer, it may also be null.
    unsafe fn from_raw(raw: Raw) -> Self;

    /// Borrows the value.
    ///
    /// # Safety
    ///
    /// As for `from_raw`, except that the value may be borrowed rather than forgotten. It is neither
    /// changed nor dropped during `'a`. For the
    /// crate's inline text types, `raw` also points at the bytes of the text.
    unsafe fn view<'a>(raw: Raw) -> Self::View<'a>
    where
        Self: 'a;

    /// As `to_raw`, for a derived type whose fields have `bits` and so may be out of range.
    #[doc(hidden)]
    #[inline(always)]
    fn try_to_raw(&self) -> Result<Raw, Misfit> {
        Ok(self.to_raw())
    }

    /// Tells `sink` which part the value is. Its parts are numbered from `P`.
    #[doc(hidden)]
    #[inline(always)]
    fn put<S: Sink, P: Position>(&self, sink: S) -> Result<S::Output, Misfit> {
        sink.inline::<P>(self.try_to_raw()?, core::ptr::from_ref(self).cast())
    }

    /// Undoes `put`.
    ///
    /// # Safety
    ///
    /// `source` has one of the type's parts that is not on the heap, with a `Raw` as `from_raw` asks.
    #[doc(hidden)]
    #[inline(always)]
    unsafe fn get<S: Source, P: Position>(source: S) -> Self {
        // SAFETY: the type has only this part.
        let raw = unsafe { source.raw::<P>() };
        // SAFETY: the caller vouches for the `Raw`.
        unsafe { Self::from_raw(raw) }
    }

    /// Views a value that is not in a word. The view points at the value itself only if that is `lasting`.
    ///
    /// # Safety
    ///
    /// If `lasting`, the value may be borrowed for `'a`. If not, it is a borrowed copy of one that may be, and
    /// none of its parts is on the heap. The type is no inline text.
    #[doc(hidden)]
    #[inline(always)]
    unsafe fn view_in_place<'a>(&self, _lasting: bool) -> Self::View<'a>
    where
        Self: 'a,
    {
        // SAFETY: the `Raw` is that of a value which is neither changed nor dropped during `'a`.
        unsafe { Self::view(self.to_raw()) }
    }

    /// For a `Box` in disguise: memory of the pointee's size and alignment that no value uses. Null
    /// if the pointee has no values.
    #[doc(hidden)]
    const STAND_IN: *const u8 = core::ptr::null();

    /// Whether the bytes of a value are those of its `Raw`: the pointer, or the number cut to the
    /// size of the type. A view of many variants can then be made without asking which it is.
    #[doc(hidden)]
    const VALUE_IS_RAW: bool = false;

    /// The same, for the bytes of a `View`.
    #[doc(hidden)]
    const VIEW_IS_RAW: bool = false;

    /// As `VALUE_IS_RAW`, for `constant!` alone, so that the answer may take long to find.
    #[doc(hidden)]
    const BYTES_ARE_NUMBER: bool = Self::VALUE_IS_RAW;
}

/// The body of `to_raw` and `from_raw` for a nested enum, which the word never calls.
///
/// # Panics
///
/// Always.
#[cold]
pub fn several_parts() -> ! {
    panic!("an enum with fields has no `Raw`, since its variants take their tags from the packed type")
}

/// A payload that can lend its pointee mutably, which gives its variant an `as_…_mut` method.
///
/// A `Box` always can; an `Rc` or `Arc` can while no other pointer shares its allocation.
///
/// # Safety
///
/// `get_mut` returns a reference only if nothing else can reach the pointee.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not own a pointee that it could lend mutably",
    note = "use `with_mut` to change the value"
)]
pub unsafe trait Unique: Payload {
    /// The pointee.
    type Target;

    /// Borrows the pointee mutably.
    ///
    /// # Safety
    ///
    /// As for [`Payload::from_raw`], and the caller has exclusive use of the value during `'a`.
    unsafe fn get_mut<'a>(raw: Raw) -> Option<&'a mut Self::Target>;
}

/// A payload on its way into or out of a word: a number, or a pointer with its provenance.
#[derive(Clone, Copy, Debug)]
pub struct Raw {
    pub(crate) bits: u64,
    pub(crate) ptr: *mut u8,
}

impl Raw {
    /// Holds a number.
    #[inline(always)]
    #[must_use]
    pub const fn from_bits(bits: u64) -> Self {
        Self { bits, ptr: core::ptr::null_mut() }
    }

    /// Holds a pointer.
    #[inline(always)]
    #[must_use]
    pub fn from_ptr<T>(ptr: *const T) -> Self {
        Self { bits: ptr.addr() as u64, ptr: ptr.cast_mut().cast() }
    }

    /// The number, or the pointer's address.
    #[inline(always)]
    #[must_use]
    pub const fn bits(self) -> u64 {
        self.bits
    }

    /// The pointer.
    #[inline(always)]
    #[must_use]
    pub const fn ptr<T>(self) -> *mut T {
        self.ptr.cast()
    }
}

/// The items of a `Payload` impl that show a `Copy` type by value.
macro_rules! view_by_value {
    () => {
        const VIEW_IS_RAW: bool = <Self as $crate::Payload>::VALUE_IS_RAW;

        type View<'v>
            = Self
        where
            Self: 'v;

        #[inline(always)]
        unsafe fn view<'v>(raw: $crate::Raw) -> Self::View<'v>
        where
            Self: 'v,
        {
            // SAFETY: `view` asks all that `from_raw` does, and a `Copy` value may exist twice.
            unsafe { <Self as $crate::Payload>::from_raw(raw) }
        }
    };
}
pub(crate) use view_by_value;
