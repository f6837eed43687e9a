//! What a person should do about an error that is left, and what they should look at though it compiles.

use syn::Pat;

use crate::annotate::Storage;
use crate::rewrite::Facts;
use crate::survey::{Meaning, RESERVED};
use crate::syntax::last_ident;
use crate::syntax::site::{Site, bindings, each_pattern};
use crate::syntax::uses::{self, Role};
use crate::text::{self, Span};
use crate::workspace::Diagnostic;

pub fn fix(facts: &Facts<'_>, error: &Diagnostic) -> String {
    let (name, plain, view) = (&facts.subject.name, &facts.subject.plain, &facts.subject.view);
    let lost_copy = facts.annotation.loses_copy();
    let says = |word| text::mentions(&error.rendered, word);
    let spill = inline_variant(facts, error).map_or(String::new(), |variant| {
        format!(". Or start over with `--spill {variant}`, which allocates for each such value")
    });
    match error.code.as_str() {
        "E0382" | "E0505" | "E0507" | "E0508" if lost_copy => {
            format!("`{name}` is no longer `Copy`, since a variant may allocate: clone the value, or borrow it")
        }
        _ if lost_copy && says("Copy") => format!(
            "`{name}` is no longer `Copy`, since a variant may allocate: clone it, and hold it in a `RefCell` in place of a `Cell`"
        ),
        "E0515" | "E0597" | "E0716" | "E0521" => format!(
            "an inline payload has no address, so a reference to it cannot outlive its view: pass on the payload or its view{spill}"
        ),
        "E0594" | "E0596" | "E0384" => format!(
            "an inline payload cannot be borrowed mutably for long: change it under `lend_mut()`, or assign a new value{spill}"
        ),
        "E0015" | "E0493" | "E0658" => {
            "only the constructors of inline scalars are `const`: make the value in a function or a `LazyLock`".to_owned()
        }
        "E0164" | "E0532" | "E0533" | "E0769" => {
            format!("match `value.view()` against `{view}`, or `&*value.lend()` against `{plain}`")
        }
        "E0119" => format!("the packed type has this trait from the enum: implement it for `{plain}`"),
        "E0592" | "E0034" => format!("`{name}` now has a method of that name from the derive: rename yours"),
        "E0605" | "E0512" => format!("`{name}` is now a struct of one word: use `kind()`, or `unpack()` it first"),
        "E0277" | "E0599" if says(name) => format!(
            "if `{plain}` derives what is missing, write that for `{name}` too, and call the enum's by `with` or `pack`"
        ),
        "E0308" if says("RcRef") || says("ArcRef") || says("Lent") || says(view) => format!(
            "a view stands where a reference did: borrow from it with `&*`, or own it with `to_rc()` or `(*x).clone()`{spill}"
        ),
        "E0308" => format!("a view gives small payloads by value: change the `&` or `*`, or the type that expects it{spill}"),
        "" | "E0080" => "see the message of `cargo check`".to_owned(),
        code if !code.starts_with("E0") => format!("the crate denies the lint `{code}`: follow it, or allow it here"),
        _ => format!("convert with `view()`, `lend()`, `unpack()` or `{name}::pack`"),
    }
}

/// The variant with fields that was last named in the function of an error, if it is not spilled.
fn inline_variant(facts: &Facts<'_>, error: &Diagnostic) -> Option<String> {
    let span = error.span()?;
    let function = facts.index.function_at(span)?.span;
    let named = facts.survey.names().filter_map(|(name, meaning)| match meaning {
        Meaning::Variant(variant) if function.contains(name) && name.start < span.end => Some(variant),
        _ => None,
    });
    let variant = named.filter(|&variant| !facts.annotation.fields[variant].is_empty()).last()?;
    let is_inline = facts.annotation.storage(variant) != Some(&Storage::Spilled);
    is_inline.then(|| facts.subject.item.variants[variant].ident.to_string())
}

/// Places that rustc has no complaint about, or has not seen, each with the reason to look.
pub fn doubts(facts: &Facts<'_>) -> Vec<(Span, String)> {
    let mut doubts = Vec::new();
    for site in &facts.index.sites {
        doubts.extend(addresses(facts, site).into_iter().map(|span| {
            (span, "this takes the address of a payload, which is now that of a temporary: use the payload itself, or start over with `--spill`".to_owned())
        }));
        if facts.survey.has_missed(site) && names_variants(facts, site) {
            let why = "these features and this target leave this code out, so it was not converted: start over with `--features`, or convert it by hand";
            doubts.push((site.span, why.to_owned()));
        }
    }
    doubts.extend(doc_patterns(facts).map(|span| {
        (span, "a pattern in a doc comment was not converted: run `cargo test --doc`".to_owned())
    }));
    for &file in &facts.index.unparsed {
        if text::mentions(&facts.sources.files[file].text, &facts.subject.name) {
            doubts.push((
                Span { file, start: 0, end: 0 },
                "this file could not be parsed, so its patterns were not converted".to_owned(),
            ));
        }
    }
    let impls =
        facts.index.impls.iter().filter(|block| block.item.trait_.is_some() && facts.subject.may_own(block));
    for (block, method) in
        impls.flat_map(|it| crate::rewrite::impls::methods(it).map(move |method| (it, method)))
    {
        if let Some(name) = RESERVED.iter().find(|name| method.sig.ident == name) {
            let why = format!(
                "calls of `{name}` on a value now reach the packed type's own method: rename this one"
            );
            doubts.push((block.span.of(&method.sig.ident), why));
        }
    }
    doubts.sort();
    doubts.dedup();
    doubts
}

fn addresses(facts: &Facts<'_>, site: &Site) -> Vec<Span> {
    let mut found = Vec::new();
    for arm in &site.arms {
        each_pattern(&arm.pattern, |pattern| {
            let Pat::TupleStruct(variant) = pattern else { return };
            let Some(Meaning::Variant(at)) = facts.survey.meaning(site.span.of(last_ident(&variant.path)))
            else {
                return;
            };
            let is_borrowed = |name: &&syn::PatIdent| {
                facts.survey.type_of(site.span.of(&name.ident)).is_some_and(|ty| ty.starts_with('&'))
            };
            if facts.annotation.storage(at) != Some(&Storage::Spilled) {
                let all = bindings(pattern)
                    .into_iter()
                    .filter(is_borrowed)
                    .flat_map(|it| uses::find(arm, &it.ident));
                found.extend(all.filter(|used| used.role == Role::Address).map(|used| used.span));
            }
        });
    }
    found
}

/// Whether a site has patterns that are spelled as the enum's, and that the survey knows nothing of.
fn names_variants(facts: &Facts<'_>, site: &Site) -> bool {
    let subject = facts.subject;
    let has_glob = crate::rewrite::imports::nodes(facts)
        .iter()
        .any(|it| it.imports_variants && it.span.file == site.span.file);
    let mut is_spelled = false;
    for arm in &site.arms {
        each_pattern(&arm.pattern, |pattern| {
            let (Pat::Path(syn::ExprPath { path, .. })
            | Pat::TupleStruct(syn::PatTupleStruct { path, .. })
            | Pat::Struct(syn::PatStruct { path, .. })) = pattern
            else {
                return;
            };
            let is_owned = match path.segments.iter().nth_back(1) {
                Some(owner) if owner.ident == "Self" => {
                    facts.index.impl_at(site.span).is_some_and(|it| subject.may_own(it))
                }
                Some(owner) => owner.ident == subject.name,
                None => has_glob,
            };
            let is_unknown = facts.survey.meaning(site.span.of(last_ident(path))).is_none();
            is_spelled |= is_owned && is_unknown && subject.variant(&last_ident(path).to_string()).is_some();
        });
    }
    is_spelled
}

/// The lines of doc comments that seem to match a variant.
fn doc_patterns<'a>(facts: &'a Facts<'a>) -> impl Iterator<Item = Span> {
    let prefix = format!("{}::", facts.subject.name);
    facts.sources.files.iter().enumerate().flat_map(move |(file, source)| {
        let (mut start, mut found) = (0, Vec::new());
        for line in source.text.split_inclusive('\n') {
            let is_doc = line.trim_start().starts_with("///") || line.trim_start().starts_with("//!");
            let is_pattern = line.split_once(&prefix).is_some_and(|(before, after)| {
                after.contains("=>")
                    || before.contains("matches!")
                    || before.contains("let ") && !before.contains('=')
            });
            found.extend((is_doc && is_pattern).then_some(Span { file, start, end: start }));
            start += line.len();
        }
        found
    })
}
