//! Asks rustc what names and types mean in the code as it is.
//!
//! Errors would stop at the first crate, so the questions are put as warnings. With `#[deprecated]` on the enum,
//! each path that resolves to it is reported, through `Self`, aliases, globs and macros. For types see [`probe`].

pub mod probe;
pub mod ty;

use std::collections::{BTreeMap, HashMap};

use anyhow::{Result, bail};
use syn::{Pat, UseTree};

use self::probe::Probes;
use crate::snippet;
use crate::subject::Subject;
use crate::syntax::site::{Site, each_pattern};
use crate::syntax::{Constant, Index, is_metavariable, last_ident, type_path};
use crate::text::{Edit, FileId, Sources, Span};
use crate::workspace::{Compiler, Diagnostic, Mode};

const NOTE: &str = "cargo-nanbox";

/// The items that every packed type has. A method of the user's cannot keep such a name.
pub const RESERVED: [&str; 19] = [
    "LAYOUT",
    "pack",
    "try_pack",
    "unpack",
    "view",
    "kind",
    "with",
    "with_mut",
    "lend",
    "lend_mut",
    "to_bits",
    "try_from_bits",
    "from_bits",
    "float_add",
    "float_sub",
    "float_mul",
    "float_div",
    "float_lt",
    "float_le",
];

/// What an identifier resolves to.
#[derive(Clone, Copy, PartialEq)]
pub enum Meaning {
    Enum,
    Variant(usize),
    /// The constant or method with the name at this span.
    Item(Span),
}

#[derive(Default)]
pub struct Survey {
    /// By file and end, since rustc gives at times a whole path and at times its last segment.
    names: BTreeMap<(FileId, usize), (Span, Meaning)>,
    /// Of scrutinees and bindings. One in a macro can have several.
    types: HashMap<Span, Vec<String>>,
    /// The path of the enum's module as each file's crate sees it, such as `crate::vm::`.
    modules: HashMap<FileId, String>,
    /// The names of the enum's methods that are [`RESERVED`].
    pub clashes: Vec<Span>,
    /// The names of the constants that hold a value.
    pub constants: Vec<Span>,
    /// The sites whose types were asked for.
    probed: Vec<Span>,
}

impl Survey {
    pub fn take(
        compiler: &mut Compiler<'_>,
        sources: &Sources,
        index: &Index,
        subject: &Subject<'_>,
    ) -> Result<Self> {
        let clashes = clashing_methods(index, subject);
        let constants = index.constants.iter().filter(|constant| holds_value(index, subject, constant));
        let items: Vec<(Span, Span)> =
            constants.map(|it| (it.span, it.name)).chain(clashes.iter().copied()).collect();
        let mark =
            |item: Span, note: String| Edit::new(item.before(), format!("#[deprecated(note = \"{note}\")] "));
        let mut marks = vec![mark(subject.span, NOTE.to_owned())];
        marks.extend(items.iter().enumerate().map(|(at, item)| mark(item.0, format!("{NOTE} {at}"))));
        for import in &index.imports {
            expose_owners(import.span, &import.item.tree, &mut marks);
        }
        let mut sites: Vec<&Site> = index.sites.iter().filter(|site| may_match(site, subject)).collect();
        loop {
            let mut probes = Probes::default();
            let questions = sites.iter().flat_map(|site| probes.site(sources, site));
            let edits: Vec<Edit> = marks.iter().cloned().chain(questions).collect();
            let diagnostics = compiler.check(&edits, Mode::Survey)?;
            let errors: Vec<&Diagnostic> =
                diagnostics.iter().filter(|diagnostic| diagnostic.is_error).collect();
            let Some(first) = errors.first() else {
                let clashes = clashes.iter().map(|clash| clash.1).collect();
                let mut survey = Self { types: probes.answers(&diagnostics), clashes, ..Self::default() };
                survey.constants =
                    items.iter().map(|item| item.1).filter(|it| !survey.clashes.contains(it)).collect();
                survey.probed = sites.iter().map(|site| site.span).collect();
                diagnostics.iter().for_each(|warning| survey.read(sources, subject, &items, warning));
                return Ok(survey);
            };
            if sites.is_empty() {
                bail!(
                    "`{}` cannot be marked to find its uses, so nothing was changed:\n{}",
                    subject.name,
                    first.rendered
                );
            }
            // A probe can upset inference or a macro. Its site is then converted by trial alone.
            let (count, labels) = (sites.len(), errors.iter().flat_map(|error| &error.labels));
            let culprit = |span| sites.iter().rev().map(|site| site.span).find(|site| site.contains(span));
            let culprits: Vec<Span> = labels.filter_map(|label| culprit(label.span)).collect();
            sites.retain(|site| !culprits.contains(&site.span));
            if sites.len() == count {
                sites.clear();
            }
        }
    }

    /// Reads "use of deprecated tuple variant `vm::Value::Int`: cargo-nanbox".
    fn read(
        &mut self,
        sources: &Sources,
        subject: &Subject<'_>,
        items: &[(Span, Span)],
        warning: &Diagnostic,
    ) {
        let (Some(span), [kind, path, note]) =
            (warning.span(), &warning.message.split('`').collect::<Vec<_>>()[..])
        else {
            return;
        };
        let Some(item) = note.strip_prefix(": ").and_then(|note| note.strip_prefix(NOTE)) else { return };
        let meaning = if let Some(item) = item.trim().parse().ok().and_then(|at: usize| items.get(at)) {
            Meaning::Item(item.1)
        } else if kind.ends_with(" enum ") {
            Meaning::Enum
        } else if let Some(variant) = path.rsplit("::").next().and_then(|name| subject.variant(name))
            && kind.ends_with(" variant ")
        {
            let module = path.rsplit_once("::").and_then(|(owner, _)| owner.strip_suffix(&subject.name));
            let is_foreign = |module: &str| {
                let mut libraries = subject.package.targets.iter().filter(|target| !target.is_bin());
                libraries.any(|it| {
                    module.starts_with(&format!("{}::", it.name)) && !warning.target.ends_with(root(it))
                })
            };
            if let Some(module) = module {
                let root = if is_foreign(module) { "" } else { "crate::" };
                self.modules.insert(span.file, format!("{root}{module}"));
            }
            Meaning::Variant(variant)
        } else {
            return;
        };
        // What a derive generates is reported at the derive, or at the variant that it was made from.
        let last = crate::text::words(sources.text(span)).last().unwrap_or_default();
        if !subject.span.contains(span) && !last.is_empty() && sources.text(span).ends_with(last) {
            self.names
                .insert((span.file, span.end), (Span { start: span.end - last.len(), ..span }, meaning));
        }
    }

    /// What the identifier or path at `span` means, if it has to do with the enum.
    pub fn meaning(&self, span: Span) -> Option<Meaning> {
        self.names.get(&(span.file, span.end)).map(|name| name.1)
    }

    /// Every identifier that has to do with the enum.
    pub fn names(&self) -> impl Iterator<Item = (Span, Meaning)> {
        self.names.values().copied()
    }

    pub fn type_of(&self, span: Span) -> Option<&str> {
        self.types.get(&span)?.first().map(String::as_str)
    }

    /// Whether rustc was asked about a site and did not answer, which means that it never compiled it.
    pub fn has_missed(&self, site: &Site) -> bool {
        self.probed.contains(&site.span) && self.type_of(site.span.of(&site.scrutinee)).is_none()
    }

    pub fn module(&self, file: FileId) -> Option<&str> {
        self.modules.get(&file).map(String::as_str)
    }
}

/// An import of variants draws no warning for their enum, so `Value::*` becomes `{Value::*, Value as _}`.
fn expose_owners(import: Span, tree: &UseTree, edits: &mut Vec<Edit>) {
    match tree {
        UseTree::Path(path) if path.ident.to_string().starts_with(char::is_uppercase) => {
            let (variants, name) = (import.of(path), import.of(&path.ident));
            edits.push(Edit::new(variants, snippet!["{", variants, ", ", name, " as _}"]));
        }
        UseTree::Path(path) => expose_owners(import, &path.tree, edits),
        UseTree::Group(group) => group.items.iter().for_each(|item| expose_owners(import, item, edits)),
        _ => {}
    }
}

/// The last two parts of the path of a target's root file, which are the same in a copy of the workspace.
fn root(target: &cargo_metadata::Target) -> std::path::PathBuf {
    let parts: Vec<&str> = target.src_path.iter().collect();
    parts[parts.len().saturating_sub(2)..].iter().collect()
}

/// Whether a site has a pattern that is spelled like one of the enum's, or that a macro's caller supplies.
pub fn may_match(site: &Site, subject: &Subject<'_>) -> bool {
    let mut found = false;
    for arm in &site.arms {
        each_pattern(&arm.pattern, |pattern| {
            let name = match pattern {
                Pat::Ident(pattern) => &pattern.ident,
                Pat::Path(syn::ExprPath { path, .. })
                | Pat::TupleStruct(syn::PatTupleStruct { path, .. })
                | Pat::Struct(syn::PatStruct { path, .. }) => last_ident(path),
                _ => return,
            };
            found |= is_metavariable(name) || subject.variant(&name.to_string()).is_some();
        });
    }
    found
}

/// Whether a constant's type is spelled as the enum.
fn holds_value(index: &Index, subject: &Subject<'_>, constant: &Constant) -> bool {
    let Some(name) = type_path(&constant.ty).map(last_ident).filter(|_| !constant.in_trait) else {
        return false;
    };
    *name == subject.name
        || name == "Self" && index.impl_at(constant.span).is_some_and(|it| subject.may_own(it))
}

/// The whole span and the name of each inherent method with a reserved name.
fn clashing_methods(index: &Index, subject: &Subject<'_>) -> Vec<(Span, Span)> {
    let inherent = index.impls.iter().filter(|block| block.item.trait_.is_none() && subject.may_own(block));
    let functions =
        inherent.flat_map(|block| index.functions.iter().filter(|it| block.span.contains(it.span)));
    let clashing = functions.filter(|function| RESERVED.iter().any(|name| function.signature.ident == name));
    clashing.map(|function| (function.span, function.span.of(&function.signature.ident))).collect()
}
