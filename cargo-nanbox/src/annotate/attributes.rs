//! Writes an [`Annotation`] as derives and attributes.

use syn::punctuated::Punctuated;
use syn::{Attribute, Item, Meta, Token, Visibility};

use super::storage::Holder;
use super::{Annotation, Storage};
use crate::syntax::{self, last_ident};
use crate::text::{self, Edit, Sources, Span};

impl Annotation<'_> {
    /// With `swap` the packed type takes the enum's name. `skipped` are the traits that it implements by hand.
    pub fn edits(&self, swap: bool, skipped: &[String]) -> Vec<Edit> {
        let (subject, item) = (self.subject, self.subject.item);
        let keyword = start(subject.span, &item.vis, subject.span.of(&item.enum_token));
        let mut edits = vec![self.add_derive(&item.attrs, keyword, "NanBox")];
        edits.extend(self.enable_serde.clone());
        let packed = if swap { &subject.name } else { &subject.plain };
        let mut settings =
            vec![format!("packed = {packed}, view = {}, kind = {}", subject.view, subject.kind)];
        settings.extend(self.copy.then(|| "copy".to_owned()));
        let derived: Vec<&str> =
            self.derived.iter().copied().filter(|&name| !self.copy || name != "Clone").collect();
        settings.extend((!derived.is_empty()).then(|| format!("derived({})", derived.join(", "))));
        settings.extend((!skipped.is_empty()).then(|| format!("skip({})", skipped.join(", "))));
        settings.extend(self.common_settings(true));
        edits.extend(self.settings(keyword, &settings));
        if swap {
            edits.extend(self.keep_serde_name(keyword));
            edits.push(Edit::new(subject.span.of(&item.ident), subject.plain.as_str()));
        }
        for definition in self.payloads() {
            let (attributes, keyword) = match &definition.item {
                Item::Enum(it) => {
                    (&it.attrs, start(definition.span, &it.vis, definition.span.of(&it.enum_token)))
                }
                Item::Struct(it) => {
                    (&it.attrs, start(definition.span, &it.vis, definition.span.of(&it.struct_token)))
                }
                _ => continue,
            };
            edits.push(self.add_derive(attributes, keyword, "Payload"));
            let mut settings = self.common_settings(self.holds_gc(definition.span));
            if let Item::Struct(item) = &definition.item {
                settings
                    .extend(self.storage.get(&definition.span.of(&item.ident)).map(|_| "spill".to_owned()));
            }
            edits.extend(self.settings(keyword, &settings));
        }
        edits.extend(self.holders().into_iter().flat_map(|holder| self.holder_edits(holder)));
        edits
    }

    fn common_settings(&self, needs_gc: bool) -> Vec<String> {
        let gc_arena = self.gc_arena.as_ref().filter(|_| needs_gc).map(|it| format!("gc_arena = \"{it}\""));
        let runtime = (self.runtime != "nanbox_core").then(|| format!("crate = {}", self.runtime));
        gc_arena.into_iter().chain(runtime).collect()
    }

    fn holder_edits(&self, holder: Holder<'_>) -> Vec<Edit> {
        let (mut edits, mut settings) = (Vec::new(), Vec::new());
        match self.storage.get(&holder.name) {
            None => {}
            Some(Storage::Integer(bits)) => settings.push(format!("bits = {bits}, spill")),
            // Only with plain text is it certain that nobody can tell a shared cell from a copy.
            Some(Storage::Spilled) if holder.owner.is_none() && self.is_text(holder, true) => {
                settings.push("spill, share".to_owned());
            }
            Some(Storage::Spilled) => settings.push("spill".to_owned()),
            Some(Storage::Fitted(widths)) => {
                settings.push("spill".to_owned());
                for (field, bits) in
                    holder.fields.iter().zip(widths).filter_map(|(it, bits)| Some((it, (*bits)?)))
                {
                    let name =
                        field.ident.as_ref().map_or(holder.name.of(&field.ty), |name| holder.name.of(name));
                    edits.extend(self.settings(start(name, &field.vis, name), &[format!("bits = {bits}")]));
                }
            }
        }
        let variant = self.subject.variant(self.sources.text(holder.name)).filter(|_| holder.owner.is_none());
        settings.extend(
            variant.filter(|it| self.renamed.contains(it)).map(|it| format!("rename = {}", self.stem(it))),
        );
        if !holder.owner.is_some_and(|owner| matches!(owner.item, Item::Struct(_))) {
            edits.extend(self.settings(holder.name, &settings));
        }
        edits
    }

    /// Some formats write the name of the enum, and errors show it.
    fn keep_serde_name(&self, keyword: Span) -> Option<Edit> {
        let (subject, derive) = (self.subject, self.subject.serde_derive(self.sources)?);
        let code = |attribute: &Attribute| self.sources.text(keyword.of(attribute));
        let mut attributes = subject.item.attrs.iter().filter(|it| !it.path().is_ident("doc")).map(code);
        if attributes.any(|it| text::mentions(it, "serde") && text::mentions(it, "rename")) {
            return None;
        }
        let rename = format!("serde(rename = \"{}\")", subject.name);
        let attribute = match derive.parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated) {
            Ok(parts) if derive.path().is_ident("cfg_attr") => {
                format!("#[cfg_attr({}, {rename})]", self.sources.text(keyword.of(parts.first()?)))
            }
            _ => format!("#[{rename}]"),
        };
        Some(self.attribute(keyword, attribute))
    }

    fn settings(&self, target: Span, settings: &[String]) -> Option<Edit> {
        (!settings.is_empty()).then(|| self.attribute(target, format!("#[nanbox({})]", settings.join(", "))))
    }

    fn attribute(&self, target: Span, attribute: String) -> Edit {
        Edit::new(target.before(), attribute + &self.sources.separator(target))
    }

    fn add_derive(&self, attributes: &[Attribute], keyword: Span, name: &str) -> Edit {
        match syntax::derives(attributes).first().map(|(_, first)| keyword.of(first)) {
            Some(first) => Edit::new(
                first.before(),
                format!("{}::{name},{}", self.runtime, self.sources.separator(first)),
            ),
            None => self.attribute(keyword, format!("#[derive({}::{name})]", self.runtime)),
        }
    }
}

/// Where an item starts after its attributes.
fn start(item: Span, visibility: &Visibility, keyword: Span) -> Span {
    if matches!(visibility, Visibility::Inherited) { keyword } else { item.of(visibility) }
}

/// Takes one trait out of the derives of the item at `item`.
pub fn remove_derive(sources: &Sources, item: Span, attributes: &[Attribute], name: &str) -> Option<Edit> {
    let derives = syntax::derives(attributes);
    let (_, path) = derives.iter().find(|(_, path)| last_ident(path) == name)?;
    Some(Edit::delete(sources.with_comma(item.of(path))))
}
