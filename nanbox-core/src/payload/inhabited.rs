//! Asks at compile time whether a type has any value.

use core::cell::UnsafeCell;
use core::mem::MaybeUninit;

/// Its tags are 32 apart, so at most 31 unused ones lie in a row, unless the last variant cannot exist.
#[allow(dead_code, reason = "only its layout is used")]
#[repr(u8)]
enum Spaced<T> {
    A = 0,
    B = 32,
    C = 64,
    D = 96,
    E = 128,
    F = 160,
    G = 192,
    Last(T) = 224,
}

type Twice<T> = Option<Option<T>>;
type EightTimes<T> = Twice<Twice<Twice<Twice<T>>>>;
/// As large as `Spaced<T>` if that has 32 unused tags in a row, and else larger.
type Nested<T> = EightTimes<EightTimes<EightTimes<EightTimes<Spaced<T>>>>>;

/// Whether the compiler knows that `T` has no values. Both wrappers have the layout of `T` and hide
/// its niches, so they differ only in that `MaybeUninit` always has a value.
///
/// Rust does not promise to use that knowledge in a layout, so soundness must not rest on the answer.
pub(super) const fn is_uninhabited<T>() -> bool {
    size_of::<Nested<UnsafeCell<T>>>() < size_of::<Nested<MaybeUninit<T>>>()
}

#[cfg(test)]
mod tests {
    use core::convert::Infallible;

    use super::is_uninhabited;

    #[test]
    fn only_types_without_values_are_found() {
        assert!(is_uninhabited::<Infallible>() && is_uninhabited::<(u64, Infallible)>());
        assert!(!is_uninhabited::<()>() && !is_uninhabited::<bool>());
        assert!(!is_uninhabited::<Option<Infallible>>() && !is_uninhabited::<[Infallible; 0]>());
    }
}
