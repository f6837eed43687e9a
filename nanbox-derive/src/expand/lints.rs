//! The lints that the generated items allow.

use std::collections::BTreeMap;

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::punctuated::Punctuated;
use syn::{Attribute, Data, DeriveInput, Meta, Token};

use crate::tokens::mentions;

/// The user's own, and those that do not skip generated code. Each of the latter is allowed only where it
/// can fire, since `allow` is itself an error under `forbid`.
pub fn allows(input: &DeriveInput) -> TokenStream {
    let mut lints = Vec::new();
    // The user may deprecate a variant, and we must still name it.
    if mentions(input, &format_ident!("deprecated")) {
        lints.push(quote!(deprecated));
    }
    // Planning hundreds of variants is long, but ends.
    if matches!(&input.data, Data::Enum(data) if data.variants.len() > 24) {
        lints.push(quote!(long_running_const_eval));
    }
    // An alias repeats the user's bounds, so that `T::Item` resolves in it. The guard against
    // `Drop` is a bound on that very trait.
    if !input.generics.params.is_empty() {
        lints.extend([quote!(type_alias_bounds), quote!(drop_bounds)]);
    }
    // Types and names are copied with their spans, so a lint that the user has silenced would fire on each copy.
    lints.extend(attributes(input).into_iter().flat_map(silenced));
    let lints: BTreeMap<String, TokenStream> =
        lints.into_iter().map(|lint| (lint.to_string(), lint)).collect();
    let lints = lints.values();
    quote!(#(#[allow(#lints)])*)
}

/// Those of the item, its variants and its fields.
fn attributes(input: &DeriveInput) -> Vec<&Attribute> {
    let mut attrs: Vec<&Attribute> = input.attrs.iter().collect();
    match &input.data {
        Data::Struct(data) => attrs.extend(data.fields.iter().flat_map(|field| &field.attrs)),
        Data::Enum(data) => {
            for variant in &data.variants {
                attrs
                    .extend(variant.attrs.iter().chain(variant.fields.iter().flat_map(|field| &field.attrs)));
            }
        }
        Data::Union(_) => {}
    }
    attrs
}

/// The lints of an `allow` or an `expect`. A copy need not fulfil an expectation, so it only allows.
fn silenced(attr: &Attribute) -> Vec<TokenStream> {
    if !attr.path().is_ident("allow") && !attr.path().is_ident("expect") {
        return Vec::new();
    }
    let entries = attr.parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated).unwrap_or_default();
    entries.iter().filter(|entry| matches!(entry, Meta::Path(_))).map(ToTokens::to_token_stream).collect()
}
