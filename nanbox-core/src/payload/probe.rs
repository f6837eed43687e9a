//! Asks which traits a type has, without requiring any.
//!
//! `Probe::<T>::NAME` resolves to the inherent constant when its bounds hold, and to the one of
//! [`Fallback`] when they do not.

use core::marker::PhantomData;

use super::codec::{
    ABSENT, ABSENT_VALUE, ADAPTED, ADAPTED_VALUE, BORROWED, FUNCTION, OPTIONAL_FUNCTION, OTHER, VALUE,
};
use super::{Adapter, Payload};
use crate::message::Message;
use crate::message::Piece::{Code, Text as Words};
use crate::shape::Sharing;
use crate::text::{InlineBytes, InlineStr};

/// `Args` is inferred: the argument types if `T` is a function pointer.
pub struct Probe<T: ?Sized, Args = Nothing>(PhantomData<T>, PhantomData<Args>);

pub enum Nothing {}

/// An answer about `T` that unsafe code relies on. Only this module can make one, so a trait of
/// the user's that takes the place of [`Fallback`] cannot claim more than is true.
pub struct Answer<T: ?Sized, V>(V, PhantomData<fn(&T) -> &T>);

impl<T: ?Sized, V: Copy> Answer<T, V> {
    const fn new(value: V) -> Self {
        Self(value, PhantomData)
    }

    #[inline(always)]
    pub const fn get(&self) -> V {
        self.0
    }
}

/// Whether clones of a spilled `T` may share one cell, and how to see that a clone is the same
/// pointer as its original.
pub type Handle<T> = Answer<T, (Sharing, fn(&T, &T) -> bool)>;

/// The answers for a type that lacks the trait in question.
pub trait Fallback<T: ?Sized> {
    const PAYLOAD: bool = false;
    const COPY: Answer<T, bool> = Answer::new(false);
    const TEXT: bool = false;
    const DROP: bool = false;
    const FLOAT: bool = false;
    const OPTION: bool = false;
    const ADAPTED: bool = false;
    const SEND: bool = false;
    const SYNC: bool = false;
    const THREAD_SAFE: Answer<T, ThreadSafe> = Answer::new(ThreadSafe(false));
    const CLONE: bool = false;
    const FUNCTION: Answer<T, u8> = Answer::new(OTHER);
    const HANDLE: Handle<T> = Answer::new((Sharing::None, |_, _| false));

    fn confirm() {}
}

impl<T: ?Sized> Fallback<T> for Probe<T> {}

impl<T: Payload> Probe<T> {
    pub const PAYLOAD: bool = true;
}

/// A type that derives `Payload`, whether or not its fields allow that for these arguments.
pub trait Derived {}

impl<T: Derived> Probe<T> {
    /// Naming this makes the compiler say which innermost type keeps `T` from being a payload.
    pub fn confirm()
    where
        T: Payload,
    {
    }
}

impl<T> Probe<Option<T>> {
    pub const OPTION: bool = true;
}

/// Asks whether `A` is an adapter for `T`.
pub struct Through<T, A>(PhantomData<(T, A)>);

impl<T, A: Adapter<T>> Probe<Through<T, A>> {
    pub const ADAPTED: bool = true;
}

impl<T: Send> Probe<T> {
    pub const SEND: bool = true;
}

impl<T: Sync> Probe<T> {
    pub const SYNC: bool = true;
}

impl<T: Send + Sync> Probe<T> {
    pub const THREAD_SAFE: Answer<T, ThreadSafe> = Answer::new(ThreadSafe(true));
}

/// Whether a type is `Send + Sync`. Each question has a type of answer, so that none can pass for another.
#[derive(Clone, Copy)]
pub struct ThreadSafe(pub bool);

impl<T: Clone> Probe<T> {
    pub const CLONE: bool = true;
}

/// `T` if `ASK`, and else a type that is `Send` and `Sync`. Asking about the auto traits of a large type can
/// exceed the recursion limit, so only an enum that needs the answer does.
pub type AskedIf<T, const ASK: bool> = <T as Ask<ASK>>::Type;

pub trait Ask<const ASK: bool> {
    type Type;
}

impl<T> Ask<true> for T {
    type Type = T;
}

impl<T> Ask<false> for T {
    type Type = ();
}

impl<T: Copy> Probe<T> {
    pub const COPY: Answer<T, bool> = Answer::new(true);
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
// references can be `Copy + Ord`. Neither is ever null, and `function::to_raw` refuses a wide one.
macro_rules! functions {
    ($($first:ident $($rest:ident)*)?) => {
        impl<T, R $(, $first $(, $rest)*)?> Probe<T, ($($first, $($rest,)*)?)>
        where
            T: Fn($($first $(, $rest)*)?) -> R + Copy + Ord,
        {
            pub const FUNCTION: Answer<T, u8> = Answer::new(FUNCTION);
        }

        impl<T, R $(, $first $(, $rest)*)?> Probe<Option<T>, ($($first, $($rest,)*)?)>
        where
            T: Fn($($first $(, $rest)*)?) -> R + Copy + Ord,
        {
            pub const FUNCTION: Answer<Option<T>, u8> = Answer::new(OPTIONAL_FUNCTION);
        }

        $(functions!($($rest)*);)?
    };
}

functions!(A B C D E F G H);

/// Pointers of which one copy serves for every owner, if each owner holds a count of its own.
macro_rules! handle {
    ($sharing:ident, $ty:ty, $address:expr) => {
        impl<'a, T: ?Sized> Probe<$ty> {
            // Wide pointers are equal if their addresses and their lengths or vtables are.
            pub const HANDLE: Handle<$ty> =
                Answer::new((Sharing::$sharing, |a, b| core::ptr::eq::<T>($address(a), $address(b))));
        }
    };
}

#[cfg(feature = "alloc")]
handle!(OneThread, alloc::rc::Rc<T>, alloc::rc::Rc::as_ptr);
#[cfg(feature = "alloc")]
handle!(OneThread, alloc::rc::Weak<T>, alloc::rc::Weak::as_ptr);
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
handle!(Atomic, alloc::sync::Arc<T>, alloc::sync::Arc::as_ptr);
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
handle!(Atomic, alloc::sync::Weak<T>, alloc::sync::Weak::as_ptr);
#[cfg(target_has_atomic = "ptr")]
handle!(Atomic, &'a T, <&T>::clone);

/// The class of a field, from the answers about its type. `text` asks to borrow it from the word.
#[must_use]
pub const fn class_of<T>(payload: bool, copy: Answer<T, bool>, text: bool, function: Answer<T, u8>) -> u8 {
    match (payload, copy.0 && !text) {
        (true, true) => VALUE,
        (true, false) => BORROWED,
        (false, _) => function.0,
    }
}

/// The class of a field that has an adapter.
#[must_use]
pub const fn adapted_class(copy: bool) -> u8 {
    if copy { ADAPTED_VALUE } else { ADAPTED }
}

/// The `class` of a field with `bits` under `spill`, which may be any `Option`.
#[must_use]
pub const fn or_absent(class: u8, option: bool, copy: bool) -> u8 {
    match class {
        OTHER if option && copy => ABSENT_VALUE,
        OTHER if option => ABSENT,
        _ => class,
    }
}

/// The class of a field type. `alone` is for the only field of a variant, which may lend its text
/// from the word; `spilled` is for the only field of a spilled variant, which may be a float; `fitted` is for
/// one with `bits` under `spill`. A second type is an adapter, which is used if it has an impl.
#[doc(hidden)]
#[macro_export]
macro_rules! __class {
    (alone $ty:ty) => {
        $crate::__class!(@$ty, $crate::__private::Probe::<$ty>::TEXT)
    };
    (beside $ty:ty) => {
        $crate::__class!(@$ty, false)
    };
    (fitted $ty:ty) => {{
        use $crate::__private::Fallback as _;
        $crate::__private::or_absent(
            $crate::__class!(@$ty, false),
            $crate::__private::Probe::<$ty>::OPTION,
            $crate::__private::Answer::get(&$crate::__private::Probe::<$ty>::COPY),
        )
    }};
    (spilled $ty:ty $(, $adapter:ty)?) => {{
        use $crate::__private::Fallback as _;
        if $crate::__private::Probe::<$ty>::FLOAT { $crate::__private::VALUE } else { $crate::__private::OTHER }
    }};
    (adapted $ty:ty) => {{
        use $crate::__private::Fallback as _;
        $crate::__private::adapted_class($crate::__private::Answer::get(&$crate::__private::Probe::<$ty>::COPY))
    }};
    ($role:ident $ty:ty, $adapter:ty) => {{
        use $crate::__private::Fallback as _;
        if $crate::__private::Probe::<$crate::__private::Through<$ty, $adapter>>::ADAPTED {
            $crate::__class!(adapted $ty)
        } else {
            $crate::__class!($role $ty)
        }
    }};
    (@$ty:ty, $text:expr) => {{
        use $crate::__private::Fallback as _;
        let _ = $crate::__private::Probe::<$ty>::confirm;
        $crate::__private::class_of::<$ty>(
            $crate::__private::Probe::<$ty>::PAYLOAD,
            $crate::__private::Probe::<$ty>::COPY,
            $text,
            $crate::__private::Probe::<$ty, _>::FUNCTION,
        )
    }};
}
