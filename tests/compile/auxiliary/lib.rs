//! Macros that rewrite the input of a derive, before it or behind its back.

use std::collections::BTreeMap;
use std::sync::Mutex;

use proc_macro::{Group, Ident, TokenStream, TokenTree};

/// Replaces the body of an enum or struct with the attribute's arguments.
///
/// Below `#[derive]`, it runs after the derive has seen the original body.
#[proc_macro_attribute]
pub fn replace_body(body: TokenStream, item: TokenStream) -> TokenStream {
    edit_body(item, |_| body)
}

/// `fickle!(key (a) (b) (c))` is `a` the first time that `key` is expanded, `b` the second, and
/// `c` ever after.
#[proc_macro]
pub fn fickle(input: TokenStream) -> TokenStream {
    static EXPANSIONS: Mutex<BTreeMap<String, usize>> = Mutex::new(BTreeMap::new());
    let mut tokens = input.into_iter();
    let mut expansions = EXPANSIONS.lock().unwrap();
    let count = expansions.entry(tokens.next().expect("a key").to_string()).or_default();
    *count += 1;
    match tokens.take(*count).last() {
        Some(TokenTree::Group(choice)) => choice.stream(),
        _ => panic!("expected choices in parentheses"),
    }
}

/// `#[repeat(3)]` turns an enum's last variant `ItemN` into `Item0`, `Item1` and `Item2`, and
/// numbers any other name in it that ends in `N`. It keeps cases with many variants short.
#[proc_macro_attribute]
pub fn repeat(count: TokenStream, item: TokenStream) -> TokenStream {
    let count: usize = count.to_string().parse().expect("a count");
    edit_body(item, |body| {
        let tokens: Vec<TokenTree> = body.into_iter().collect();
        let is_comma = |token: &TokenTree| matches!(token, TokenTree::Punct(punct) if *punct == ',');
        let variants: Vec<&[TokenTree]> = tokens.split_inclusive(is_comma).collect();
        let (last, others) = variants.split_last().expect("a variant");
        let copies = (0..count).flat_map(|number| numbered(last.iter().cloned().collect(), number));
        others.concat().into_iter().chain(copies).collect()
    })
}

fn numbered(tokens: TokenStream, number: usize) -> TokenStream {
    let rename = |token| match token {
        TokenTree::Group(group) => with_stream(&group, numbered(group.stream(), number)).into(),
        TokenTree::Ident(name) if let Some(stem) = name.to_string().strip_suffix('N') => {
            Ident::new(&format!("{stem}{number}"), name.span()).into()
        }
        other => other,
    };
    tokens.into_iter().map(rename).collect()
}

fn edit_body(item: TokenStream, edit: impl FnOnce(TokenStream) -> TokenStream) -> TokenStream {
    let mut tokens: Vec<TokenTree> = item.into_iter().collect();
    let last_group = tokens
        .iter_mut()
        .rev()
        .find_map(|token| if let TokenTree::Group(group) = token { Some(group) } else { None });
    let body = last_group.expect("the item has a body");
    *body = with_stream(body, edit(body.stream()));
    tokens.into_iter().collect()
}

fn with_stream(group: &Group, stream: TokenStream) -> Group {
    let mut changed = Group::new(group.delimiter(), stream);
    changed.set_span(group.span());
    changed
}
