//! Repeats an enum, and the items that use it, in every encoding.

/// Declares one module for each encoding, with and without `niche`, that holds the given enum and
/// the items after it.
///
/// The enum's first variant is the float, which gets the attributes that the encoding needs. Each
/// module sees its parent's names, and has the constants `TAGGED` and `NICHE`.
///
/// These copies are most of the time that the tests take to build. `--cfg test_half="first"` or `"second"`
/// keeps one module of each encoding, unless the call starts with `both_halves`.
#[macro_export]
macro_rules! each_encoding {
    (@ $module:ident $tagged:literal $niche:literal [$($on_enum:tt)*] [$($on_float:meta)?]
        $(#[$attribute:meta])* $vis:vis enum $name:ident $(<$lifetime:lifetime>)? { $($variants:tt)* }
        $($items:tt)*
    ) => {
        #[doc = concat!("With `", stringify!($($on_enum)*), "`.")]
        pub mod $module {
            use super::*;

            #[allow(dead_code, reason = "not every caller asks")]
            const TAGGED: bool = $tagged;
            #[allow(dead_code, reason = "not every caller asks")]
            const NICHE: bool = $niche;

            #[derive(::nanbox_core::NanBox)]
            $(#[$attribute])*
            #[nanbox($($on_enum)*)]
            $vis enum $name $(<$lifetime>)? { $(#[$on_float])? $($variants)* }

            $($items)*
        }
    };
    (first_half $($items:tt)*) => {
        $crate::each_encoding!(@ nan false false [encoding = nan] [] $($items)*);
        $crate::each_encoding!(@ offset_niche false true [encoding = offset, niche] [] $($items)*);
        $crate::each_encoding!(@ tagged true false [encoding = tagged] [nanbox(spill)] $($items)*);
    };
    (second_half $($items:tt)*) => {
        $crate::each_encoding!(@ nan_niche false true [encoding = nan, niche] [] $($items)*);
        $crate::each_encoding!(@ offset false false [encoding = offset] [] $($items)*);
        $crate::each_encoding!(
            @ self_tagged_niche true true [encoding = tagged, niche] [nanbox(self_tag, spill)] $($items)*
        );
    };
    (both_halves $($items:tt)*) => {
        $crate::each_encoding!(first_half $($items)*);
        $crate::each_encoding!(second_half $($items)*);
    };
    ($($items:tt)*) => {
        #[cfg(not(test_half = "second"))]
        $crate::each_encoding!(first_half $($items)*);
        #[cfg(not(test_half = "first"))]
        $crate::each_encoding!(second_half $($items)*);
    };
}
