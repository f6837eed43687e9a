//! Searches and rewrites token streams. Unlike a syntax tree, they show what is inside a macro call.

use std::collections::BTreeSet;

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Expr, Generics, Type};

/// Replaces identifiers. `replace` is told whether each is the name of a lifetime.
fn rewrite(
    tokens: TokenStream,
    replace: &mut impl FnMut(&Ident, bool) -> Option<TokenStream>,
) -> TokenStream {
    let (mut output, mut after_quote) = (Vec::new(), false);
    for token in tokens {
        let is_quote = matches!(&token, TokenTree::Punct(punct) if punct.as_char() == '\'');
        match token {
            TokenTree::Group(group) => {
                let mut rewritten = Group::new(group.delimiter(), rewrite(group.stream(), replace));
                rewritten.set_span(group.span());
                output.push(rewritten.into());
            }
            TokenTree::Ident(ident) => match replace(&ident, after_quote) {
                Some(replacement) => output.extend(replacement),
                None => output.push(ident.into()),
            },
            other => output.push(other),
        }
        after_quote = is_quote;
    }
    output.into_iter().collect()
}

/// Calls `found` with each identifier, and whether it is the name of a lifetime.
fn search(tokens: TokenStream, found: &mut impl FnMut(Ident, bool)) {
    let mut after_quote = false;
    for token in tokens {
        let is_quote = matches!(&token, TokenTree::Punct(punct) if punct.as_char() == '\'');
        match token {
            TokenTree::Group(group) => search(group.stream(), found),
            TokenTree::Ident(ident) => found(ident, after_quote),
            _ => {}
        }
        after_quote = is_quote;
    }
}

/// Spells out `Self`, so that the tokens can move to another item.
pub fn replace_self(tokens: TokenStream, ty: &TokenStream) -> TokenStream {
    rewrite(tokens, &mut |ident, _| (ident == "Self").then(|| ty.clone()))
}

/// Puts braces around each `$expr` of a `macro_rules!` that has an operator. The compiler ignores
/// its invisible delimiters in our output, which would make `$expr * 2` mean something else.
pub fn keep_grouping(tokens: TokenStream) -> TokenStream {
    let regroup = |token: TokenTree| {
        let TokenTree::Group(group) = token else { return token };
        let inner = keep_grouping(group.stream());
        let has_operator =
            || matches!(syn::parse2(inner.clone()), Ok(Expr::Binary(_) | Expr::Cast(_) | Expr::Unary(_)));
        if group.delimiter() == Delimiter::None && has_operator() {
            return Group::new(Delimiter::Brace, inner).into();
        }
        let mut rebuilt = Group::new(group.delimiter(), inner);
        rebuilt.set_span(group.span());
        rebuilt.into()
    };
    tokens.into_iter().map(regroup).collect()
}

/// Makes the declared lifetimes `'static`, so that the tokens can move to a constant.
pub fn make_static(tokens: &impl ToTokens, generics: &Generics) -> TokenStream {
    if generics.lifetimes().next().is_none() {
        return tokens.to_token_stream();
    }
    rewrite(tokens.to_token_stream(), &mut |ident, is_lifetime| {
        let declared = is_lifetime && generics.lifetimes().any(|param| param.lifetime.ident == *ident);
        declared.then(|| Ident::new("static", ident.span()).into_token_stream())
    })
}

/// Whether there are type or const parameters.
pub fn has_parameters(generics: &Generics) -> bool {
    generics.lifetimes().count() < generics.params.len()
}

/// Whether the tokens have this `name`, other than as a lifetime.
pub fn mentions(tokens: &impl ToTokens, name: &Ident) -> bool {
    let mut mentioned = false;
    search(tokens.to_token_stream(), &mut |ident, is_lifetime| mentioned |= !is_lifetime && ident == *name);
    mentioned
}

/// Every identifier in the tokens, those of lifetimes too.
pub fn identifiers(tokens: TokenStream) -> BTreeSet<String> {
    let mut names = BTreeSet::new();
    search(tokens, &mut |ident, _| names.extend([ident.unraw().to_string()]));
    names
}

/// Whether the tokens name a type or const parameter.
pub fn mentions_parameter(tokens: &impl ToTokens, generics: &Generics) -> bool {
    let mut names = generics.type_params().map(|p| &p.ident).chain(generics.const_params().map(|p| &p.ident));
    names.any(|name| mentions(tokens, name))
}

/// Each `T::Name` in the tokens, where `T` is a type parameter.
pub fn projections(tokens: &impl ToTokens, generics: &Generics) -> Vec<TokenStream> {
    let (tokens, mut found): (Vec<TokenTree>, _) =
        (tokens.to_token_stream().into_iter().collect(), Vec::new());
    for at in 0..tokens.len() {
        match &tokens[at..] {
            [TokenTree::Group(group), ..] => found.extend(projections(&group.stream(), generics)),
            [
                TokenTree::Ident(owner),
                TokenTree::Punct(colon),
                TokenTree::Punct(_),
                TokenTree::Ident(_),
                ..,
            ] if colon.as_char() == ':' && generics.type_params().any(|param| param.ident == *owner) => {
                // The name may be followed by arguments of its own.
                let rest: TokenStream = tokens[at..].iter().cloned().collect();
                let first_type =
                    |input: ParseStream<'_>| Ok((input.parse::<Type>()?, input.parse::<TokenStream>()?));
                found.extend(first_type.parse2(rest).map(|(ty, _)| ty.into_token_stream()));
            }
            _ => {}
        }
    }
    found
}

/// Whether the tokens have a `!` and then a group, as a macro call does.
pub fn calls_macro(tokens: TokenStream) -> bool {
    let mut after_bang = false;
    tokens.into_iter().any(|token| {
        let is_bang = matches!(&token, TokenTree::Punct(punct) if punct.as_char() == '!');
        let after_bang = std::mem::replace(&mut after_bang, is_bang);
        matches!(token, TokenTree::Group(group) if after_bang || calls_macro(group.stream()))
    })
}

/// A short lifetime that the tokens do not use.
pub fn fresh_lifetime(tokens: TokenStream) -> syn::Lifetime {
    let mut used = BTreeSet::new();
    search(tokens, &mut |ident, is_lifetime| {
        if is_lifetime {
            used.insert(format!("'{ident}"));
        }
    });
    let mut name = if used.contains("'a") { "'view" } else { "'a" }.to_owned();
    while used.contains(&name) {
        name.push('_');
    }
    syn::Lifetime::new(&name, Span::call_site())
}

/// The same name in the same place, but known to the compiler as generated, so that lints about
/// the user's code leave it alone.
pub fn generated(ident: &Ident) -> Ident {
    let mut ident = ident.clone();
    ident.set_span(Span::call_site().located_at(ident.span()));
    ident
}

/// [`generated`] for every token, but for `$crate`, whose span says which crate it is.
pub fn all_generated(tokens: &impl ToTokens) -> TokenStream {
    let mark = |mut token: TokenTree| {
        let span = Span::call_site().located_at(token.span());
        match &token {
            TokenTree::Ident(ident) if ident == "$crate" => return token,
            TokenTree::Group(group) => {
                token = Group::new(group.delimiter(), all_generated(&group.stream())).into()
            }
            _ => {}
        }
        token.set_span(span);
        token
    };
    tokens.to_token_stream().into_iter().map(mark).collect()
}

/// [`generated`] for each identifier that is one of these `names`.
pub fn generated_names(tokens: TokenStream, names: &[&Ident]) -> TokenStream {
    rewrite(tokens, &mut |ident, _| names.contains(&ident).then(|| generated(ident).into_token_stream()))
}

/// A type as people write it: `to_string` puts a space around every `<`.
pub fn spell(tokens: &impl ToTokens) -> String {
    let mut text = String::new();
    spell_into(tokens.to_token_stream(), &mut text);
    text
}

fn spell_into(tokens: TokenStream, text: &mut String) {
    for token in tokens {
        let after_word = text.ends_with(|last: char| last.is_alphanumeric() || last == '_' || last == '"');
        match token {
            TokenTree::Group(group) => {
                let (open, close) = match group.delimiter() {
                    Delimiter::Parenthesis => ("(", ")"),
                    Delimiter::Bracket => (if after_word { " [" } else { "[" }, "]"),
                    Delimiter::Brace => ("{", "}"),
                    Delimiter::None => ("", ""),
                };
                text.push_str(open);
                spell_into(group.stream(), text);
                text.push_str(close);
            }
            TokenTree::Punct(punct) => match punct.as_char() {
                '>' if text.ends_with('-') => text.replace_range(text.len() - 1.., " -> "),
                '<' if text.ends_with("::") => text.replace_range(text.len() - 2.., "<"),
                mark @ (',' | ';') => text.extend([mark, ' ']),
                mark @ ('+' | '=') => text.extend([' ', mark, ' ']),
                mark => text.push(mark),
            },
            word => {
                if after_word || text.ends_with('>') {
                    text.push(' ');
                }
                text.push_str(&word.to_string());
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn types_are_spelled_as_written() {
        for ty in [
            "Rc<RefCell<Vec<u8>>>",
            "&'a mut [u8; 4]",
            "for<'a> fn(&'a mut Vm, &[Value]) -> Value",
            "Box<dyn Iterator<Item = u8> + Send>",
            "unsafe extern \"C\" fn()",
            "std::rc::Rc<(u8, u8)>",
        ] {
            assert_eq!(spell(&ty.parse::<TokenStream>().unwrap()), ty);
        }
    }
}
