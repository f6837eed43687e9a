//! The rules that tokens alone can decide. Those that need a type's width are the planner's.

use std::collections::hash_map::Entry;
use std::collections::{HashMap, HashSet};

use proc_macro2::Ident;
use syn::ext::IdentExt;
use syn::{Data, DataEnum, DeriveInput};

use crate::errors::Errors;
use crate::model::{Enum, Home, Variant};
use crate::names::{FIXED, Stem, TypeNames};
use crate::options::{Encoding, EnumOptions};

/// Planning more would take the compiler's constant evaluator past its patience.
const MAX_VARIANTS: usize = 1024;

/// A variant's groups are the bits of a `u64`, and the planner keeps one for itself.
pub const MAX_GROUPS: usize = 63;

/// The variants, if the item is an enum that can be packed at all.
pub fn packable(input: &DeriveInput) -> Result<&DataEnum, String> {
    let name = input.ident.unraw();
    match &input.data {
        Data::Struct(_) => Err(format!(
            "`NanBox` packs an enum, and `{name}` is a struct: derive it on the value enum, and `Payload` on a struct that a variant holds"
        )),
        Data::Union(_) => Err(format!(
            "`NanBox` packs an enum, and `{name}` is a union: make it an enum with one variant for each field"
        )),
        Data::Enum(data) => match data.variants.len() {
            0 => Err(format!("`{name}` has no variants, so there is no value to pack: add one")),
            count if count > MAX_VARIANTS => Err(format!(
                "`{name}` has {count} variants and the limit is {MAX_VARIANTS}: move the constants to a fieldless enum that derives `Payload`, and hold that in one variant"
            )),
            _ => match repeated_variant(data) {
                Some(variant) => Err(format!("`{name}` has two variants named `{variant}`: rename one")),
                None => Ok(data),
            },
        },
    }
}

fn repeated_variant(data: &DataEnum) -> Option<Ident> {
    let mut seen = HashSet::new();
    data.variants.iter().map(|variant| variant.ident.unraw()).find(|name| !seen.insert(name.to_string()))
}

pub fn all(model: &mut Enum<'_>, errors: &mut Errors) {
    encoding_settings(&mut model.options, errors);
    if let (Some(wide), None) = (&model.options.wide, &model.options.copy) {
        errors.add(
            &wide.key,
            "`wide` is for a packed type that is `Copy`: add `copy`, or remove `wide`, and `spill` then uses the heap",
        );
        model.options.broken = true;
    }
    type_names(model, errors);
    if let Some(extra) = model.groups.get(MAX_GROUPS) {
        errors.add(&extra.ident, format!("an enum can have {MAX_GROUPS} groups, and this is one more: test the rarer ones with `matches!`"));
        model.groups.truncate(MAX_GROUPS);
    }
    for variant in &mut model.variants {
        let before = errors.count();
        self_tag(variant, &model.options, errors);
        variant.options.broken |= errors.count() > before;
        spill_settings(variant, errors);
        inner_accessors(variant, errors);
        variant.options.broken |= errors.count() > before;
    }
    item_names(model, errors);
}

fn encoding_settings(options: &mut EnumOptions, errors: &mut Errors) {
    let (encoding, before) = (options.encoding(), errors.count());
    if let Some(offset) = options.offset.as_ref().filter(|_| encoding != Encoding::Offset) {
        errors.add(&offset.key, "`offset` applies only to `encoding = offset`: remove one of the two");
    }
    options.broken |= errors.count() > before;
    if let Some(signalling) = options.signalling.as_ref().filter(|_| encoding == Encoding::Tagged) {
        errors.add(&signalling.key, "under `encoding = tagged` no tag is a NaN: remove `signalling`");
    }
}

pub fn spill_settings(variant: &Variant<'_>, errors: &mut Errors) {
    let (options, name) = (&variant.options, variant.name());
    let Some(spill) = &options.spill else {
        if let Some(self_tag) = options.self_tag.as_ref().filter(|_| !options.broken) {
            errors.add(
                &self_tag.key,
                "`self_tag` keeps only the common floats inline: add `spill`, which allocates for the others",
            );
        }
        for given in options.heap_tag.iter().chain(&options.heap_bits).filter(|_| !options.broken) {
            errors.add(
                &given.key,
                format!(
                    "`{0}` describes a pointer to the heap, and without `spill` `{name}` has none: remove `{0}`",
                    given.key
                ),
            );
        }
        return;
    };
    if variant.fields.is_empty() {
        errors.add(&spill.key, format!("`{name}` has no payload to spill: remove `spill`"));
    }
    for with in variant
        .fields
        .iter()
        .filter_map(|field| field.options.with.as_ref())
        .filter(|_| !variant.has_codecs())
    {
        errors.add(&with.key, format!("`{name}` is always on the heap, so its fields need no adapter: remove `spill` to keep it inline, or remove `with`"));
    }
    if let (Home::Whole | Home::Either, Some(_), Some(heap_tag)) =
        (variant.home, &options.tag, &options.heap_tag)
    {
        errors.add(
            &heap_tag.key,
            format!("`{name}` is always on the heap, so `tag` already pins its pointer: remove `heap_tag`"),
        );
    }
}

fn self_tag(variant: &Variant<'_>, owner: &EnumOptions, errors: &mut Errors) {
    let Some(self_tag) = &variant.options.self_tag else { return };
    if owner.broken {
        return;
    }
    if owner.encoding() != Encoding::Tagged {
        errors.add(&self_tag.key, "`self_tag` is for `encoding = tagged`, and in this encoding every float is inline: remove `self_tag` and any `spill`");
    } else if owner.copy.is_some() {
        errors.add(&self_tag.key, "`self_tag` needs a heap for the rare floats, which `copy` rules out: remove `encoding = tagged`, `self_tag` and any `spill`, and every float is inline");
    }
}

fn inner_accessors(variant: &mut Variant<'_>, errors: &mut Errors) {
    let Some(inner) = variant.options.inner.first() else { return };
    let (name, instead) = (variant.name(), "remove `inner` and match on `view()`");
    let message = match (variant.fields.len(), variant.home) {
        (1, Home::Whole) => format!(
            "`inner` tests the word, and `{name}` is always on the heap: remove `spill` and derive `Payload` for its field, or {instead}"
        ),
        (1, _) => return,
        (count, _) => format!("`inner` needs a variant with one field, and `{name}` has {count}: {instead}"),
    };
    errors.add(&inner.name, message);
    variant.options.inner.clear();
}

/// A name that is taken gives way to an unlikely one, so that the mistake is reported once.
fn type_names(model: &mut Enum<'_>, errors: &mut Errors) {
    let TypeNames { packed, view, kind } = &mut model.names;
    let mut taken = vec![(model.input.ident.unraw(), "the enum".to_owned())];
    for (name, key) in [(packed, "packed"), (view, "view"), (kind, "kind")] {
        if let Some((_, owner)) = taken.iter().find(|(other, _)| *other == name.unraw()) {
            errors.add(
                unmarked(name, model.input),
                format!("`{name}` is already the name of {owner}: choose another with `{key} = …`"),
            );
            *name = quote::format_ident!("__{}_{key}", name);
        }
        taken.push((name.unraw(), format!("the {key} type")));
    }
}

/// A generated name as the user's own token, so that an error does not mention the macro.
fn unmarked(name: &Ident, input: &DeriveInput) -> Ident {
    let mut name = name.clone();
    name.set_span(name.span().resolved_at(input.ident.span()));
    name
}

/// All methods, constants and constructors of the packed type share one namespace.
fn item_names(model: &mut Enum<'_>, errors: &mut Errors) {
    let mut owners: HashMap<String, String> = HashMap::new();
    let mut claim = |name: String, owner: &str| match owners.entry(name) {
        Entry::Occupied(entry) => Some((entry.key().clone(), entry.get().clone())),
        Entry::Vacant(entry) => {
            entry.insert(owner.to_owned());
            None
        }
    };
    for name in FIXED {
        claim(name.to_owned(), "every packed type");
    }
    for name in ["pack_in", "wide_handle"].into_iter().filter(|_| model.wide.is_some()) {
        claim(name.to_owned(), "a packed type with `wide`");
    }
    for variant in &mut model.variants {
        let name = variant.name();
        let taken = if name == "ALL" {
            Some("the kind type".to_owned())
        } else {
            claim(name.clone(), &format!("`{name}`")).map(|clash| clash.1)
        };
        variant.name_clashes = taken.is_some();
        if let Some(owner) = taken {
            errors.add(
                variant.ident,
                format!("`{name}` is already the name of an item of {owner}: rename the variant"),
            );
        }
    }
    for variant in &mut model.variants {
        let (stem, owner) = (&variant.stem, format!("`{}`", variant.name()));
        let methods = ["is", "as", "into", "both"].map(|prefix| stem.method(prefix, ""));
        let mutable = variant.lends_mutably().then(|| stem.method("as", "_mut"));
        let constants = variant.constants().iter().map(|suffix| stem.constant(suffix));
        let clash = methods
            .into_iter()
            .chain(mutable)
            .chain(constants)
            .find_map(|name| claim(name.to_string(), &owner));
        variant.clashes = clash.is_some();
        if let Some((name, first)) = clash {
            let fix =
                format!("add `#[nanbox(rename = {}_value)]` to give its methods other names", stem.text());
            errors.add(
                variant.ident,
                format!("{owner} would generate `{name}`, which {first} has already: {fix}"),
            );
        }
    }
    for variant in &mut model.variants {
        for inner in &variant.options.inner {
            let (stem, owner) = (Stem::new(&inner.name), format!("the accessor `{}`", inner.name));
            if let Some((name, first)) = ["is", "as", "both"]
                .into_iter()
                .find_map(|prefix| claim(stem.method(prefix, "").to_string(), &owner))
            {
                errors.add(
                    &inner.name,
                    format!(
                        "{owner} would generate `{name}`, which {first} has already: rename the accessor"
                    ),
                );
                variant.clashes = true;
            }
        }
    }
    for group in &mut model.groups {
        let clash = claim(group.stem.method("is", "").to_string(), &format!("the group `{}`", group.ident));
        group.clashes = clash.is_some();
        if let Some((name, first)) = clash {
            errors.add(
                &group.ident,
                format!(
                    "the group `{}` would generate `{name}`, which {first} has already: rename the group",
                    group.ident
                ),
            );
        }
    }
}
