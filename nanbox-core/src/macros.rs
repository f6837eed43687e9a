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
    ($View:ident) => {
        impl<T> Clone for $View<'_, T> {
            #[inline(always)]
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<T> Copy for $View<'_, T> {}

        impl<T> AsRef<T> for $View<'_, T> {
            fn as_ref(&self) -> &T {
                self
            }
        }

        impl<T: core::fmt::Debug> core::fmt::Debug for $View<'_, T> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                T::fmt(self, f)
            }
        }

        impl<T: core::fmt::Display> core::fmt::Display for $View<'_, T> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                T::fmt(self, f)
            }
        }

        impl<T: PartialEq> PartialEq for $View<'_, T> {
            #[inline]
            fn eq(&self, other: &Self) -> bool {
                T::eq(self, other)
            }
        }

        impl<T: Eq> Eq for $View<'_, T> {}

        impl<T: PartialOrd> PartialOrd for $View<'_, T> {
            fn partial_cmp(&self, other: &Self) -> Option<core::cmp::Ordering> {
                T::partial_cmp(self, other)
            }
        }

        impl<T: Ord> Ord for $View<'_, T> {
            fn cmp(&self, other: &Self) -> core::cmp::Ordering {
                T::cmp(self, other)
            }
        }

        impl<T: core::hash::Hash> core::hash::Hash for $View<'_, T> {
            fn hash<H: core::hash::Hasher>(&self, state: &mut H) {
                T::hash(self, state);
            }
        }
    };
}
