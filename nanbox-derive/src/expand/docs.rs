//! Carries the user's docs over. No other attribute is forwarded: it would see our internals.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Attribute, Expr, ExprLit, Lit, Meta};

use super::context::Context;
use crate::model::Variant;

/// What the types in a view stand for.
pub const VIEWS: &str = "A `Copy` payload is shown by value, a `Box<T>` or a spilled `T` as `&T`, an `Rc<T>` as an \
                         `RcRef<T>`, and inline text as a slice.";

impl Context<'_> {
    /// The enum's own docs after `summary`, and its `non_exhaustive` if `is_enum`.
    pub fn type_attributes(&self, summary: &str, is_enum: bool) -> TokenStream {
        let (attrs, allows) = (&self.model.input.attrs, &self.allows);
        let (docs, hidden) = (self.docs(attrs), hidden(attrs));
        let open = attrs.iter().filter(|attr| is_enum && attr.path().is_ident("non_exhaustive"));
        quote!(#[doc = #summary] #[doc = ""] #docs #hidden #(#open)* #allows)
    }

    /// The user's docs, or `fallback` if there are none.
    pub fn docs_or(&self, attrs: &[Attribute], fallback: impl FnOnce() -> String) -> TokenStream {
        let (docs, hidden) = (self.docs(attrs), hidden(attrs));
        let fallback = docs.is_empty().then(fallback).into_iter();
        quote!(#docs #(#[doc = #fallback])* #hidden)
    }

    pub fn variant_docs(&self, variant: &Variant<'_>) -> TokenStream {
        self.docs_or(variant.attrs, || format!("The variant `{}`.", variant.name()))
    }

    /// Links to `Self` still lead to the enum, and examples are tested only there.
    fn docs(&self, attrs: &[Attribute]) -> TokenStream {
        let name = &self.model.input.ident;
        let relink = |text: String| {
            ["[`", "[", "]("]
                .iter()
                .fold(text, |text, open| text.replace(&format!("{open}Self::"), &format!("{open}{name}::")))
        };
        let docs = attrs.iter().filter_map(|attr| match &attr.meta {
            Meta::NameValue(meta) if meta.path.is_ident("doc") => Some(match &meta.value {
                Expr::Lit(ExprLit { lit: Lit::Str(text), .. }) => {
                    let text = relink(text.value());
                    quote!(doc = #text)
                }
                _ => quote!(#meta),
            }),
            _ => None,
        });
        quote!(#(#[cfg_attr(not(doctest), #docs)])*)
    }
}

/// `#[doc(hidden)]`, if it is among `attrs`.
pub fn hidden(attrs: &[Attribute]) -> Option<&Attribute> {
    let is_hidden = |meta: &Meta| matches!(meta, Meta::List(list) if list.path.is_ident("doc") && list.tokens.to_string() == "hidden");
    attrs.iter().find(|attr| is_hidden(&attr.meta))
}
