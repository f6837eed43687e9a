//! The user's impls of the traits that the packed type forwards to the enum.
//!
//! Each moves to the enum, where its patterns work as they are. One that needs the packed type's methods stays
//! instead, and `skip` keeps the derive from writing a second.

use syn::{FnArg, GenericArgument, Pat, PathArguments};

use super::Writer;
use crate::annotate::remove_derive;
use crate::survey::Meaning;
use crate::syntax::site::{Site, receiver};
use crate::syntax::{Impl, last_ident, type_path};
use crate::text::{self, Edit, Span};

/// Each trait with those that it builds on. If one of those stays with the packed type, so must it.
const FORWARDED: [(&str, &[&str]); 13] = [
    ("Clone", &[]),
    ("Copy", &["Clone"]),
    ("Debug", &[]),
    ("Display", &[]),
    ("Default", &[]),
    ("Hash", &[]),
    ("PartialEq", &[]),
    ("Eq", &["PartialEq"]),
    ("PartialOrd", &["PartialEq"]),
    ("Ord", &["PartialEq", "Eq", "PartialOrd"]),
    ("Serialize", &[]),
    ("Deserialize", &[]),
    ("Collect", &[]),
];

#[derive(Default)]
pub struct Impls {
    pub edits: Vec<Edit>,
    pub moved: Vec<Span>,
    pub skipped: Vec<String>,
}

impl Writer<'_> {
    pub(super) fn impls(self) -> Impls {
        let mut impls = Impls::default();
        let annotation = self.facts.annotation;
        let is_forwarded = |name: &str| match name {
            "Serialize" | "Deserialize" => annotation.forwards_serde,
            "Collect" => annotation.forwards_collect(),
            _ => true,
        };
        for (name, bases) in FORWARDED {
            let must_stay = bases.iter().any(|base| impls.skipped.iter().any(|skipped| skipped == base));
            let blocks: Vec<&Impl> =
                self.facts.index.impls.iter().filter(|it| self.implements(it, name)).collect();
            let stays =
                |block: &&Impl| self.choices.kept_impls.contains(&block.span) || self.takes_address(block);
            if name != "Copy"
                && !blocks.is_empty()
                && (must_stay || !is_forwarded(name) || blocks.iter().any(stays))
            {
                impls.skipped.push(name.to_owned());
            } else if name == "Eq" && must_stay && self.facts.subject.derives(name) {
                impls.skipped.push(name.to_owned());
                impls.edits.extend(self.spell_out_eq());
            } else {
                impls.moved.extend(blocks.iter().map(|block| block.span));
                impls.edits.extend(blocks.iter().flat_map(|block| self.move_to_enum(block)));
            }
        }
        impls
    }

    fn implements(self, block: &Impl, name: &str) -> bool {
        let is_enum =
            |path| self.facts.survey.meaning(block.span.of(last_ident(path))) == Some(Meaning::Enum);
        let Some((_, implemented, _)) = block.item.trait_.as_ref().filter(|it| last_ident(&it.1) == name)
        else {
            return false;
        };
        // `PartialEq<i64>` is the user's own affair.
        let is_with_itself = match implemented.segments.last().map(|segment| &segment.arguments) {
            Some(PathArguments::AngleBracketed(list)) => list.args.iter().all(|argument| match argument {
                GenericArgument::Type(ty) => {
                    type_path(ty).is_some_and(|path| is_enum(path) || path.is_ident("Self"))
                }
                _ => true,
            }),
            _ => true,
        };
        is_with_itself && block.path().is_some_and(is_enum)
    }

    /// A lent enum is rebuilt on the stack, so its address says nothing about the value.
    fn takes_address(self, block: &Impl) -> bool {
        let text = self.facts.sources.text(block.span);
        ["self as *", "ptr::eq(self", "ptr::hash(self", "from_ref(self"]
            .iter()
            .any(|sign| text.contains(sign))
    }

    /// Renames the type in the impl's head and in the signatures of its methods.
    fn move_to_enum(self, block: &Impl) -> Vec<Edit> {
        let (facts, head) = (self.facts, block.span.through(block.span.of(&block.item.self_ty)));
        let mut signatures = vec![head];
        signatures.extend(methods(block).map(|method| block.span.of(&method.sig)));
        let names = facts.survey.names().filter(|&(name, meaning)| {
            meaning == Meaning::Enum && signatures.iter().any(|signature| signature.contains(name))
        });
        let rename = |(name, _)| match facts.survey.module(block.span.file) {
            Some(module) if self.choices.qualified.contains(&block.span) && self.path_of(name) == name => {
                Edit::new(name, format!("{module}{}", facts.subject.plain))
            }
            _ => Edit::new(name, facts.subject.plain.as_str()),
        };
        names.map(rename).collect()
    }

    /// The enum cannot derive `Eq` once its `PartialEq` has gone to the packed type.
    fn spell_out_eq(self) -> Vec<Edit> {
        let (sources, subject) = (self.facts.sources, self.facts.subject);
        let ([generics, arguments, clause], line) =
            (subject.generics(sources), sources.new_line(subject.span));
        let blank = line.trim_end_matches([' ', '\t']);
        let block = format!("{blank}{line}impl{generics} Eq for {}{arguments}{clause} {{}}", subject.name);
        let removal = remove_derive(sources, subject.span, &subject.item.attrs, "Eq");
        removal.into_iter().chain([Edit::new(subject.span.after(), block)]).collect()
    }

    /// Whether the site is in a moved impl and matches `self`, or another parameter that is now the enum.
    pub(super) fn matches_plain_enum(self, site: &Site, impls: &Impls) -> bool {
        let Some(block) = self.facts.index.impl_at(site.span).filter(|it| impls.moved.contains(&it.span))
        else {
            return false;
        };
        let Some(method) = methods(block).find(|method| site.span.of(method).contains(site.span)) else {
            return false;
        };
        let is_enum = |name: &syn::Ident| {
            method.sig.inputs.iter().any(|input| match input {
                FnArg::Receiver(_) => name == "self",
                FnArg::Typed(input) => {
                    let ty = self.facts.sources.text(site.span.of(&input.ty));
                    matches!(&*input.pat, Pat::Ident(parameter) if parameter.ident == *name)
                        && (text::mentions(ty, "Self") || text::mentions(ty, &self.facts.subject.name))
                }
            })
        };
        site.operands().into_iter().any(|operand| {
            matches!(receiver(operand), syn::Expr::Path(path) if path.path.get_ident().is_some_and(is_enum))
        })
    }
}

pub fn methods(block: &Impl) -> impl Iterator<Item = &syn::ImplItemFn> {
    block.item.items.iter().filter_map(|item| match item {
        syn::ImplItem::Fn(method) => Some(method),
        _ => None,
    })
}
