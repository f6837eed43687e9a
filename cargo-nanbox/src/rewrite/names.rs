//! How each of the three types is spelled at a place in the user's code.

use super::Writer;
use crate::text::Span;

#[derive(Clone, Copy, PartialEq)]
pub enum Type {
    Packed,
    View,
    Plain,
}

impl Writer<'_> {
    /// The whole path that ends in the identifier at `name`.
    pub(super) fn path_of(self, name: Span) -> Span {
        let mut paths = self.facts.index.paths.iter().copied();
        paths.find(|path| path.contains(name) && path.end == name.end).unwrap_or(name)
    }

    /// The path of a type, in the manner of the variant's path at `variant`: `vm::ValueRef` for `vm::Value::Int`.
    pub(super) fn type_path(self, variant: Span, ty: Type) -> String {
        let (facts, subject) = (self.facts, self.facts.subject);
        let name = match ty {
            Type::Packed => &subject.name,
            Type::View => &subject.view,
            Type::Plain => &subject.plain,
        };
        if self.choices.qualified.iter().any(|scope| scope.contains(variant))
            && let Some(module) = facts.survey.module(variant.file)
        {
            let in_macro = facts.index.macro_rules_at(variant).is_some() && module.starts_with("crate::");
            return format!("{}{module}{name}", if in_macro { "$" } else { "" });
        }
        let mut owner = facts.sources.text(variant).rsplit_once("::").map_or("", |(owner, _)| owner.trim());
        if owner == "Self" {
            let path = facts.index.impl_at(variant).and_then(|block| block.path());
            owner = path.map_or("", |path| facts.sources.text(variant.of(path)));
        }
        let without_arguments = owner.split('<').next().unwrap_or_default().trim_end_matches("::");
        let module = without_arguments.strip_suffix(&subject.name).filter(|module| module.ends_with("::"));
        format!("{}{name}", module.unwrap_or_default())
    }

    /// The same variant as that at `path`, of another type.
    pub(super) fn variant_path(self, path: Span, variant: Option<usize>, ty: Type) -> String {
        let name = match variant {
            Some(variant) => self.facts.subject.item.variants[variant].ident.to_string(),
            None => self.facts.sources.text(path).rsplit("::").next().unwrap_or_default().to_owned(),
        };
        format!("{}::{name}", self.type_path(path, ty))
    }
}
