//! Imports of the enum bring the new types along, and imports of its variants go, since a struct has none.
//!
//! Every such import gets all three names at first. Those that rustc finds unused are then dropped.

use syn::UseTree;

use super::{Facts, Writer};
use crate::survey::Meaning;
use crate::text::{Edit, Span};

/// The part of a `use` that starts at the enum's name.
pub struct Node {
    pub span: Span,
    /// What goes if no name is left: the node with its comma, or the whole item.
    removal: Span,
    /// How it imports the enum itself, such as `Value as V`.
    own: String,
    pub imports_variants: bool,
    /// Whether it starts from a name that is in scope already, as `use Value::*` does.
    is_local: bool,
    in_group: bool,
}

/// The names whose uses the rewrite can remove, as when `Rc::clone(list)` becomes `list.to_rc()`.
const REPLACED: [&str; 4] = ["Rc", "Arc", "mem", "discriminant"];

#[derive(Default)]
struct Found {
    nodes: Vec<Node>,
    /// Each import of a [`REPLACED`] name, and what goes with it.
    replaced: Vec<(Span, Span)>,
}

pub fn nodes(facts: &Facts<'_>) -> Vec<Node> {
    find(facts).nodes
}

/// The imported names that the rewrite may leave unused.
pub fn replaced(facts: &Facts<'_>) -> Vec<Span> {
    find(facts).replaced.into_iter().map(|(name, _)| name).collect()
}

fn find(facts: &Facts<'_>) -> Found {
    let mut found = Found::default();
    for import in &facts.index.imports {
        let place = Place { removal: facts.sources.with_line(import.span), is_local: true, in_group: false };
        collect(facts, &import.item.tree, place, &mut found);
    }
    found
}

#[derive(Clone, Copy)]
struct Place {
    removal: Span,
    is_local: bool,
    in_group: bool,
}

fn collect(facts: &Facts<'_>, tree: &UseTree, place: Place, found: &mut Found) {
    let Place { removal, is_local, in_group } = place;
    let (span, is_enum) =
        (removal.of(tree), |name| facts.survey.meaning(removal.of(name)) == Some(Meaning::Enum));
    let mut add = |own: Span, imports_variants| {
        found.nodes.push(Node {
            span,
            removal,
            own: facts.sources.text(own).to_owned(),
            imports_variants,
            is_local,
            in_group,
        });
    };
    match tree {
        UseTree::Name(syn::UseName { ident }) | UseTree::Rename(syn::UseRename { ident, .. })
            if is_enum(ident) =>
        {
            add(span, false);
        }
        UseTree::Name(name) if REPLACED.iter().any(|it| name.ident == it) => {
            found.replaced.push((span, removal))
        }
        UseTree::Path(path) if is_enum(&path.ident) => add(span.of(&path.ident), true),
        UseTree::Path(path) => {
            let is_local = is_local && path.ident == "self";
            collect(facts, &path.tree, Place { removal, is_local, in_group: false }, found);
        }
        UseTree::Group(group) => {
            for item in &group.items {
                let removal =
                    if group.items.len() == 1 { removal } else { facts.sources.with_comma(span.of(item)) };
                collect(facts, item, Place { removal, is_local, in_group: true }, found);
            }
        }
        _ => {}
    }
}

impl Writer<'_> {
    pub(super) fn imports(self) -> Vec<Edit> {
        let Found { nodes, replaced } = find(self.facts);
        let stranded = replaced.into_iter().filter(|(name, _)| self.choices.stranded_imports.contains(name));
        let removals = stranded.map(|(_, removal)| Edit::delete(removal));
        nodes.iter().map(|node| self.import(node)).chain(removals).collect()
    }

    fn import(self, node: &Node) -> Edit {
        let subject = self.facts.subject;
        let all =
            [(&subject.name, &node.own), (&subject.view, &subject.view), (&subject.plain, &subject.plain)];
        let is_wanted = |name: &String| {
            !(node.is_local && node.imports_variants
                || self.choices.dropped_imports.contains(&(node.span, name.clone())))
        };
        let mut names: Vec<&str> = all.iter().filter(|it| is_wanted(it.0)).map(|it| it.1.as_str()).collect();
        names.sort_unstable();
        match names[..] {
            [] => Edit::delete(node.removal),
            [only] => Edit::new(node.span, only),
            _ if node.in_group => Edit::new(node.span, names.join(", ")),
            _ => Edit::new(node.span, format!("{{{}}}", names.join(", "))),
        }
    }
}
