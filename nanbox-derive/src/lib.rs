//! The derive macros of `nanbox-core`, which re-exports and
//! documents them.
//!
//! They know names and spans and compute no bit: tokens become a model, the model is checked, and
//! the expansion hands it to the planner in `nanbox-core`.

mod attr;
mod check;
mod errors;
mod expand;
mod inner;
mod model;
mod names;
mod options;
mod parameters;
mod tokens;

use proc_macro::TokenStream;

// Both are documented where `nanbox-core` re-exports them.

#[proc_macro_derive(NanBox, attributes(nanbox))]
pub fn derive_nan_box(input: TokenStream) -> TokenStream {
    expand::nan_box(input.into()).into()
}

#[proc_macro_derive(Payload, attributes(nanbox))]
pub fn derive_payload(input: TokenStream) -> TokenStream {
    expand::payload(input.into()).into()
}
