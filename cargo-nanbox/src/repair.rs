//! Small edits that one error calls for. Each restores what the code meant before, by a type that rustc states.

use syn::Item;

use crate::annotate::remove_derive;
use crate::rewrite::Facts;
use crate::snippet;
use crate::survey::ty;
use crate::syntax::site::{bindings, receiver};
use crate::text::{Edit, Span};
use crate::workspace::{Diagnostic, Label};

/// Edits that hold however the patterns are rewritten.
pub fn lasting(facts: &Facts<'_>, error: &Diagnostic) -> Vec<Edit> {
    let Some(span) = error.span() else { return Vec::new() };
    let lost_copy = facts.annotation.is_copy() && !facts.annotation.copy;
    let code = facts.sources.text(span);
    let edit = match error.code.as_str() {
        "E0015" | "E0493" | "E0658" => without_const(facts, span),
        "enum_intrinsics_non_enums" => kind_for_discriminant(facts, span),
        "E0382" | "E0505" | "E0507" | "E0508" if lost_copy => return clones(facts, error),
        "E0204" if lost_copy => without_copy(facts, span),
        "E0277" if lost_copy && code == "copied" => Some(Edit::new(span, "cloned")),
        "E0277" if lost_copy && code == "copy_from_slice" => Some(Edit::new(span, "clone_from_slice")),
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

/// `mem::discriminant` of a struct compiles, and gives the same for every value.
fn kind_for_discriminant(facts: &Facts<'_>, span: Span) -> Option<Edit> {
    let call: syn::ExprCall = syn::parse_str(facts.sources.text(span)).ok()?;
    let value = receiver(call.args.first()?);
    let inside = span.of(value);
    let moved = Span { start: span.start + inside.start, end: span.start + inside.end, ..span };
    crate::syntax::site::takes_suffix(value).then(|| Edit::new(span, snippet![moved, ".kind()"]))
}

fn without_copy(facts: &Facts<'_>, span: Span) -> Option<Edit> {
    let definition = facts.index.definitions.iter().find(|definition| definition.span.contains(span))?;
    let (Item::Struct(syn::ItemStruct { attrs, .. }) | Item::Enum(syn::ItemEnum { attrs, .. })) =
        &definition.item
    else {
        return None;
    };
    remove_derive(facts.sources, definition.span, attrs, "Copy")
}

/// What is now moved was copied before, so a clone means the same.
fn clones(facts: &Facts<'_>, error: &Diagnostic) -> Vec<Edit> {
    let is_move = |text: &str| error.code == "E0382" && text.contains("moved") && !text.contains("after");
    let moves: Vec<_> = match error.code.as_str() {
        "E0382" => error.labels.iter().filter(|label| is_move(&label.text)).collect(),
        _ => error.labels.iter().take(1).collect(),
    };
    let clone = |label: &Label| {
        let span = label.span;
        // For a method call the label is on the method, and what moves is the receiver before the dot.
        let before =
            facts.sources.files[span.file].text[..span.start].trim_end().strip_suffix('.').map(str::trim_end);
        let mut places = facts.index.places.iter().copied();
        let place = match before.filter(|_| label.text.contains("method call")) {
            Some(before) => places
                .filter(|it| it.file == span.file && it.end == before.len())
                .filter(|&it| !facts.sources.text(it).starts_with('*'))
                .min()?,
            None => places.find(|&place| place == span)?,
        };
        let code = facts.sources.text(place);
        let replacement = match code.strip_prefix('*') {
            _ if binds_mutably(facts, place) => return None,
            _ if is_shorthand(facts, place) => snippet![code, ": ", place, ".clone()"],
            Some(inner) if inner.starts_with('*') => snippet!["(", place, ").clone()"],
            Some(_) => snippet![Span { start: place.start + 1, ..place }, ".clone()"],
            None => snippet![place, ".clone()"],
        };
        Some(Edit::new(place, replacement))
    };
    moves.into_iter().filter_map(clone).collect()
}

/// Whether `place` is matched with a `ref mut`, which would change a clone in its stead.
fn binds_mutably(facts: &Facts<'_>, place: Span) -> bool {
    let sites =
        facts.index.sites.iter().filter(|it| it.span.contains(place) && place.of(&it.scrutinee) == place);
    let mut all = sites.flat_map(|site| &site.arms).flat_map(|arm| bindings(&arm.pattern));
    all.any(|binding| binding.by_ref.is_some() && binding.mutability.is_some())
}

fn is_shorthand(facts: &Facts<'_>, span: Span) -> bool {
    let literals = facts.index.literals.iter().filter(|literal| literal.span.contains(span));
    literals
        .flat_map(|literal| &literal.expr.fields)
        .any(|field| field.colon_token.is_none() && span.of(field) == span)
}
