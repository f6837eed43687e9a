//! Repairs for an enum that was `Copy`, and whose packed type is not.

use syn::Item;

use super::is_shorthand;
use crate::annotate::remove_derive;
use crate::rewrite::Facts;
use crate::snippet;
use crate::syntax::site::{Body, bindings};
use crate::text::{Edit, Span};
use crate::workspace::{Diagnostic, Label};

pub fn repairs(facts: &Facts<'_>, error: &Diagnostic, span: Span) -> Vec<Edit> {
    let edit = match (error.code.as_str(), facts.sources.text(span)) {
        ("E0382" | "E0505" | "E0507" | "E0508", _) => {
            let moved = error
                .labels
                .iter()
                .filter(|it| it.text.contains("data moved here") || it.text == "...and here");
            let bound: Vec<Edit> =
                moved.filter_map(|label| clone_binding(facts, label.span)).flatten().collect();
            return if bound.is_empty() { clones(facts, error) } else { bound };
        }
        ("E0204", _) => without_copy(facts, span),
        ("E0277", "copied") => Some(Edit::new(span, "cloned")),
        ("E0277", "copy_from_slice") => Some(Edit::new(span, "clone_from_slice")),
        _ => None,
    };
    edit.into_iter().collect()
}

/// `for &x in values { … }` becomes `for x in values { let x = x.clone(); … }`.
fn clone_binding(facts: &Facts<'_>, name: Span) -> Option<[Edit; 2]> {
    let sources = facts.sources;
    let binder = facts.index.binders.iter().find(|binder| binder.pattern.contains(name))?;
    let (before, variable) = (sources.text(binder.pattern.until(name)), sources.text(name));
    if !before.contains('&') || syn::parse_str::<syn::Ident>(variable).is_err() {
        return None;
    }
    let borrow = match before.ends_with('&') {
        true => Edit::new(Span { start: name.start - 1, ..name }, name),
        false => Edit::new(name, snippet!["ref ", name]),
    };
    let statement = format!("let {variable} = {variable}.clone();");
    let clone = match binder.body {
        Body::Block { first, .. } => Edit::new(first?.before(), statement + &sources.separator(first?)),
        Body::Expr(body) => Edit::new(body, snippet!["{ ", statement, " ", body, " }"]),
    };
    Some([borrow, clone])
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
