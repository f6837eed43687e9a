//! Asks which traits a type has, without requiring any.
//!
//! `Probe::<T>::NAME` resolves to the inherent constant when its bounds hold, and to the one of
//! [`Otherwise`] when they do not.

use core::marker::PhantomData;

use super::codec::{BORROWED, FUNCTION, OPTIONAL_FUNCTION, OTHER, VALUE};
use super::{InlineBytes, InlineStr, Payload};
use crate::layout::Sharing;
use crate::message::Message;
use crate::message::Piece::{Code, Text as Words};

/// `Args` is inferred: the argument types if `T` is a function pointer.
pub struct Probe<T: ?Sized, Args = Nothing>(PhantomData<T>, PhantomData<Args>);

pub enum Nothing {}

/// The answers for a type that lacks the trait in question.
pub trait Otherwise {
    const PAYLOAD: bool = false;
    const COPY: bool = false;
    const TEXT: bool = false;
    const DROP: bool = false;
    const FLOAT: bool = false;
    const FUNCTION: u8 = OTHER;
    const SHARING: Sharing = Sharing::None;
}

impl<T: ?Sized> Otherwise for Probe<T> {}

impl<T: Payload> Probe<T> {
    pub const PAYLOAD: bool = true;
}

impl<T: Copy> Probe<T> {
    pub const COPY: bool = true;
}

impl<T: Payload + Copy> Probe<T> {
    // A pointer's shape needs the layout of its pointee, but only a `Copy` payload gets this far.
    pub const FLOAT: bool = T::SHAPE.is_float();
}

#[allow(drop_bounds, reason = "the question is whether `Drop` itself is implemented")]
impl<T: Drop> Probe<T> {
    pub const DROP: bool = true;
}

/// Fails to compile if the enum `name` implements `Drop`.
#[track_caller]
pub const fn refuse_drop(name: &str, has_drop: bool) {
    if has_drop {
        let why = " implements `Drop`, which its packed form would not run: move the impl to the payload that needs it";
        Message::of(&[Code(name), Words(why)]).raise()
    }
}

pub trait Text {}
impl<const N: usize> Text for [u8; N] {}
impl Text for InlineBytes {}
impl Text for InlineStr {}

impl<T: Text> Probe<T> {
    pub const TEXT: bool = true;
}

// Only the compiler implements `Fn`. Of the types that have it, only function pointers and
// references can be `Copy + Ord`. None is null, and `function::to_raw` refuses a wide one.
macro_rules! functions {
    ($($first:ident $($rest:ident)*)?) => {
        impl<T, R $(, $first $(, $rest)*)?> Probe<T, ($($first, $($rest,)*)?)>
        where
            T: Fn($($first $(, $rest)*)?) -> R + Copy + Ord,
        {
            pub const FUNCTION: u8 = FUNCTION;
        }

        impl<T, R $(, $first $(, $rest)*)?> Probe<Option<T>, ($($first, $($rest,)*)?)>
        where
            T: Fn($($first $(, $rest)*)?) -> R + Copy + Ord,
        {
            pub const FUNCTION: u8 = OPTIONAL_FUNCTION;
        }

        $(functions!($($rest)*);)?
    };
}

functions!(A B C D E F G H);

/// Pointers that consist of addresses and lengths alone, and whose clones are equal to them.
macro_rules! shared {
    ($sharing:ident: $($ty:ty),*) => {$(
        impl<T: ?Sized> Probe<$ty> {
            pub const SHARING: Sharing = Sharing::$sharing;
        }
    )*};
}

#[cfg(feature = "alloc")]
shared!(OneThread: alloc::rc::Rc<T>, alloc::rc::Weak<T>);
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
shared!(Atomic: alloc::sync::Arc<T>, alloc::sync::Weak<T>);
#[cfg(target_has_atomic = "ptr")]
shared!(Atomic: &T);

/// The class of a field, from the answers about its type. `text` asks to borrow it from the word.
#[must_use]
pub const fn class_of(payload: bool, copy: bool, text: bool, function: u8) -> u8 {
    match (payload, copy && !text) {
        (true, true) => VALUE,
        (true, false) => BORROWED,
        (false, _) => function,
    }
}

/// The class of a field type. `alone` is for the only field of a variant, which may lend its text
/// from the word; `spilled` is for the only field of a spilled variant, which may be a float.
#[doc(hidden)]
#[macro_export]
macro_rules! __class {
    (alone $ty:ty) => {
        $crate::__class!(@$ty, $crate::__private::Probe::<$ty>::TEXT)
    };
    (beside $ty:ty) => {
        $crate::__class!(@$ty, false)
    };
    (spilled $ty:ty) => {{
        use $crate::__private::Otherwise as _;
        if $crate::__private::Probe::<$ty>::FLOAT { $crate::__private::VALUE } else { $crate::__private::OTHER }
    }};
    (@$ty:ty, $text:expr) => {{
        use $crate::__private::Otherwise as _;
        $crate::__private::class_of(
            $crate::__private::Probe::<$ty>::PAYLOAD,
            $crate::__private::Probe::<$ty>::COPY,
            $text,
            $crate::__private::Probe::<$ty, _>::FUNCTION,
        )
    }};
}
