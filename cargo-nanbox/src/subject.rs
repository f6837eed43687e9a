//! The enum that is being packed, and the names of the types that will stand for it.

use std::collections::HashSet;

use anyhow::{Result, bail};
use cargo_metadata::Package;
use syn::{Attribute, GenericParam, Item, ItemEnum};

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
            let name = options.name.rsplit("::").next().unwrap_or_default();
            let mut unparsed = index.unparsed.iter().map(|&id| &sources.files[id]);
            if let Some(file) = unparsed.find(|file| text::mentions(&file.text, name)) {
                bail!(
                    "{} names `{name}` but has a syntax error, so nothing was changed: mend what `cargo check` reports",
                    file.path.display()
                );
            }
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

    /// The enum's generics as an impl or function declares them, as arguments, and their `where` clause.
    pub fn generics(&self, sources: &Sources) -> [String; 3] {
        let (generics, text) = (&self.item.generics, |span| sources.text(span).trim_end());
        let parts = generics.params.iter().map(|parameter| {
            let whole = self.span.of(parameter);
            let (name, equals) = match parameter {
                GenericParam::Lifetime(it) => (whole.of(&it.lifetime), None),
                GenericParam::Type(it) => (whole.of(&it.ident), it.eq_token),
                GenericParam::Const(it) => (whole.of(&it.ident), it.eq_token),
            };
            (text(equals.map_or(whole, |equals| whole.until(whole.of(&equals)))), text(name))
        });
        let (declared, arguments): (Vec<&str>, Vec<&str>) = parts.unzip();
        let list = |items: Vec<&str>| {
            if items.is_empty() { String::new() } else { format!("<{}>", items.join(", ")) }
        };
        let clause = generics.where_clause.as_ref().map(|clause| format!(" {}", text(self.span.of(clause))));
        [list(declared), list(arguments), clause.unwrap_or_default()]
    }

    /// The attribute that derives a trait of serde: a `derive`, or a `cfg_attr` around one.
    pub fn serde_derive(&self, sources: &Sources) -> Option<&'a Attribute> {
        self.item.attrs.iter().find(|attribute| {
            let says = |word| text::mentions(sources.text(self.span.of(attribute)), word);
            !attribute.path().is_ident("doc") && says("derive") && (says("Serialize") || says("Deserialize"))
        })
    }

    /// Whether an impl is for a type that is spelled like the enum.
    pub fn may_own(&self, block: &Impl) -> bool {
        block.path().is_some_and(|path| *last_ident(path) == self.name)
    }
}
