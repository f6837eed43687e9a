//! The shared enums under the strictest lints. Generated code must trip none of them.
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs)]
#![deny(future_incompatible, let_underscore, nonstandard_style, rust_2018_idioms, unused)]
#![deny(rust_2021_compatibility, rust_2024_compatibility)]
#![deny(
    ambiguous_negative_literals,
    macro_use_extern_crate,
    meta_variable_misuse,
    missing_copy_implementations,
    missing_debug_implementations,
    non_ascii_idents,
    redundant_imports,
    redundant_lifetimes,
    single_use_lifetimes,
    trivial_casts,
    trivial_numeric_casts,
    unit_bindings,
    unnameable_types,
    unreachable_pub,
    unsafe_op_in_unsafe_fn,
    unused_import_braces,
    unused_lifetimes,
    unused_macro_rules,
    unused_qualifications,
    unused_results,
    variant_size_differences
)]
#![deny(clippy::all, clippy::pedantic, clippy::nursery)]
// The restriction lints that projects most often turn on.
#![cfg_attr(
    not(test),
    deny(
        clippy::arithmetic_side_effects,
        clippy::as_conversions,
        clippy::expect_used,
        clippy::indexing_slicing,
        clippy::mem_forget,
        clippy::missing_safety_doc,
        clippy::multiple_unsafe_ops_per_block,
        clippy::panic,
        clippy::undocumented_unsafe_blocks,
        clippy::unreachable,
        clippy::unwrap_used,
        clippy::wildcard_enum_match_arm
    )
)]
#![deny(rustdoc::all)]

extern crate alloc;

#[path = "shared/heap.rs"]
pub mod heap;
#[path = "shared/inline.rs"]
pub mod inline;

mod scope {
    #![allow(clippy::redundant_pub_crate, reason = "`unreachable_pub` asks for the opposite")]
    pub(crate) use nanbox_core::{Convert, InlineStr, NanBox, Payload};
}
