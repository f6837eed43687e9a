//! Small edits that one error calls for. Each restores what the code meant before, by a type that rustc states.

mod copies;

use crate::rewrite::Facts;
use crate::snippet;
use crate::survey::{Meaning, ty};
use crate::syntax::site::receiver;
use crate::text::{self, Edit, Span};
use crate::workspace::Diagnostic;

/// Edits that hold however the patterns are rewritten.
pub fn lasting(facts: &Facts<'_>, error: &Diagnostic) -> Vec<Edit> {
    let Some(span) = error.span() else { return Vec::new() };
    let edit = match error.code.as_str() {
        "E0015" | "E0493" | "E0658" => without_const(facts, span),
        "E0515" | "E0716" => error.labels.iter().find_map(|label| promoted(facts, label.span)),
        "enum_intrinsics_non_enums" => kind_for_discriminant(facts, span),
        "" if error.message.starts_with("no rules expected") => path_for_ident(facts, error),
        _ if facts.annotation.loses_copy() => return copies::repairs(facts, error, span),
        _ => None,
    };
    edit.into_iter().collect()
}

/// An edit for a view that has left its arm, as in `let list = match value { Value::List(list) => list, … }`.
pub fn escaped_view(facts: &Facts<'_>, error: &Diagnostic) -> Option<Edit> {
    let (label, sources) = (error.labels.first()?, facts.sources);
    let (span, code) = (label.span, sources.text(label.span));
    if error.code == "E0614" && code.starts_with('*') && facts.index.places.contains(&span) {
        return Some(Edit::new(span, Span { start: span.start + 1, ..span }));
    }
    let ["expected ", expected, ", found ", found, ""] = label.text.split('`').collect::<Vec<_>>()[..] else {
        return None;
    };
    let cloned = code.strip_suffix(".clone()").map(|value| Span { end: span.start + value.len(), ..span });
    let is_name = syn::parse_str::<syn::Ident>(code).is_ok() && !is_shorthand(facts, span);
    let name = is_name.then_some(span).filter(|span| facts.index.places.contains(span));
    let to_owner = if ty::head(found) == "ArcRef" { ".to_arc()" } else { ".to_rc()" };
    let is_counted = |ty: &str| matches!(ty::head(ty), "Rc" | "Arc");
    let replacement = match (ty::head(found), expected.strip_prefix('&')) {
        _ if expected.starts_with("&mut") => return None,
        ("RcRef" | "ArcRef", None) if is_counted(expected) => snippet![cloned?, to_owner],
        ("RcRef" | "ArcRef", Some(target)) if is_counted(target) => snippet!["&", name?, to_owner],
        ("RcRef" | "ArcRef", Some(_)) => snippet![name?, ".into_ref()"],
        ("Lent", None) => snippet!["(*", cloned?, ").clone()"],
        ("Lent", Some(_)) => snippet!["&*", name?],
        (_, Some(target)) if target == found => snippet!["&", name?],
        _ => return None,
    };
    Some(Edit::new(span, replacement))
}

/// `view()` and most constructors are not `const`.
fn without_const(facts: &Facts<'_>, span: Span) -> Option<Edit> {
    let keyword = span.of(facts.index.function_at(span)?.signature.constness.as_ref()?);
    let spaces = facts.sources.following(keyword).chars().take_while(|&letter| letter == ' ').count();
    Some(Edit::delete(Span { end: keyword.end + spaces, ..keyword }))
}

/// `&Value::Nil` lasted for ever. With a destructor it does so only in a `const` block.
fn promoted(facts: &Facts<'_>, span: Span) -> Option<Edit> {
    let code = facts.sources.text(span);
    let path = code.strip_suffix("(true)").or(code.strip_suffix("(false)")).unwrap_or(code);
    let is_constant = match facts.survey.meaning(Span { end: span.start + path.len(), ..span })? {
        Meaning::Variant(_) => true,
        Meaning::Item(name) => facts.survey.constants.contains(&name),
        Meaning::Enum => false,
    };
    let is_borrowed =
        facts.sources.line_before(span).ends_with('&') && syn::parse_str::<syn::Path>(path).is_ok();
    let borrow = (is_constant && is_borrowed).then(|| Span { start: span.start - 1, ..span })?;
    Some(Edit::new(borrow, snippet!["const { ", borrow, " }"]))
}

/// An imported variant has become a path, which a macro's `$name:ident` does not take.
fn path_for_ident(facts: &Facts<'_>, error: &Diagnostic) -> Option<Edit> {
    // rustc points at the fragment if it ends the rule, and else at the token after it.
    let (matcher, rules) = error
        .labels
        .iter()
        .rev()
        .find_map(|it| Some((it.span, facts.index.macro_rules_at(it.span)?.span)))?;
    let fragment = [rules.through(matcher), rules.until(matcher)].into_iter().find_map(|span| {
        let before = facts.sources.text(span).trim_end().strip_suffix("ident")?;
        let start = span.start + before.len();
        before.trim_end().ends_with(':').then_some(Span { start, end: start + "ident".len(), ..span })
    })?;
    let shows_spelling = text::mentions(facts.sources.text(rules), "stringify");
    (!shows_spelling).then(|| Edit::new(fragment, "path"))
}

/// `mem::discriminant` of a struct compiles, and gives the same for every value.
fn kind_for_discriminant(facts: &Facts<'_>, span: Span) -> Option<Edit> {
    let call: syn::ExprCall = syn::parse_str(facts.sources.text(span)).ok()?;
    let value = receiver(call.args.first()?);
    let inside = span.of(value);
    let moved = Span { start: span.start + inside.start, end: span.start + inside.end, ..span };
    crate::syntax::site::takes_suffix(value).then(|| Edit::new(span, snippet![moved, ".kind()"]))
}

fn is_shorthand(facts: &Facts<'_>, span: Span) -> bool {
    let literals = facts.index.literals.iter().filter(|literal| literal.span.contains(span));
    literals
        .flat_map(|literal| &literal.expr.fields)
        .any(|field| field.colon_token.is_none() && span.of(field) == span)
}
