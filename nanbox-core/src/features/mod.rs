//! Support for other crates, each behind a feature.
//!
//! The derive cannot see this crate's features, so it always calls a macro for each; without the
//! feature, that expands to nothing. The macros take
//! `[generic parameters] [packed type] [enum] [where predicates]`, after the name of one of serde's
//! traits, or `unsafe` for an unsafe trait. `Collect` also takes `[wide handle]`.

#[cfg(feature = "gc-arena")]
mod gc_arena;
mod gc_arena_glue;
#[cfg(feature = "serde")]
mod serde;

pub(crate) mod exports {
    #[cfg(feature = "gc-arena")]
    pub use ::gc_arena;
    #[cfg(feature = "serde")]
    pub use ::serde;
}

#[cfg(not(feature = "gc-arena"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __collect {
    ($($unused:tt)*) => {};
}

#[cfg(not(feature = "serde"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __serde {
    ($($unused:tt)*) => {};
}
