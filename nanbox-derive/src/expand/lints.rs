//! Keeps lints off the generated items.

use std::collections::BTreeMap;

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::punctuated::Punctuated;
use syn::{Attribute, Data, DeriveInput, Meta, Token};

use crate::tokens::generated_names;

/// The user's own, and those that do not skip generated code. Each of the latter is allowed only where it
/// can fire, since `allow` is itself an error under `forbid`.
pub fn allows(input: &DeriveInput) -> TokenStream {
    let mut lints = Vec::new();
    // Planning hundreds of variants is long, but ends.
    if matches!(&input.data, Data::Enum(data) if data.variants.len() > 24) {
        lints.push(quote!(long_running_const_eval));
    }
    // Types and names are copied with their spans, so a lint that the user has silenced would fire on each copy.
    lints.extend(members(input).into_iter().flat_map(|(_, attrs)| attrs).flat_map(silenced));
    let lints: BTreeMap<String, TokenStream> =
        lints.into_iter().map(|lint| (lint.to_string(), lint)).collect();
    let lints = lints.values();
    quote!(#(#[allow(#lints)])*)
}

/// The `expansion` must name what the user has deprecated. The lint skips a name that is known as generated.
pub fn excuse_deprecated(expansion: TokenStream, input: &DeriveInput) -> TokenStream {
    let is_deprecated =
        |(_, attrs): &(_, &[Attribute])| attrs.iter().any(|attr| attr.path().is_ident("deprecated"));
    if !members(input).iter().any(is_deprecated) {
        return expansion;
    }
    // Members inherit it from what holds them.
    let names: Vec<&Ident> = members(input).into_iter().filter_map(|(name, _)| name).collect();
    generated_names(expansion, &names)
}

/// The name and the attributes of the item, its variants and its fields.
fn members(input: &DeriveInput) -> Vec<(Option<&Ident>, &[Attribute])> {
    let (variants, fields): (Vec<_>, Vec<_>) = match &input.data {
        Data::Struct(data) => (Vec::new(), data.fields.iter().collect()),
        Data::Enum(data) => (
            data.variants.iter().collect(),
            data.variants.iter().flat_map(|variant| &variant.fields).collect(),
        ),
        Data::Union(_) => Default::default(),
    };
    let variants = variants.into_iter().map(|variant| (Some(&variant.ident), &*variant.attrs));
    let fields = fields.into_iter().map(|field| (field.ident.as_ref(), &*field.attrs));
    [(Some(&input.ident), &*input.attrs)].into_iter().chain(variants).chain(fields).collect()
}

/// The lints of an `allow` or an `expect`. A copy need not fulfil an expectation, so it only allows.
fn silenced(attr: &Attribute) -> Vec<TokenStream> {
    if !attr.path().is_ident("allow") && !attr.path().is_ident("expect") {
        return Vec::new();
    }
    let entries = attr.parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated).unwrap_or_default();
    entries.iter().filter(|entry| matches!(entry, Meta::Path(_))).map(ToTokens::to_token_stream).collect()
}
