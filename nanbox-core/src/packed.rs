//! The trait of every packed type.

use core::mem::transmute_copy;
use core::ptr::{self, NonNull};

use crate::error::PackError;
use crate::layout::Layout;
use crate::word::{self, Guard, GuardMut, Schema, WordOf};

/// Every type that [`#[derive(NanBox)]`](crate::NanBox) makes. It serves generic code, and has the methods
/// that the type itself does not.
///
/// ```
/// use nanbox_core::{NanBox, Packed};
///
/// #[derive(NanBox)]
/// enum Value { Nil, Text(Box<String>) }
///
/// fn length(value: &PackedValue) -> Option<usize> {
///     match &*value.lend() {
///         Value::Nil => None,
///         Value::Text(text) => Some(text.len()),
///     }
/// }
///
/// let mut value = PackedValue::Nil;
/// *value.lend_mut() = Value::Text(Box::new("hello".into()));
/// assert_eq!(length(&value), Some(5));
/// ```
///
/// # Safety
///
/// Only the derive implements it. The type is a transparent wrapper of the word of `Enum`.
pub unsafe trait Packed: Sized {
    /// The enum that it packs.
    type Enum: Schema;
    /// The variants without their fields.
    type Kind: Copy + Ord + core::hash::Hash + core::fmt::Debug + 'static;
    /// The variants with their fields borrowed.
    type View<'a>: Copy
    where
        Self: 'a;

    /// Every kind, in the order of the enum.
    const KINDS: &'static [Self::Kind];
    /// The words of every variant.
    const LAYOUT: Layout = *<Self::Enum as Schema>::LAYOUT;

    /// Borrows the value, for a `match`.
    fn view(&self) -> Self::View<'_>;

    /// Which variant the value is.
    #[inline]
    fn kind(&self) -> Self::Kind {
        Self::KINDS[word::variant::<Self::Enum>(word_of(self))]
    }

    /// Which variant a value of the plain enum is.
    #[inline]
    fn kind_of(value: &Self::Enum) -> Self::Kind {
        Self::KINDS[word::variant_of(value)]
    }

    /// Packs a value.
    ///
    /// # Panics
    ///
    /// On a number outside its `bits`, or an address that does not fit.
    #[inline]
    #[track_caller]
    fn pack(value: Self::Enum) -> Self {
        wrap(word::pack(value))
    }

    /// Packs a value, without panicking.
    ///
    /// # Errors
    ///
    /// Where `pack` panics. The error gives the value back.
    #[inline]
    fn try_pack(value: Self::Enum) -> Result<Self, PackError<Self::Enum>> {
        word::try_pack(value).map(wrap)
    }

    /// Turns the value back into the enum.
    #[inline]
    fn unpack(self) -> Self::Enum {
        // SAFETY: the type is a transparent wrapper of the word, and is not dropped.
        word::unpack::<Self::Enum>(unsafe { transmute_copy(&core::mem::ManuallyDrop::new(self)) })
    }

    /// Runs the closure on the value as the enum. Nothing is cloned.
    #[inline]
    fn with<R>(&self, f: impl FnOnce(&Self::Enum) -> R) -> R {
        word::with(word_of(self), f)
    }

    /// Lets the closure change the value as the enum, and packs what it leaves, even if it panics.
    ///
    /// # Panics
    ///
    /// If what the closure leaves does not fit.
    #[inline]
    #[track_caller]
    fn with_mut<R>(&mut self, f: impl FnOnce(&mut Self::Enum) -> R) -> R {
        word::with_mut(word_of_mut(self), f)
    }

    /// As `with`, but without a closure, so that `?`, `return` and `continue` work in a `match` on the enum.
    #[inline]
    fn lend(&self) -> Guard<'_, Self::Enum> {
        Guard::new(word_of(self))
    }

    /// As `with_mut`, but without a closure. The value is packed again when the guard is dropped.
    #[inline]
    fn lend_mut(&mut self) -> GuardMut<'_, Self::Enum> {
        GuardMut::new(word_of_mut(self))
    }

    /// Whether both have the same word, except that the word's `f64` is compared as a float: `0.0` is `-0.0`,
    /// and a NaN is not itself. No impl of yours is called, and two spilled values are the same only in one cell.
    #[inline]
    fn is_identical(&self, other: &Self) -> bool {
        word::is_identical::<Self::Enum>(word_of(self), word_of(other))
    }

    /// The address that the value holds, if it is a pointer of any variant or a wide integer's handle, and
    /// is not null. A spilled value has none, though it may have pointers inside. That of `Weak::new()` dangles,
    /// as its `as_ptr()` does.
    #[inline]
    fn address(&self) -> Option<NonNull<()>> {
        NonNull::new(word::address::<Self::Enum>(word_of(self)).cast())
    }

    /// The word. Only pinned variants keep theirs from one build to the next.
    #[inline]
    fn to_bits(&self) -> u64 {
        word::to_bits::<Self::Enum>(word_of(self))
    }

    /// The value that has this word, if it is a float or a valid word of a variant that holds no pointer.
    #[inline]
    fn try_from_bits(word: u64) -> Option<Self> {
        word::try_from_bits::<Self::Enum>(word).map(wrap)
    }
}

/// Every view. A view does not shorten its lifetime by itself, as a reference does.
///
/// ```
/// use nanbox_core::{NanBox, Shorten};
///
/// #[derive(NanBox)]
/// enum Value { Nil, Text(Box<String>) }
///
/// fn any_text(a: ValueRef<'_>, b: ValueRef<'_>) -> usize {
///     match (a.shorten(), b.shorten()) {
///         (ValueRef::Text(text), _) | (_, ValueRef::Text(text)) => text.len(),
///         _ => 0,
///     }
/// }
///
/// assert_eq!(any_text(ValueRef::Nil, PackedValue::Text(Box::new("abc".into())).view()), 3);
/// ```
pub trait Shorten<'short> {
    /// The same view, for the lifetime `'short`.
    type Short;

    /// Gives the view the shorter lifetime.
    fn shorten(self) -> Self::Short;
}

#[inline(always)]
fn word_of<P: Packed>(packed: &P) -> &WordOf<P::Enum> {
    // SAFETY: a packed type is a transparent wrapper of its word.
    unsafe { &*ptr::from_ref(packed).cast() }
}

#[inline(always)]
fn word_of_mut<P: Packed>(packed: &mut P) -> &mut WordOf<P::Enum> {
    // SAFETY: a packed type is a transparent wrapper of its word, and has no invariant of its own.
    unsafe { &mut *ptr::from_mut(packed).cast() }
}

#[inline(always)]
pub(crate) const fn wrap<P: Packed>(word: WordOf<P::Enum>) -> P {
    // SAFETY: a packed type is a transparent wrapper of its word, which is not dropped.
    unsafe { transmute_copy(&core::mem::ManuallyDrop::new(word)) }
}
