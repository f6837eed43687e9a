//! The enum that is being packed, and the names of the types that will stand for it.

use std::collections::HashSet;

use anyhow::{Result, bail};
use cargo_metadata::Package;
use syn::{Item, ItemEnum};

use crate::Options;
use crate::syntax::{self, Definition, Impl, Index, last_ident};
use crate::text::{self, Sources, Span};
use crate::workspace::{self, Workspace};

pub struct Subject<'a> {
    pub package: &'a Package,
    pub span: Span,
    pub item: &'a ItemEnum,
    /// The enum's name, which goes to the packed type.
    pub name: String,
    /// The enum's new name.
    pub plain: String,
    pub view: String,
    pub kind: String,
}

pub enum Found<'a> {
    Enum(Subject<'a>),
    /// An enum that has the derive already.
    Packed(&'a Package, Span),
}

pub fn find<'a>(
    workspace: &'a Workspace,
    sources: &Sources,
    index: &'a Index,
    options: &Options,
) -> Result<Found<'a>> {
    let packages = workspace.candidates(options)?;
    let package_of = |definition: &Definition| {
        let owner = workspace.owner(&sources.files[definition.span.file].path)?;
        packages.iter().copied().find(|package| package.id == owner.id)
    };
    let enums = index.definitions.iter().filter_map(|definition| match &definition.item {
        Item::Enum(item) => Some((definition, item, package_of(definition)?)),
        _ => None,
    });
    let path = |definition, package| full_name(workspace, sources, definition, package);
    let wanted = format!("::{}", options.name);
    let named =
        enums.clone().filter(|&(it, _, package)| format!("::{}", path(it, package)).ends_with(&wanted));
    match named.collect::<Vec<_>>()[..] {
        [(definition, item, package)] if is_packed(item) => {
            Ok(Found::Packed(package, definition.span.of(&item.ident)))
        }
        [(definition, item, package)] => {
            Ok(Found::Enum(Subject::new(sources, package, definition.span, item)))
        }
        [] => {
            let mut names: Vec<String> = enums.map(|(it, _, package)| path(it, package)).collect();
            names.sort();
            let list = if names.is_empty() { "none".to_owned() } else { names.join(", ") };
            bail!(
                "there is no enum `{}`: check the name, or give its package with `-p`\nthe enums here: {list}",
                options.name
            )
        }
        ref several => {
            let line = |&(it, item, package): &(&'a Definition, &ItemEnum, &'a Package)| {
                let place = sources.locate(it.span.of(&item.ident));
                format!("\n  cargo nanbox migrate -p {} {}    ({place})", package.name, path(it, package))
            };
            let commands: String = several.iter().map(line).collect();
            bail!("{} enums are named `{}`: say which one{commands}", several.len(), options.name)
        }
    }
}

/// `crate::vm::Value`, as far as file names tell. A packed enum goes by the name of its packed type.
fn full_name(workspace: &Workspace, sources: &Sources, definition: &Definition, package: &Package) -> String {
    let file = workspace.root.join(&sources.files[definition.span.file].path);
    let inside = file.strip_prefix(workspace::directory(package)).unwrap_or(&file).with_extension("");
    let parts = inside.iter().map(|part| part.to_string_lossy().into_owned());
    let mut path = vec!["crate".to_owned()];
    path.extend(parts.filter(|part| !["src", "lib", "main", "mod"].contains(&part.as_str())));
    path.extend(definition.modules.iter().cloned());
    path.push(packed_name(&definition.item).unwrap_or_else(|| definition.name.clone()));
    path.join("::")
}

fn is_packed(item: &ItemEnum) -> bool {
    syntax::derives(&item.attrs).iter().any(|(_, path)| last_ident(path) == "NanBox")
}

fn packed_name(item: &Item) -> Option<String> {
    let Item::Enum(item) = item else { return None };
    let lists = item.attrs.iter().filter(|attribute| attribute.path().is_ident("nanbox"));
    lists.filter_map(|attribute| attribute.meta.require_list().ok()).find_map(|list| {
        let settings = list.tokens.to_string();
        text::words(&settings).skip_while(|&word| word != "packed").nth(1).map(str::to_owned)
    })
}

impl<'a> Subject<'a> {
    fn new(sources: &Sources, package: &'a Package, span: Span, item: &'a ItemEnum) -> Self {
        let taken: HashSet<&str> = sources.files.iter().flat_map(|file| text::words(&file.text)).collect();
        let name = item.ident.to_string();
        let choose = |first: String, second: String| {
            if taken.contains(first.as_str()) {
                text::fresh(&second, |name| taken.contains(name))
            } else {
                first
            }
        };
        Self {
            plain: choose(format!("Unpacked{name}"), format!("{name}Enum")),
            view: choose(format!("{name}Ref"), format!("{name}View")),
            kind: choose(format!("{name}Kind"), format!("{name}Variant")),
            package,
            span,
            item,
            name,
        }
    }

    pub fn variant(&self, name: &str) -> Option<usize> {
        self.item.variants.iter().position(|variant| variant.ident == name)
    }

    pub fn derives(&self, name: &str) -> bool {
        syntax::derives(&self.item.attrs).iter().any(|(_, path)| last_ident(path) == name)
    }

    /// Whether an impl is for a type that is spelled like the enum.
    pub fn may_own(&self, block: &Impl) -> bool {
        block.path().is_some_and(|path| *last_ident(path) == self.name)
    }
}
