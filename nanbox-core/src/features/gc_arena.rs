//! gc-arena's pointers as payloads, and `Collect` for packed types.

use gc_arena::{Collect, Gc, GcWeak};

use crate::payload::view_by_value;
use crate::{InlineBytes, InlineStr, Payload, Raw, Shape};

#[doc(hidden)]
#[macro_export]
macro_rules! __collect {
    // The caller writes the keyword, and so vouches that the packed type is one.
    ($unsafe:tt [$($generics:tt)*] [$packed:ty] [$plain:ty] [$($predicates:tt)*]) => {
        // SAFETY: it traces what the enum does, and drops and mutates only as the enum would.
        // `NEEDS_TRACE` keeps its default: the enum's may be defined in terms of this one.
        #[automatically_derived]
        $unsafe impl<'__gc, $($generics)*> $crate::__private::gc_arena::Collect<'__gc> for $packed
        where
            $plain: $crate::__private::gc_arena::Collect<'__gc>,
            $($predicates)*
        {
            #[inline]
            fn trace<__T: $crate::__private::gc_arena::collect::Trace<'__gc>>(&self, __tracer: &mut __T) {
                Self::with(self, |__value| $crate::__private::gc_arena::Collect::trace(__value, __tracer));
            }
        }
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
