//! Shorthands used across the crate.

/// `for $i in $start..$end`, which a `const fn` cannot write.
macro_rules! each {
    ($i:ident in $start:expr, $end:expr => $body:expr) => {{
        let (mut next, end) = ($start, $end);
        while next < end {
            let $i = next;
            next += 1;
            $body
        }
    }};
}

/// `?` for a `const fn`.
macro_rules! attempt {
    ($result:expr) => {
        match $result {
            Ok(value) => value,
            Err(error) => return Err(error),
        }
    };
}

/// Gives a view that dereferences to `T` the traits that `&T` has.
macro_rules! like_a_reference {
    ($View:ident $(, $Room:ident)?) => {
        impl<T $(, $Room: Copy)?> Clone for $View<'_, T $(, $Room)?> {
            #[inline(always)]
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<T $(, $Room: Copy)?> Copy for $View<'_, T $(, $Room)?> {}

        impl<T $(, $Room: Copy)?> AsRef<T> for $View<'_, T $(, $Room)?> {
            fn as_ref(&self) -> &T {
                self
            }
        }

        impl<T: core::fmt::Debug $(, $Room: Copy)?> core::fmt::Debug for $View<'_, T $(, $Room)?> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                T::fmt(self, f)
            }
        }

        impl<T: core::fmt::Display $(, $Room: Copy)?> core::fmt::Display for $View<'_, T $(, $Room)?> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                T::fmt(self, f)
            }
        }

        impl<T: PartialEq $(, $Room: Copy)?> PartialEq for $View<'_, T $(, $Room)?> {
            #[inline]
            fn eq(&self, other: &Self) -> bool {
                T::eq(self, other)
            }
        }

        impl<T: Eq $(, $Room: Copy)?> Eq for $View<'_, T $(, $Room)?> {}

        impl<T: PartialOrd $(, $Room: Copy)?> PartialOrd for $View<'_, T $(, $Room)?> {
            fn partial_cmp(&self, other: &Self) -> Option<core::cmp::Ordering> {
                T::partial_cmp(self, other)
            }
        }

        impl<T: Ord $(, $Room: Copy)?> Ord for $View<'_, T $(, $Room)?> {
            fn cmp(&self, other: &Self) -> core::cmp::Ordering {
                T::cmp(self, other)
            }
        }

        impl<T: core::hash::Hash $(, $Room: Copy)?> core::hash::Hash for $View<'_, T $(, $Room)?> {
            fn hash<H: core::hash::Hasher>(&self, state: &mut H) {
                T::hash(self, state);
            }
        }
    };
}

/// `Clone` and `Copy` for a marker of any type, which a derive would ask to be `Copy` itself.
macro_rules! copy_for_any {
    ($Marker:ident<$T:ident>) => {
        impl<$T> Clone for $Marker<$T> {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<$T> Copy for $Marker<$T> {}
    };
}
