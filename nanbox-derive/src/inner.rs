//! `inner(name(binding: Type) = Pattern)`: an accessor for a variant of a nested enum.

use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Token, Type};

use crate::attr::until_comma;

pub struct Inner {
    pub name: Ident,
    pub bindings: Vec<(Ident, Type)>,
    /// It is passed on as it is, so the compiler checks it.
    pub pattern: TokenStream,
}

impl Inner {
    pub fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let (name, mut bindings) = (Ident::parse_any(input)?, Vec::new());
        if input.peek(syn::token::Paren) {
            let inside;
            syn::parenthesized!(inside in input);
            bindings.extend(inside.parse_terminated(binding, Token![,])?);
        }
        input.parse::<Token![=]>()?;
        let pattern = until_comma(input);
        if pattern.is_empty() { Err(input.error("")) } else { Ok(Self { name, bindings, pattern }) }
    }

    /// Each constructor in the pattern, outermost first, with the name before its `::` if it has one.
    /// There are none if it has alternatives or a macro.
    pub fn names(&self) -> Vec<(String, String)> {
        let mut names = Vec::new();
        if collect_names(self.pattern.clone(), &mut names) { names } else { Vec::new() }
    }
}

fn binding(input: ParseStream<'_>) -> syn::Result<(Ident, Type)> {
    let name = input.parse()?;
    input.parse::<Token![:]>()?;
    Ok((name, input.parse()?))
}

/// `false` if the names do not tell what the pattern matches.
fn collect_names(pattern: TokenStream, names: &mut Vec<(String, String)>) -> bool {
    let tokens: Vec<TokenTree> = pattern.into_iter().collect();
    let is = |at: usize, mark: char| matches!(tokens.get(at), Some(TokenTree::Punct(punct)) if punct.as_char() == mark);
    tokens.iter().enumerate().all(|(at, token)| match token {
        TokenTree::Group(group) => collect_names(group.stream(), names),
        TokenTree::Ident(name) => {
            let is_qualified = at >= 3 && is(at - 1, ':') && is(at - 2, ':');
            let has_fields = matches!(tokens.get(at + 1), Some(TokenTree::Group(_)));
            if has_fields || is_qualified && !is(at + 1, ':') {
                let owner = if is_qualified { tokens[at - 3].to_string() } else { String::new() };
                names.push((owner.trim_start_matches("r#").to_owned(), name.unraw().to_string()));
            }
            true
        }
        _ => !is(at, '|') && !is(at, '!'),
    })
}
