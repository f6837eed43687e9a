//! The parts of a pattern that match the enum, and what they bind.

use syn::visit::{self, Visit};
use syn::{Member, Pat, PatIdent};

use super::Attempt;
use crate::annotate::views::View;
use crate::survey::Meaning;
use crate::survey::ty::{self, Binds};
use crate::syntax::site::{Arm, Form, alternatives, bindings, is_binding};
use crate::syntax::uses::{self, Use};
use crate::syntax::{is_metavariable, last_ident};
use crate::text::{self, Span};

/// A pattern for one value: `Value::Int(n)`, `&Value::Nil`, or `x @ (Value::A | Value::B)`.
pub struct Leaf<'a> {
    pub span: Span,
    /// Without the `x @`, `&` and parentheses around it.
    pub core: Span,
    pub whole: Option<&'a PatIdent>,
    pub cases: Vec<Case<'a>>,
    /// How a binding in its place would bind.
    pub default: Binds,
    /// What its bindings need of the value.
    pub need: Binds,
}

pub struct Case<'a> {
    pub span: Span,
    /// The `&` before it.
    pub ampersand: Span,
    pub path: Span,
    pub head: Head,
    pub parts: Vec<Part<'a>>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Head {
    Variant(usize),
    /// `Value::$variant`.
    AnyVariant,
    /// `$pattern`, or `$path(…)`, which a macro's caller spells.
    Supplied,
    /// A constant of the user's.
    Constant,
}

/// The pattern for one field.
pub struct Part<'a> {
    pub pattern: &'a Pat,
    pub position: usize,
    /// The field's name, if it is not written because the binding has it.
    pub shorthand: Option<&'a Member>,
    pub view: View,
    pub bindings: Vec<Binding<'a>>,
}

pub struct Binding<'a> {
    pub pattern: &'a PatIdent,
    pub binds: Binds,
    pub is_copy: bool,
    pub uses: Vec<Use>,
}

impl Case<'_> {
    pub fn variant(&self) -> Option<usize> {
        match self.head {
            Head::Variant(variant) => Some(variant),
            _ => None,
        }
    }
}

impl<'a> Leaf<'a> {
    pub fn parts(&self) -> impl Iterator<Item = &Part<'a>> {
        self.cases.iter().flat_map(|case| &case.parts)
    }

    pub fn bindings(&self) -> impl Iterator<Item = &Binding<'a>> {
        self.parts().flat_map(|part| &part.bindings)
    }

    /// Whether it binds something, and only what a view gives by value.
    pub fn binds_scalars(&self) -> bool {
        self.bindings().next().is_some()
            && self.parts().all(|it| it.bindings.is_empty() || it.view == View::Value)
    }

    /// Whether it is a macro's `$pattern`, which may bind anything.
    pub fn is_opaque(&self) -> bool {
        self.cases.iter().any(|case| case.head == Head::Supplied && case.span == case.path)
    }

    /// Its variant, if it names just one and takes any fields.
    pub fn tests_only(&self) -> Option<usize> {
        let is_open = |part: &Part<'_>| matches!(part.pattern, Pat::Wild(_)) || is_lone_binding(part.pattern);
        match &self.cases[..] {
            [case] if case.parts.iter().all(is_open) => case.variant(),
            _ => None,
        }
    }
}

pub fn is_lone_binding(pattern: &Pat) -> bool {
    matches!(pattern, Pat::Ident(ident) if is_binding(ident) && ident.subpat.is_none())
}

impl<'a> Attempt<'a> {
    /// The outermost leaves in a part of an arm's pattern.
    pub(super) fn leaves(self, arm: &'a Arm, pattern: &'a Pat) -> Vec<Leaf<'a>> {
        struct Finder<'a>(Attempt<'a>, &'a Arm, Vec<Leaf<'a>>);

        impl<'a> Visit<'a> for Finder<'a> {
            fn visit_pat(&mut self, pattern: &'a Pat) {
                match self.0.leaf(self.1, pattern) {
                    Some(leaf) => self.2.push(leaf),
                    None => visit::visit_pat(self, pattern),
                }
            }
        }

        let mut finder = Finder(self, arm, Vec::new());
        finder.visit_pat(pattern);
        finder.2
    }

    pub(super) fn leaf(self, arm: &'a Arm, pattern: &'a Pat) -> Option<Leaf<'a>> {
        let (whole, mut core) = match pattern {
            Pat::Ident(whole @ PatIdent { subpat: Some((_, inner)), .. }) => (Some(whole), &**inner),
            other => (None, other),
        };
        while let Pat::Paren(syn::PatParen { pat, .. }) | Pat::Reference(syn::PatReference { pat, .. }) = core
        {
            core = pat;
        }
        let cases: Vec<Case<'_>> =
            alternatives(core).into_iter().map(|it| self.case(arm, it)).collect::<Option<_>>()?;
        let (span, core) = (arm.span.of(pattern), arm.span.of(core));
        let mut leaf =
            Leaf { span, core, whole, cases, default: self.binds_at(arm, span), need: Binds::Shared };
        let takes =
            |binds| leaf.bindings().any(|it| it.binds == binds && !(binds == Binds::Value && it.is_copy));
        let only_looks = matches!(self.site.form, Form::Test { .. }) || self.lasting;
        leaf.need = match [Binds::Value, Binds::Mutable].into_iter().find(|&binds| takes(binds)) {
            Some(need) => need,
            None if leaf.is_opaque() && !only_looks => leaf.default,
            None => Binds::Shared,
        };
        Some(leaf)
    }

    fn case(self, arm: &'a Arm, written: &'a Pat) -> Option<Case<'a>> {
        let mut pattern = written;
        while let Pat::Reference(reference) = pattern {
            pattern = &reference.pat;
        }
        let (path, name) = match pattern {
            Pat::Ident(PatIdent { ident, subpat: None, .. }) => (arm.span.of(ident), ident),
            Pat::Path(syn::ExprPath { path, .. })
            | Pat::TupleStruct(syn::PatTupleStruct { path, .. })
            | Pat::Struct(syn::PatStruct { path, .. }) => (arm.span.of(path), last_ident(path)),
            _ => return None,
        };
        let (head, span) = (self.head(path, name)?, arm.span.of(pattern));
        let variant = if let Head::Variant(variant) = head { Some(variant) } else { None };
        let declared = variant.map(|variant| &self.writer.facts.subject.item.variants[variant].fields);
        let part = |position, pattern, shorthand| self.part(arm, span, variant, position, pattern, shorthand);
        let parts = match pattern {
            Pat::TupleStruct(tuple) => {
                let columns =
                    ty::columns(tuple.elems.iter().collect(), declared.map_or(0, |fields| fields.len()));
                columns
                    .into_iter()
                    .enumerate()
                    .filter_map(|(at, column)| Some(part(at, column?, None)))
                    .collect()
            }
            Pat::Struct(record) => {
                let position =
                    |member: &Member| declared.and_then(|it| it.members().position(|it| it == *member));
                let field = |field: &'a syn::FieldPat| {
                    let shorthand = field.colon_token.is_none().then_some(&field.member);
                    part(position(&field.member).unwrap_or_default(), &field.pat, shorthand)
                };
                record.fields.iter().map(field).collect()
            }
            _ => Vec::new(),
        };
        Some(Case { span, ampersand: arm.span.of(written).until(span), path, head, parts })
    }

    fn head(self, path: Span, name: &syn::Ident) -> Option<Head> {
        let facts = self.writer.facts;
        if !is_metavariable(name) {
            return match facts.survey.meaning(path.of(name))? {
                Meaning::Variant(variant) => Some(Head::Variant(variant)),
                Meaning::Item(_) => Some(Head::Constant),
                Meaning::Enum => None,
            };
        }
        // The macro's calls tell whether it is used with this enum.
        let rules = facts.index.macro_rules_at(path)?;
        let calls = || facts.index.macro_calls.iter().filter(|call| call.name == rules.name);
        let is_passed = |name: Span| calls().any(|call| call.span.contains(name));
        let scrutinee = facts.survey.type_of(path.of(&self.site.scrutinee));
        let may_fit = scrutinee.is_none_or(|ty| text::mentions(ty, &facts.subject.name));
        match facts.sources.text(path).rsplit("::").nth(1) {
            Some(owner) if owner == "Self" || owner == facts.subject.name => {
                let mut variants = facts.survey.names().filter(|name| matches!(name.1, Meaning::Variant(_)));
                (may_fit && variants.any(|name| is_passed(name.0))).then_some(Head::AnyVariant)
            }
            Some(_) => None,
            None => {
                let is_pattern = self.writer.choices.pattern_arguments.iter().any(|&name| is_passed(name));
                let is_name = !facts.sources.following(path).starts_with('(')
                    && facts
                        .sources
                        .text(rules.span)
                        .contains(&format!("{}:ident", facts.sources.text(path)));
                (may_fit && is_pattern && !is_name).then_some(Head::Supplied)
            }
        }
    }

    fn part(
        self,
        arm: &Arm,
        case: Span,
        variant: Option<usize>,
        position: usize,
        pattern: &'a Pat,
        shorthand: Option<&'a Member>,
    ) -> Part<'a> {
        let facts = self.writer.facts;
        let field = variant.and_then(|variant| facts.annotation.fields.get(variant)?.get(position));
        let binding = |binding: &'a PatIdent| {
            let ty = facts.survey.type_of(case.of(&binding.ident));
            let own_depth = field.filter(|_| is_lone_binding(pattern)).map_or(0, |field| field.depth);
            let binds = match (binding.by_ref, binding.mutability, ty) {
                (Some(_), Some(_), _) => Binds::Mutable,
                (Some(_), None, _) => Binds::Shared,
                (None, Some(_), _) => Binds::Value,
                (None, None, Some(ty)) if ty::depth(ty) > own_depth => Binds::of(ty),
                (None, None, Some(_)) => Binds::Value,
                (None, None, None) => self.binds_at(arm, case),
            };
            let is_scalar = variant.is_some() && ty.is_some_and(|ty| ty::scalar_bits(ty).is_some());
            let is_copy = field.is_some_and(|field| field.is_copy) || is_scalar || facts.annotation.is_copy();
            Binding { pattern: binding, binds, is_copy, uses: uses::find(arm, &binding.ident) }
        };
        let view = field.map_or(View::Other, |field| field.view);
        Part {
            pattern,
            position,
            shorthand,
            view,
            bindings: bindings(pattern).into_iter().map(binding).collect(),
        }
    }

    pub(super) fn scrutinee_type(self) -> Option<syn::Type> {
        syn::parse_str(self.writer.facts.survey.type_of(self.site.span.of(&self.site.scrutinee))?).ok()
    }

    fn binds_at(self, arm: &Arm, part: Span) -> Binds {
        match self.scrutinee_type() {
            Some(ty) => ty::binds_at(&arm.pattern, &ty, Binds::Value, part),
            None => Binds::of(self.text(&self.site.scrutinee)),
        }
    }
}
