//! Carries the user's docs over, and the built-in attributes that speak of an item's use. No other attribute
//! is forwarded: it would see our internals.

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
        let (docs, standing) = (self.docs(attrs), standing(attrs));
        let open = is_enum.then(|| carried(attrs, &["non_exhaustive"]));
        quote!(#[doc = #summary] #[doc = ""] #docs #standing #open #allows)
    }

    /// The user's docs, or `fallback` if there are none.
    pub fn docs_or(&self, attrs: &[Attribute], fallback: impl FnOnce() -> String) -> TokenStream {
        let (docs, standing) = (self.docs(attrs), standing(attrs));
        let fallback = docs.is_empty().then(fallback).into_iter();
        quote!(#docs #(#[doc = #fallback])* #standing)
    }

    pub fn variant_docs(&self, variant: &Variant<'_>) -> TokenStream {
        self.docs_or(variant.attrs, || format!("The variant `{}`.", variant.name()))
    }

    /// Links to `Self` still lead to the enum, and examples are tested only there.
    fn docs(&self, attrs: &[Attribute]) -> TokenStream {
        let name = &self.model.input.ident;
        let relink = |text: String| relink(&text, &name.to_string());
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

/// `#[doc(hidden)]` and `#[deprecated]`, if they are among `attrs`. All that is made of an item has them too.
pub fn standing(attrs: &[Attribute]) -> TokenStream {
    let is_hidden = |meta: &Meta| matches!(meta, Meta::List(list) if list.path.is_ident("doc") && list.tokens.to_string() == "hidden");
    let (hidden, deprecated) =
        (attrs.iter().find(|attr| is_hidden(&attr.meta)), carried(attrs, &["deprecated"]));
    quote!(#hidden #deprecated)
}

/// Those of `attrs` that have one of these `names`.
pub fn carried(attrs: &[Attribute], names: &[&str]) -> TokenStream {
    let attrs = attrs.iter().filter(|attr| names.iter().any(|name| attr.path().is_ident(name)));
    quote!(#(#attrs)*)
}

/// Puts `name` in place of a `Self` that begins the target of a link: `[Self]`, `[a](Self::A)`, `[a]: Self::A`,
/// with or without backticks or a prefix such as `method@`.
fn relink(text: &str, name: &str) -> String {
    let mut relinked = String::new();
    let mut pieces = text.split("Self").peekable();
    while let Some(piece) = pieces.next() {
        relinked.push_str(piece);
        let Some(after) = pieces.peek() else { break };
        let before =
            relinked.strip_suffix('@').map_or(&*relinked, |rest| rest.trim_end_matches(char::is_alphabetic));
        let before = before.trim_end_matches('`');
        let begins = before.ends_with('[') || before.ends_with("](") || before.trim_end().ends_with("]:");
        let is_whole = !after.starts_with(|next: char| next.is_alphanumeric() || next == '_' || next == ';');
        relinked.push_str(if begins && is_whole { name } else { "Self" });
    }
    relinked
}

#[cfg(test)]
mod tests {
    use super::relink;

    #[test]
    fn only_links_to_self_are_changed() {
        for link in
            ["[Self]", "[`Self`]", "[`Self::A`]", "[a](Self::A)", "[a]: Self::A", "[a][`method@Self::a`]"]
        {
            assert_eq!(relink(link, "Value"), link.replace("Self", "Value"));
        }
        for text in ["`Self::A`", "[Selfish]", "f(Self)", "[Self; 2]", "Self"] {
            assert_eq!(relink(text, "Value"), text);
        }
    }
}
