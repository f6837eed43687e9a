//! Adds the derive, and then what its errors ask for, until every variant has a home.
//!
//! At this stage the enum keeps its name, so the derive's errors are the only ones.

mod attributes;
mod storage;
pub mod views;

use std::collections::{BTreeMap, BTreeSet};

use anyhow::{Result, bail};
use syn::{ImplItem, Item};

pub use self::attributes::remove_derive;
pub use self::storage::Storage;
use self::views::Field;
use crate::subject::Subject;
use crate::syntax::{Definition, Index};
use crate::text::{self, Edit, Sources, Span};
use crate::workspace::{self, Compiler, Diagnostic, Mode, Workspace, manifest};

/// More rounds than the deepest nest of wrappers needs.
const MAX_ROUNDS: usize = 40;

/// Methods of the prelude's traits. An accessor of the same name would be called in their place.
const PRELUDE: [&str; 3] = ["as_ref", "as_mut", "into_iter"];

pub struct Annotation<'a> {
    sources: &'a Sources,
    index: &'a Index,
    subject: &'a Subject<'a>,
    /// The types of the enum's package.
    local: Vec<&'a Definition>,
    /// What the package calls nanbox-core.
    pub runtime: String,
    gc_arena: Option<String>,
    /// The edit of the manifest that turns on the feature `serde`.
    enable_serde: Option<Edit>,
    pub forwards_serde: bool,
    /// By the name of a variant or struct. One that is not here is inline.
    storage: BTreeMap<Span, Storage>,
    /// The types that derive `Payload`, each with the names of the variants and structs that hold it.
    payloads: BTreeMap<Span, BTreeSet<Span>>,
    /// The types for which `Payload` was tried in vain.
    rejected: BTreeSet<Span>,
    /// The variants whose accessors need other names.
    renamed: BTreeSet<usize>,
    pub copy: bool,
    derived: Vec<&'static str>,
    /// For each variant, what its fields become in a view.
    pub fields: Vec<Vec<Field>>,
}

impl<'a> Annotation<'a> {
    pub fn new(
        workspace: &Workspace,
        sources: &'a Sources,
        index: &'a Index,
        subject: &'a Subject<'a>,
        spill: &[String],
    ) -> Result<Self> {
        let dependency = workspace::runtime(subject.package)?;
        let key = dependency.rename.as_ref().unwrap_or(&dependency.name);
        let is_local = |file: usize| {
            workspace.owner(&sources.files[file].path).is_some_and(|it| it.id == subject.package.id)
        };
        let has_serde = dependency.features.iter().any(|feature| feature == "serde");
        let needs_serde = !has_serde && subject.serde_derive(sources).is_some();
        let enable_serde =
            workspace.manifest(sources, subject.package).filter(|_| needs_serde).and_then(|file| {
                let text = &sources.files[file].text;
                Some(Edit::new(
                    Span { file, start: 0, end: text.len() },
                    manifest::enable_feature(text, key, "serde")?,
                ))
            });
        let mut storage = BTreeMap::new();
        for name in spill {
            let variant = subject.variant(name).map(|at| &subject.item.variants[at]);
            let Some(variant) = variant.filter(|variant| !variant.fields.is_empty()) else {
                bail!("`{}` has no variant `{name}` with fields: remove it from `--spill`", subject.name);
            };
            storage.insert(subject.span.of(&variant.ident), Storage::Spilled);
        }
        Ok(Self {
            sources,
            index,
            subject,
            local: index
                .definitions
                .iter()
                .filter(|it| is_local(it.span.file) && it.span != subject.span)
                .collect(),
            runtime: key.replace('-', "_"),
            gc_arena: None,
            forwards_serde: has_serde || enable_serde.is_some(),
            enable_serde,
            storage,
            payloads: BTreeMap::new(),
            rejected: BTreeSet::new(),
            renamed: clashing_variants(index, subject),
            copy: false,
            derived: Vec::new(),
            fields: Vec::new(),
        })
    }

    pub fn settle(&mut self, compiler: &mut Compiler<'_>) -> Result<()> {
        self.gc_arena = gc_arena_version(self.subject, &compiler.lock_file());
        self.spill_generic_variants();
        self.place_variants(compiler)?;
        // These come last because `copy` changes what the errors offer. Each is dropped if it is refused.
        self.copy = self.is_copy() && self.storage.is_empty();
        self.derived = ["Clone", "PartialEq"].into_iter().filter(|name| self.subject.derives(name)).collect();
        loop {
            let mut probes = views::Probes::default();
            let mut edits = self.edits(false, &[]);
            edits.push(views::ask(&mut probes, self.sources, self.subject));
            let diagnostics = compiler.check(&edits, Mode::Survey)?;
            if diagnostics.iter().any(|it| it.is_error)
                && (std::mem::take(&mut self.copy) || !std::mem::take(&mut self.derived).is_empty())
            {
                continue;
            }
            self.fields = views::read(&probes, &diagnostics, self.subject);
            return Ok(());
        }
    }

    fn place_variants(&mut self, compiler: &mut Compiler<'_>) -> Result<()> {
        for round in 1.. {
            let mut errors: Vec<Diagnostic> = compiler.check(&self.edits(false, &[]), Mode::Survey)?;
            errors.retain(|diagnostic| diagnostic.is_error);
            if errors.is_empty() {
                break;
            }
            if !self.answer(&errors) || round == MAX_ROUNDS {
                let rendered: String = errors.iter().map(|error| error.rendered.as_str()).collect();
                bail!(
                    "`{}` cannot be packed as it is, so nothing was changed. Mend this first:\n{rendered}",
                    self.subject.name
                );
            }
        }
        Ok(())
    }

    /// Whether the enum was `Copy`.
    pub fn is_copy(&self) -> bool {
        let is_copy_impl =
            |block| self.subject.may_own(block) && block.trait_name().as_deref() == Some("Copy");
        self.subject.derives("Copy") || self.index.impls.iter().any(is_copy_impl)
    }

    pub fn loses_copy(&self) -> bool {
        self.is_copy() && !self.copy
    }

    /// Whether the derive implements gc-arena's `Collect` for the packed type.
    pub fn forwards_collect(&self) -> bool {
        self.gc_arena.is_some()
    }

    /// What a variant's accessors end in: `int` for `as_int`.
    pub fn stem(&self, variant: usize) -> String {
        let stem = text::snake_case(&self.subject.item.variants[variant].ident.to_string());
        if self.renamed.contains(&variant) { stem + "_variant" } else { stem }
    }

    pub fn payloads(&self) -> impl Iterator<Item = &'a Definition> {
        self.local.iter().copied().filter(|definition| self.payloads.contains_key(&definition.span))
    }

    /// Each variant and struct that may allocate, by the name that a reader knows it by.
    pub fn allocating(&self) -> Vec<(String, &Storage)> {
        let name = |&span: &Span| match self.payloads().find(|definition| definition.span.contains(span)) {
            Some(owner @ Definition { item: Item::Enum(_), .. }) => {
                format!("{}::{}", owner.name, self.sources.text(span))
            }
            _ => self.sources.text(span).to_owned(),
        };
        self.storage.iter().map(|(span, storage)| (name(span), storage)).collect()
    }

    pub fn storage(&self, variant: usize) -> Option<&Storage> {
        self.storage.get(&self.subject.span.of(&self.subject.item.variants[variant].ident))
    }
}

/// The variants with an accessor that would collide with a method of the user's, or hide one of a trait.
fn clashing_variants(index: &Index, subject: &Subject<'_>) -> BTreeSet<usize> {
    let items = index.impls.iter().filter(|block| subject.may_own(block)).flat_map(|block| &block.item.items);
    let mut taken: BTreeSet<String> =
        index.trait_methods.iter().cloned().chain(PRELUDE.map(str::to_owned)).collect();
    taken.extend(items.filter_map(|item| match item {
        ImplItem::Fn(function) => Some(function.sig.ident.to_string()),
        ImplItem::Const(constant) => Some(constant.ident.to_string()),
        _ => None,
    }));
    let clashes = |variant: &syn::Variant| {
        let stem = text::snake_case(&variant.ident.to_string());
        let methods = ["is", "as", "into", "both"].map(|prefix| format!("{prefix}_{stem}"));
        let constants = ["TAG", "MASK", "PAYLOAD"].map(|suffix| format!("{}_{suffix}", stem.to_uppercase()));
        methods
            .into_iter()
            .chain(constants)
            .chain([format!("as_{stem}_mut")])
            .any(|name| taken.contains(&name))
    };
    subject
        .item
        .variants
        .iter()
        .enumerate()
        .filter(|(_, variant)| clashes(variant))
        .map(|(at, _)| at)
        .collect()
}

/// The release of gc-arena that the package uses, if the derive knows it.
fn gc_arena_version(subject: &Subject<'_>, lock_file: &str) -> Option<String> {
    subject.package.dependencies.iter().find(|dependency| dependency.name == "gc-arena")?;
    let lock: toml_edit::DocumentMut = lock_file.parse().ok()?;
    let mut packages = lock.get("package")?.as_array_of_tables()?.iter();
    let package =
        packages.find(|package| package.get("name").and_then(|name| name.as_str()) == Some("gc-arena"))?;
    let (release, _) = package.get("version")?.as_str()?.rsplit_once('.')?;
    ["0.5", "0.6", "0.7"].contains(&release).then(|| release.to_owned())
}
