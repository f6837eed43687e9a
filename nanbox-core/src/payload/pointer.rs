//! Thin pointers that keep no count: raw pointers, references and `Box`.

use core::ptr::NonNull;

use super::{Payload, Raw, view_by_value};
use crate::shape::Shape;

macro_rules! pointer {
    ($ty:ty, $shape:expr, |$this:ident| $to:expr, |$ptr:ident| $from:expr) => {
        // SAFETY: the value is its pointer, provenance included, and is `Copy`.
        unsafe impl<T> Payload for $ty {
            const SHAPE: Shape = Shape { copy: true, builtin: !$shape.nonzero, ..$shape };
            const VALUE_IS_RAW: bool = true;
            view_by_value!();

            #[inline(always)]
            fn to_raw(&self) -> Raw {
                let $this = *self;
                Raw::from_ptr::<T>($to)
            }

            #[inline(always)]
            unsafe fn from_raw(raw: Raw) -> Self {
                let $ptr = raw.ptr::<T>();
                $from
            }
        }
    };
}

pointer!(*const T, Shape::pointer::<T>(), |this| this, |ptr| ptr);
pointer!(*mut T, Shape::pointer::<T>(), |this| this, |ptr| ptr);
pointer!(NonNull<T>, Shape::pointer::<T>().nonzero(), |this| this.as_ptr(), |ptr| {
    // SAFETY: the pointer came from a `NonNull`.
    unsafe { NonNull::new_unchecked(ptr) }
});
pointer!(&T, Shape::pointer::<T>().nonzero().aligned(), |this| this, |ptr| {
    // SAFETY: the pointer came from a reference of this very type, lifetime included.
    unsafe { &*ptr }
});

#[cfg(feature = "alloc")]
mod boxed {
    use alloc::boxed::Box;
    use core::mem::{MaybeUninit, transmute_copy};
    use core::ptr;

    use crate::payload::inhabited::is_uninhabited;
    use crate::payload::{Payload, Raw, Unique};
    use crate::shape::Shape;

    // SAFETY: the value is its pointer. Rule 3 of the contract does not hold for a `Box`, which
    // is why the shape says `unique`: the crate then never makes a borrowed copy by `from_raw`.
    unsafe impl<T> Payload for Box<T> {
        const SHAPE: Shape = Shape {
            unique: true,
            boxed: size_of::<T>(),
            ..Shape::pointer::<T>().nonzero().aligned().of::<Self>()
        };
        const STAND_IN: *const u8 = {
            let room: *const Option<MaybeUninit<T>> = &None;
            if is_uninhabited::<T>() { ptr::null() } else { room.cast() }
        };
        const VIEW_IS_RAW: bool = true;

        type View<'a>
            = &'a T
        where
            T: 'a;

        #[inline(always)]
        fn to_raw(&self) -> Raw {
            // SAFETY: the docs of `alloc::boxed` guarantee that a `Box` of a sized type is one
            // pointer. Copying it keeps the right to write and free, which `&**self` would lose.
            Raw::from_ptr(unsafe { transmute_copy::<Self, *const T>(self) })
        }

        #[inline(always)]
        unsafe fn from_raw(raw: Raw) -> Self {
            // SAFETY: the pointer is that of a forgotten `Box`, whose ownership we take.
            unsafe { Box::from_raw(raw.ptr()) }
        }

        #[inline(always)]
        unsafe fn view<'a>(raw: Raw) -> Self::View<'a>
        where
            Self: 'a,
        {
            // SAFETY: the caller keeps the box alive and unchanged during `'a`.
            unsafe { &*raw.ptr() }
        }
    }

    // SAFETY: a `Box` is the only way to its pointee.
    unsafe impl<T> Unique for Box<T> {
        type Target = T;

        #[inline(always)]
        unsafe fn get_mut<'a>(raw: Raw) -> Option<&'a mut T> {
            // SAFETY: the caller has exclusive use of the box during `'a`.
            Some(unsafe { &mut *raw.ptr() })
        }
    }
}
