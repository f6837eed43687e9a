//! gc-arena's pointers as payloads, and `Collect` for packed types.

use gc_arena::{Collect, Gc, GcWeak};

use crate::payload::view_by_value;
use crate::{InlineBytes, InlineStr, Payload, Raw, Shape};

#[doc(hidden)]
#[macro_export]
macro_rules! __collect {
    ($unsafe:tt $($rest:tt)*) => {
        $crate::__collect_for!($unsafe [$crate::__private::gc_arena] 6 $($rest)*);
    };
}

macro_rules! pointer {
    ($Gc:ident) => {
        // SAFETY: the value is its pointer, which is to a `T` in the arena's heap, and is `Copy`.
        unsafe impl<'gc, T: 'gc> Payload for $Gc<'gc, T> {
            const SHAPE: Shape = Shape { copy: true, ..Shape::pointer::<T>().nonzero().aligned() };
            view_by_value!();

            #[inline(always)]
            fn to_raw(&self) -> Raw {
                Raw::from_ptr($Gc::as_ptr(*self))
            }

            #[inline(always)]
            unsafe fn from_raw(raw: Raw) -> Self {
                // SAFETY: the pointer came from `as_ptr`. The packed type has the same `'gc`, and
                // is traced as the enum is, so the allocation is still there.
                unsafe { $Gc::from_ptr(raw.ptr::<T>()) }
            }
        }
    };
}

pointer!(Gc);
pointer!(GcWeak);

// SAFETY: text holds no pointer.
unsafe impl Collect<'_> for InlineStr {
    const NEEDS_TRACE: bool = false;
}

// SAFETY: bytes hold no pointer.
unsafe impl Collect<'_> for InlineBytes {
    const NEEDS_TRACE: bool = false;
}
