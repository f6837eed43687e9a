//! The impls for whichever gc-arena the user's crate has. They expand there, and so need no feature.

/// `Collect` for a packed type, in the form that gc-arena 0.5 has, or that of 0.6 and later.
///
/// The caller writes the keyword `unsafe`, and so vouches that the packed type is one, and that the last
/// argument gives the handle of a wide integer, if there can be one.
#[doc(hidden)]
#[macro_export]
macro_rules! __collect_for {
    ($unsafe:tt [$($gc:tt)*] 5 [$($generics:tt)*] [$packed:ty] [$plain:ty] [$($predicates:tt)*] [$($wide:ty)?]) => {
        const _: () = {
            use $($gc)*::Collect as __Collect;

            // SAFETY: it traces what the enum does and the handle, and drops and mutates only as the enum would.
            // `needs_trace` keeps its default: the enum's may be defined in terms of this one.
            #[automatically_derived]
            $unsafe impl<$($generics)*> __Collect for $packed
            where
                for<'__any> $plain: __Collect,
                $(for<'__any> $wide: __Collect,)?
                $($predicates)*
            {
                #[inline]
                fn trace(&self, __tracer: &$($gc)*::Collection) {
                    Self::with(self, |__value| __Collect::trace(__value, __tracer));
                    $(if let $crate::__private::Some(__handle) = Self::wide_handle(self) {
                        <$wide as __Collect>::trace(&__handle, __tracer);
                    })?
                }
            }
        };
    };
    ($unsafe:tt [$($gc:tt)*] 6 [$($generics:tt)*] [$packed:ty] [$plain:ty] [$($predicates:tt)*] [$($wide:ty)?]) => {
        const _: () = {
            use $($gc)*::Collect as __Collect;

            // SAFETY: it traces what the enum does and the handle, and drops and mutates only as the enum would.
            // `NEEDS_TRACE` keeps its default: the enum's may be defined in terms of this one.
            #[automatically_derived]
            $unsafe impl<'__gc, $($generics)*> __Collect<'__gc> for $packed
            where
                $plain: __Collect<'__gc>,
                $($wide: __Collect<'__gc>,)?
                $($predicates)*
            {
                #[inline]
                fn trace<__T: $($gc)*::collect::Trace<'__gc>>(&self, __tracer: &mut __T) {
                    Self::with(self, |__value| __Collect::trace(__value, __tracer));
                    $(if let $crate::__private::Some(__handle) = Self::wide_handle(self) {
                        <$wide as __Collect<'__gc>>::trace(&__handle, __tracer);
                    })?
                }
            }
        };
    };
}

/// Makes `$adapter` an adapter for `Gc`, `GcWeak` and `Option`s of them.
///
/// The caller writes the keyword `unsafe`, and so vouches that `::gc_arena` is that crate.
#[doc(hidden)]
#[macro_export]
macro_rules! __gc_adapter {
    ($unsafe:tt $adapter:ident) => {
        $crate::__gc_adapter!($unsafe $adapter Gc);
        $crate::__gc_adapter!($unsafe $adapter GcWeak);
    };
    ($unsafe:tt $adapter:ident $Gc:ident) => {
        // SAFETY: the value is its pointer, which is to a `T` in the arena's heap, and is `Copy`.
        $unsafe impl<'gc, T: 'gc> $crate::Adapter<::gc_arena::$Gc<'gc, T>> for $adapter {
            const SHAPE: $crate::Shape = $crate::Shape::pointer::<T>().nonzero().aligned();

            #[inline(always)]
            fn to_raw(__value: &::gc_arena::$Gc<'gc, T>) -> $crate::Raw {
                $crate::Raw::from_ptr(::gc_arena::$Gc::as_ptr(*__value))
            }

            #[inline(always)]
            $unsafe fn from_raw(__raw: $crate::Raw) -> ::gc_arena::$Gc<'gc, T> {
                // SAFETY: the pointer came from `as_ptr`. The packed type has the same `'gc`, and
                // is traced as the enum is, so the allocation is still there.
                $unsafe { ::gc_arena::$Gc::from_ptr(__raw.ptr::<T>()) }
            }
        }

        // SAFETY: `None` is null, which the pointer never is.
        $unsafe impl<'gc, T: 'gc> $crate::Adapter<$crate::__private::Option<::gc_arena::$Gc<'gc, T>>> for $adapter {
            const SHAPE: $crate::Shape = $crate::__private::optional_pointer::<T>();

            #[inline(always)]
            fn to_raw(__value: &$crate::__private::Option<::gc_arena::$Gc<'gc, T>>) -> $crate::Raw {
                match __value {
                    $crate::__private::Some(__gc) => $crate::Raw::from_ptr(::gc_arena::$Gc::as_ptr(*__gc)),
                    $crate::__private::None => $crate::Raw::from_bits(0),
                }
            }

            #[inline(always)]
            $unsafe fn from_raw(__raw: $crate::Raw) -> $crate::__private::Option<::gc_arena::$Gc<'gc, T>> {
                if __raw.bits() == 0 {
                    return $crate::__private::None;
                }
                // SAFETY: anything but null came from `as_ptr`, and is alive as in the impl above.
                $crate::__private::Some($unsafe { ::gc_arena::$Gc::from_ptr(__raw.ptr::<T>()) })
            }
        }
    };
}
