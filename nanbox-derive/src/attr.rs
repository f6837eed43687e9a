//! Splits `#[nanbox(...)]` into settings, and reads their values.

use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::discouraged::Speculative;
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Attribute, Expr, ExprLit, Lit, LitStr, Meta, Path, Token, Type};

use crate::errors::Errors;

/// The settings that take a list, as `key(a, b)`.
const LISTS: [&str; 4] = ["derived", "inner", "skip", "kind_derive"];

/// The settings whose value is a type.
const TYPES: [&str; 2] = ["with", "wide"];

/// `key`, `key = value` or `key(list)`.
pub struct Setting {
    pub key: Ident,
    pub name: String,
    value: Option<TokenStream>,
}

/// The settings of all `#[nanbox(...)]` among `attrs`, in order.
pub fn settings(attrs: &[Attribute], errors: &mut Errors) -> Vec<Setting> {
    let mut settings = Vec::new();
    for attr in attrs.iter().filter(|attr| attr.path().is_ident("nanbox")) {
        let Meta::List(list) = &attr.meta else {
            errors.add(&attr.meta, "expected a list of settings, as in `#[nanbox(spill)]`");
            continue;
        };
        let split = |input: ParseStream<'_>| {
            while !input.is_empty() {
                settings.extend(setting(input, errors));
                input.parse::<Option<Token![,]>>()?;
            }
            Ok(())
        };
        if let Err(error) = split.parse2(list.tokens.clone()) {
            errors.add(list, error);
        }
    }
    settings
}

/// Reads up to the next comma, whatever it finds.
fn setting(input: ParseStream<'_>, errors: &mut Errors) -> Option<Setting> {
    let Ok(key) = Ident::parse_any(input) else {
        let found: TokenStream = match input.parse::<Token![,]>() {
            Ok(comma) => quote::quote!(#comma),
            Err(_) => until_comma(input),
        };
        errors.add(found, "expected the name of a setting, such as `spill` or `bits = 48`");
        return None;
    };
    let value = if LISTS.iter().any(|list| key == list) && input.peek(syn::token::Paren) {
        input.parse::<TokenTree>().ok().map(TokenStream::from)
    } else if TYPES.iter().any(|name| key == name) {
        input.parse::<Token![=]>().is_ok().then(|| value::<Type>(input))
    } else {
        input.parse::<Token![=]>().is_ok().then(|| value::<Expr>(input))
    };
    let rest = until_comma(input);
    if let Some(next) = rest.clone().into_iter().next() {
        let expected = if value.is_some() {
            format!("`,` before `{next}`")
        } else {
            format!("`,` or `= value` after `{key}`")
        };
        errors.add(rest, format!("expected {expected}"));
        return None;
    }
    Some(Setting { name: key.to_string(), key, value })
}

/// An expression or a type may have commas of its own, as `size::<A, B>()` does.
fn value<T: Parse + quote::ToTokens>(input: ParseStream<'_>) -> TokenStream {
    let ahead = input.fork();
    match ahead.parse::<T>() {
        Ok(value) if ahead.is_empty() || ahead.peek(Token![,]) || ahead.peek(Ident::peek_any) => {
            input.advance_to(&ahead);
            quote::quote!(#value)
        }
        _ => until_comma(input),
    }
}

pub fn until_comma(input: ParseStream<'_>) -> TokenStream {
    std::iter::from_fn(|| if input.peek(Token![,]) { None } else { input.parse::<TokenTree>().ok() })
        .collect()
}

impl Setting {
    /// Reads a setting that takes no value.
    pub fn flag(&self, errors: &mut Errors) -> Option<()> {
        if self.value.is_some() {
            errors.add(self, format!("`{0}` takes no value: write `{0}` alone, or leave it out", self.name));
        }
        Some(())
    }

    pub fn number(&self, errors: &mut Errors) -> Option<Expr> {
        let example =
            if self.name.ends_with("bits") || self.name == "shift" { "32" } else { "0x7FFC_0000_0000_0000" };
        self.parse(errors, "a number or a constant expression", example, |input| match input.parse()? {
            Expr::Lit(ExprLit { lit, .. }) if !matches!(lit, Lit::Int(_)) => Err(input.error("")),
            expr => Ok(expr),
        })
    }

    /// Reads the name of a type.
    pub fn type_name(&self, errors: &mut Errors) -> Option<Ident> {
        self.parse(errors, "a name", "Name", |input| input.parse())
    }

    /// Reads a part of a name, which may be a keyword.
    pub fn word(&self, errors: &mut Errors, example: &str) -> Option<Ident> {
        self.parse(errors, "a name", example, Ident::parse_any)
    }

    pub fn ty(&self, errors: &mut Errors, example: &str) -> Option<Type> {
        self.parse(errors, "a type", example, |input| input.parse())
    }

    /// The value as it is written, without any quotes.
    pub fn text(&self) -> Option<String> {
        self.value.as_ref().map(|value| value.to_string().replace('"', ""))
    }

    /// Reads a list of names in parentheses.
    pub fn words(&self, errors: &mut Errors, example: &str) -> Option<Vec<Ident>> {
        self.list(errors, "names", example, Ident::parse_any)
    }

    /// Reads a list in parentheses, which must not be empty.
    pub fn list<T>(
        &self,
        errors: &mut Errors,
        expected: &str,
        example: &str,
        item: fn(ParseStream<'_>) -> syn::Result<T>,
    ) -> Option<Vec<T>> {
        let list = |input: ParseStream<'_>| {
            let inside;
            syn::parenthesized!(inside in input);
            inside.parse_terminated(item, Token![,])
        };
        let items =
            self.value.clone().and_then(|value| list.parse2(value).ok()).filter(|items| !items.is_empty());
        if items.is_none() {
            errors.add(self, format!("`{0}` takes a list of {expected}, as in `{0}({example})`", self.name));
        }
        items.map(Vec::from_iter)
    }

    pub fn path(&self, errors: &mut Errors) -> Option<Path> {
        self.parse(errors, "a path", "::nanbox_core", Path::parse_mod_style)
    }

    fn parse<T>(
        &self,
        errors: &mut Errors,
        expected: &str,
        example: &str,
        parser: impl FnOnce(ParseStream<'_>) -> syn::Result<T>,
    ) -> Option<T> {
        let (name, mut value) = (&self.name, self.value.clone());
        let quoted =
            value.clone().and_then(|value| syn::parse2::<LitStr>(value).ok()?.parse::<TokenStream>().ok());
        value = quoted.clone().or(value);
        let parsed = value.and_then(|value| parser.parse2(value).ok());
        match (&parsed, quoted) {
            (Some(_), None) => {}
            (Some(_), Some(value)) => errors.add(self, format!("write `{name} = {value}`, without quotes")),
            (None, _) => errors.add(self, format!("`{name}` takes {expected}, as in `{name} = {example}`")),
        }
        parsed
    }
}

impl quote::ToTokens for Setting {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.key.to_tokens(tokens);
        self.value.to_tokens(tokens);
    }
}
