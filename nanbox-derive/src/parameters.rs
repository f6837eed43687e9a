//! Renames the generic parameters that would capture a name of the expansion.
//!
//! Macros are not hygienic for type, const or lifetime parameters. One that is called as a generated
//! alias, or as the enum, would stand in for it wherever the parameters are in scope.

use proc_macro2::{Group, Ident, Spacing, TokenStream, TokenTree};
use quote::{ToTokens, format_ident};
use syn::ext::IdentExt;
use syn::{Attribute, Data, DeriveInput, Field, GenericParam, Meta};

/// The settings whose value is a new name, and never a use of a parameter.
const NAMING: [&str; 5] = ["packed", "view", "kind", "group", "rename"];

/// Renames each parameter that starts with `__`, as all generated names do, or is one of `types`.
pub fn rename_reserved(input: &mut DeriveInput, types: &[&Ident]) {
    for param in input.generics.params.clone() {
        let (old, is_lifetime) = match param {
            GenericParam::Lifetime(param) => (param.lifetime.ident, true),
            GenericParam::Type(param) => (param.ident, false),
            GenericParam::Const(param) => (param.ident, false),
        };
        let is_type = !is_lifetime && types.iter().any(|ty| ty.unraw() == old.unraw());
        if !is_type && !old.unraw().to_string().starts_with("__") {
            continue;
        }
        let mut new = format_ident!("{}0", if is_lifetime { "own" } else { "OWN" });
        while input.to_token_stream().to_string().contains(&new.to_string()) || types.contains(&&new) {
            new = format_ident!("{new}0");
        }
        Renaming { old: old.unraw(), new, is_lifetime }.apply(input);
    }
}

struct Renaming {
    old: Ident,
    new: Ident,
    is_lifetime: bool,
}

impl Renaming {
    /// Leaves the names of the item, its variants and its fields alone.
    fn apply(&self, input: &mut DeriveInput) {
        let mut bounds = input.generics.where_clause.take();
        self.in_syntax(&mut input.generics);
        self.in_syntax(&mut bounds);
        input.generics.where_clause = bounds;
        self.in_settings(&mut input.attrs);
        match &mut input.data {
            Data::Struct(data) => data.fields.iter_mut().for_each(|field| self.in_field(field)),
            Data::Enum(data) => {
                for variant in &mut data.variants {
                    self.in_settings(&mut variant.attrs);
                    variant.fields.iter_mut().for_each(|field| self.in_field(field));
                }
            }
            Data::Union(_) => {}
        }
    }

    fn in_field(&self, field: &mut Field) {
        self.in_settings(&mut field.attrs);
        self.in_syntax(&mut field.ty);
    }

    fn in_settings(&self, attrs: &mut [Attribute]) {
        for attr in attrs {
            match &mut attr.meta {
                Meta::List(list) if list.path.is_ident("nanbox") => {
                    let tokens: Vec<TokenTree> = list.tokens.clone().into_iter().collect();
                    let settings = tokens.split_inclusive(
                        |token| matches!(token, TokenTree::Punct(punct) if punct.as_char() == ','),
                    );
                    let rename = |setting: &[TokenTree]| {
                        let gives_name = matches!(setting, [TokenTree::Ident(key), ..] if NAMING.iter().any(|name| key == name));
                        let setting = setting.iter().cloned().collect();
                        if gives_name { setting } else { self.in_tokens(setting) }
                    };
                    list.tokens = settings.map(rename).collect();
                }
                _ => {}
            }
        }
    }

    fn in_syntax<T: ToTokens + syn::parse::Parse>(&self, syntax: &mut T) {
        if let Ok(renamed) = syn::parse2(self.in_tokens(syntax.to_token_stream())) {
            *syntax = renamed;
        }
    }

    fn in_tokens(&self, tokens: TokenStream) -> TokenStream {
        let (mut after_quote, mut after_path, mut after_joint_colon) = (false, false, false);
        let rename = |token: TokenTree| {
            let is_parameter = after_quote == self.is_lifetime && !after_path;
            let punct = if let TokenTree::Punct(punct) = &token {
                Some((punct.as_char(), punct.spacing()))
            } else {
                None
            };
            after_quote = matches!(punct, Some(('\'', _)));
            after_path = after_joint_colon && matches!(punct, Some((':', _)));
            after_joint_colon = punct == Some((':', Spacing::Joint));
            match token {
                TokenTree::Ident(ident) if is_parameter && ident.unraw() == self.old => {
                    Ident::new(&self.new.to_string(), ident.span()).into()
                }
                TokenTree::Group(group) => {
                    let mut renamed = Group::new(group.delimiter(), self.in_tokens(group.stream()));
                    renamed.set_span(group.span());
                    renamed.into()
                }
                other => other,
            }
        };
        tokens.into_iter().map(rename).collect()
    }
}
