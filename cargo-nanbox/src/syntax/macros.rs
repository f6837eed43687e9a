//! Finds the Rust code in the arguments of macros and in the bodies of `macro_rules!`.

use std::collections::HashMap;

use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, TokenStream, TokenTree};
use syn::parse::discouraged::Speculative;
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Expr, Pat, Stmt, Token};

/// `$name` is parsed as an identifier with this prefix.
pub const METAVARIABLE: &str = "__metavariable_";

/// The arguments of `matches!` and its like.
pub struct Test {
    pub scrutinee: Expr,
    pub pattern: Pat,
    pub guard: Option<Expr>,
    pub rest: TokenStream,
}

pub fn test(call: &syn::Macro) -> Option<Test> {
    let name = super::last_ident(&call.path);
    if name != "matches" && name != "assert_matches" && name != "debug_assert_matches" {
        return None;
    }
    let parser = |input: ParseStream<'_>| {
        let scrutinee = input.parse()?;
        input.parse::<Token![,]>()?;
        let pattern = Pat::parse_multi_with_leading_vert(input)?;
        let guard = input.parse::<Option<Token![if]>>()?.map(|_| input.parse()).transpose()?;
        Ok(Test { scrutinee, pattern, guard, rest: input.parse()? })
    };
    parser.parse2(call.tokens.clone()).ok()
}

/// The tokens as expressions or statements. Of a macro with a syntax of its own, the parts that are Rust.
pub fn statements(tokens: TokenStream) -> Vec<Stmt> {
    if let Ok(list) = Punctuated::<Expr, Token![,]>::parse_terminated.parse2(tokens.clone()) {
        return list.into_iter().map(|expr| Stmt::Expr(expr, None)).collect();
    }
    syn::Block::parse_within.parse2(tokens.clone()).or_else(|_| salvage.parse2(tokens)).unwrap_or_default()
}

fn salvage(input: ParseStream<'_>) -> syn::Result<Vec<Stmt>> {
    let mut found = Vec::new();
    while !input.is_empty() {
        let (as_statement, as_expr) = (input.fork(), input.fork());
        if let Ok(statement) = as_statement.parse() {
            input.advance_to(&as_statement);
            found.push(statement);
        } else if let Ok(expr) = as_expr.parse() {
            input.advance_to(&as_expr);
            found.push(Stmt::Expr(expr, None));
        } else if let TokenTree::Group(group) = input.parse()? {
            found.extend(statements(group.stream()));
        }
    }
    Ok(found)
}

/// What each rule of a `macro_rules!` expands to, with stand-ins for its metavariables and each repetition once.
pub fn rule_bodies(rules: TokenStream) -> Vec<TokenStream> {
    let groups = rules.into_iter().filter_map(|token| match token {
        TokenTree::Group(group) => Some(group.stream()),
        _ => None,
    });
    let groups: Vec<TokenStream> = groups.collect();
    let body = |rule: &[TokenStream]| {
        let mut fragments = HashMap::new();
        read_fragments(rule[0].clone(), &mut fragments);
        substitute(rule[1].clone(), &fragments)
    };
    groups.chunks_exact(2).map(body).collect()
}

/// Notes `expr` for `$name:expr`, and so on.
fn read_fragments(matcher: TokenStream, fragments: &mut HashMap<String, String>) {
    let tokens: Vec<TokenTree> = matcher.into_iter().collect();
    for at in 0..tokens.len() {
        match &tokens[at..] {
            [TokenTree::Group(group), ..] => read_fragments(group.stream(), fragments),
            [dollar, name, colon, fragment, ..] if is_punct(dollar, "$") && is_punct(colon, ":") => {
                fragments.insert(name.to_string(), fragment.to_string());
            }
            _ => {}
        }
    }
}

fn substitute(body: TokenStream, fragments: &HashMap<String, String>) -> TokenStream {
    let tokens: Vec<TokenTree> = body.into_iter().collect();
    let (mut rest, mut output) = (tokens.as_slice(), Vec::new());
    loop {
        rest = match rest {
            [] => return output.into_iter().collect(),
            [dollar, TokenTree::Ident(name), after @ ..] if is_punct(dollar, "$") => {
                let fragment = fragments.get(&name.to_string()).map_or("", String::as_str);
                let mut stand_in = stand_in(name, fragment, output.last());
                stand_in.set_span(dollar.span().join(name.span()).unwrap_or(name.span()));
                output.extend((fragment != "vis").then_some(stand_in));
                after
            }
            [dollar, TokenTree::Group(group), after @ ..] if is_punct(dollar, "$") => {
                output.extend(substitute(group.stream(), fragments));
                let operator = after.iter().take(3).position(|token| is_punct(token, "*+?"));
                &after[operator.map_or(0, |at| at + 1)..]
            }
            [TokenTree::Group(group), after @ ..] => {
                let mut inner = Group::new(group.delimiter(), substitute(group.stream(), fragments));
                inner.set_span(group.span());
                output.push(inner.into());
                after
            }
            [token, after @ ..] => {
                output.push(token.clone());
                after
            }
        };
    }
}

fn stand_in(name: &Ident, fragment: &str, previous: Option<&TokenTree>) -> TokenTree {
    // A token that follows an operand can only be an operator, as in `a $op b`.
    let follows_operand = match previous {
        Some(TokenTree::Ident(ident)) => syn::parse_str::<Expr>(&format!("{ident}.field")).is_ok(),
        Some(TokenTree::Group(group)) => group.delimiter() != Delimiter::Brace,
        Some(TokenTree::Literal(_)) => true,
        Some(TokenTree::Punct(_)) | None => false,
    };
    match fragment {
        "tt" if follows_operand => Punct::new('+', Spacing::Alone).into(),
        "block" => Group::new(Delimiter::Brace, TokenStream::new()).into(),
        _ => Ident::new(&format!("{METAVARIABLE}{}", syn::ext::IdentExt::unraw(name)), name.span()).into(),
    }
}

fn is_punct(token: &TokenTree, among: &str) -> bool {
    matches!(token, TokenTree::Punct(punct) if among.contains(punct.as_char()))
}
