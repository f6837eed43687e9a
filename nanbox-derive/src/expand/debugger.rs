//! Leaves the record by which gdb finds the enum's plan. The runtime decides which builds have one.

use proc_macro2::TokenStream;
use quote::quote;

use super::context::Context;
use crate::tokens::{has_parameters, make_static};

/// The item of the `Schema` impl that has the enum's record kept.
///
/// Lifetimes do not change a plan, so one static serves them all. With other parameters there is a plan for
/// each instantiation, whose record is kept by the code that reads its words.
pub fn schema_item(cx: &Context<'_>) -> Option<TokenStream> {
    has_parameters(cx.generics).then(|| {
        quote!(
            const HAS_PARAMETERS: __nb::bool = true;
        )
    })
}

/// The static, if the enum has only one plan.
pub fn record(cx: &Context<'_>) -> TokenStream {
    if has_parameters(cx.generics) {
        return TokenStream::new();
    }
    let plain = make_static(&cx.plain, cx.generics);
    quote!(__nb::record!(#plain);)
}
