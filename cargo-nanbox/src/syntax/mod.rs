//! What the parser alone can tell about the workspace. Whether a name means the enum is for the survey to say.

mod collect;
mod macros;
pub mod site;
pub mod uses;

use std::collections::HashSet;

use self::site::{Body, Site};
use crate::text::{FileId, Sources, Span};

/// A struct, enum or alias.
pub struct Definition {
    pub span: Span,
    pub name: String,
    /// The inline modules around it.
    pub modules: Vec<String>,
    pub item: syn::Item,
}

pub struct Impl {
    pub span: Span,
    pub item: syn::ItemImpl,
}

impl Impl {
    pub fn trait_name(&self) -> Option<String> {
        Some(self.item.trait_.as_ref()?.1.segments.last()?.ident.to_string())
    }

    /// The path of the implementing type.
    pub fn path(&self) -> Option<&syn::Path> {
        type_path(&self.item.self_ty)
    }
}

pub struct Function {
    pub span: Span,
    pub body: Span,
    pub signature: syn::Signature,
}

/// A `const` item or an associated constant.
pub struct Constant {
    pub span: Span,
    pub keyword: Span,
    pub name: Span,
    pub ty: syn::Type,
    pub value: Span,
    /// Whether a trait fixes its form.
    pub in_trait: bool,
}

/// A pattern of any kind, and the code that sees its bindings.
pub struct Binder {
    pub pattern: Span,
    pub body: Body,
}

/// A struct expression.
pub struct Literal {
    pub span: Span,
    pub expr: syn::ExprStruct,
}

pub struct Import {
    pub span: Span,
    pub item: syn::ItemUse,
}

/// The definition or a call of a macro.
pub struct Macro {
    pub span: Span,
    pub name: String,
}

/// A file, or a module in braces.
pub struct Module {
    pub span: Span,
    pub first_item: Span,
    pub first_import: Option<Span>,
}

#[derive(Default)]
pub struct Index {
    pub modules: Vec<Module>,
    pub definitions: Vec<Definition>,
    pub impls: Vec<Impl>,
    pub functions: Vec<Function>,
    pub constants: Vec<Constant>,
    pub literals: Vec<Literal>,
    pub imports: Vec<Import>,
    /// Outer ones come before those in them.
    pub sites: Vec<Site>,
    pub binders: Vec<Binder>,
    pub macro_rules: Vec<Macro>,
    pub macro_calls: Vec<Macro>,
    /// Paths of several segments.
    pub paths: Vec<Span>,
    /// Expressions that name memory, and so may be moved from.
    pub places: HashSet<Span>,
    pub trait_methods: HashSet<String>,
    /// The files that are not Rust as the parser knows it.
    pub unparsed: Vec<FileId>,
}

impl Index {
    pub fn new(sources: &Sources) -> Self {
        let mut index = Self::default();
        for (id, file) in
            sources.files.iter().enumerate().filter(|(_, file)| !file.path.ends_with("Cargo.toml"))
        {
            match syn::parse_str(&blank_preamble(&file.text)) {
                Ok(parsed) => collect::file(&mut index, id, &parsed),
                Err(_) => index.unparsed.push(id),
            }
        }
        index
    }

    pub fn function_at(&self, span: Span) -> Option<&Function> {
        self.functions.iter().rev().find(|function| function.span.contains(span))
    }

    /// The position of the innermost module around a span.
    pub fn module_at(&self, span: Span) -> Option<usize> {
        self.modules.iter().rposition(|module| module.span.contains(span))
    }

    /// Where the code at `span` ends up: there, or at the calls of the macro that it is in.
    pub fn expansions(&self, span: Span) -> Vec<Span> {
        let (mut pending, mut seen, mut found) = (vec![span], HashSet::new(), Vec::new());
        while let Some(span) = pending.pop() {
            match self.macro_rules_at(span) {
                Some(rules) if seen.insert(&rules.name) => {
                    pending
                        .extend(self.macro_calls.iter().filter(|it| it.name == rules.name).map(|it| it.span));
                }
                Some(_) => {}
                None => found.push(span),
            }
        }
        found
    }

    pub fn impl_at(&self, span: Span) -> Option<&Impl> {
        self.impls.iter().rev().find(|block| block.span.contains(span))
    }

    pub fn macro_rules_at(&self, span: Span) -> Option<&Macro> {
        self.macro_rules.iter().rev().find(|rules| rules.span.contains(span))
    }
}

/// Puts spaces in place of a byte order mark and a `#!` line, so that offsets stay those of the file.
fn blank_preamble(text: &str) -> String {
    let mut code = text.trim_start_matches('\u{feff}');
    if code.strip_prefix("#!").is_some_and(|rest| !rest.trim_start().starts_with('[')) {
        code = &code[code.find('\n').unwrap_or(code.len())..];
    }
    " ".repeat(text.len() - code.len()) + code
}

pub fn type_path(ty: &syn::Type) -> Option<&syn::Path> {
    match ty {
        syn::Type::Path(syn::TypePath { qself: None, path }) => Some(path),
        _ => None,
    }
}

pub fn last_ident(path: &syn::Path) -> &syn::Ident {
    &path.segments[path.segments.len() - 1].ident
}

/// Each path in the `derive` attributes, with the attribute that holds it.
pub fn derives(attributes: &[syn::Attribute]) -> Vec<(&syn::Attribute, syn::Path)> {
    let parser = syn::punctuated::Punctuated::<syn::Path, syn::Token![,]>::parse_terminated;
    let lists = attributes.iter().filter(|attribute| attribute.path().is_ident("derive"));
    lists
        .flat_map(|list| list.parse_args_with(parser).into_iter().flatten().map(move |path| (list, path)))
        .collect()
}

/// Whether an identifier stands for a macro's `$name`.
pub fn is_metavariable(ident: &syn::Ident) -> bool {
    ident.to_string().starts_with(macros::METAVARIABLE)
}
