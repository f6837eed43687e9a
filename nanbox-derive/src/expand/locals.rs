//! The names in signatures, which rustdoc and the editor show.
//!
//! A parameter cannot have the name of a constant, a static or a unit struct of the user's module, so most
//! locals start with `__`. These do not: a function of the same name, which a pattern may shadow, hides those.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use syn::ext::IdentExt;
use syn::{Lifetime, Member};

use crate::model::{Enum, Field};
use crate::tokens::{generated, identifiers};

pub struct Locals {
    /// What the signatures and the patterns of `inner` mention, and so must not be hidden.
    taken: BTreeSet<String>,
    /// The parameters that were handed out.
    given: RefCell<BTreeMap<String, Ident>>,
}

impl Locals {
    pub fn new(model: &Enum<'_>) -> Self {
        let (input, names) = (model.input, &model.names);
        let (ident, generics, bounds) = (&input.ident, &input.generics, &input.generics.where_clause);
        let fields = model.variants.iter().flat_map(|variant| &variant.fields).chain(&model.wide);
        let (types, own) = (fields.map(|field| &field.ty), [&names.packed, &names.view, &names.kind]);
        let mut taken = identifiers(quote!(#ident #generics #bounds #(#own)* #(#types)*));
        for inner in model.variants.iter().flat_map(|variant| &variant.options.inner) {
            let (bound, types): (Vec<_>, Vec<_>) = inner.bindings.iter().map(|(name, ty)| (name, ty)).unzip();
            taken.extend(&identifiers(inner.pattern.clone()) - &identifiers(quote!(#(#bound)*)));
            taken.extend(identifiers(quote!(#(#types)*)));
        }
        Self { taken, given: RefCell::default() }
    }

    /// A type parameter.
    pub fn ty(&self, name: &str) -> Ident {
        format_ident!("{}{name}", if self.taken.contains(name) { "__" } else { "" })
    }

    /// A lifetime for a `for<…>`.
    pub fn any(&self) -> Lifetime {
        Lifetime::new(&format!("'{}", self.ty("any")), Span::call_site())
    }

    pub fn parameter(&self, name: &str) -> Ident {
        self.give(format_ident!("{name}"))
    }

    /// A parameter for each field.
    pub fn fields(&self, fields: &[Field<'_>]) -> Vec<TokenStream> {
        let name = |field: &Field<'_>| match &field.member {
            Member::Named(name) => self.give(generated(name)),
            Member::Unnamed(_) if fields.len() == 1 => self.parameter("value"),
            Member::Unnamed(at) => self.parameter(&format!("field{}", at.index)),
        };
        fields.iter().map(name).map(|name| quote!(#name)).collect()
    }

    fn give(&self, name: Ident) -> Ident {
        let text = name.unraw().to_string();
        // The expansion's own names start with two underscores, so none of them ends up as one of these.
        if self.taken.contains(&text) || text.starts_with("__") {
            return format_ident!("__{text}_");
        }
        self.given.borrow_mut().entry(text).or_insert(name).clone()
    }

    /// Puts `items` where the parameters that have been handed out can be used.
    pub fn scope(&self, items: &[TokenStream]) -> TokenStream {
        let given = self.given.borrow();
        let names = given.values();
        quote!(const _: () = { #(fn #names() {})* #(#items)* };)
    }
}
