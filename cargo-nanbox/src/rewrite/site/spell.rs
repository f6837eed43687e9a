//! Spells a leaf as a pattern of the view, or of the enum.

use syn::Pat;

use super::Attempt;
use super::leaf::{Binding, Head, Leaf, Part, is_lone_binding};
use super::mend::Mend;
use crate::annotate::Storage;
use crate::annotate::views::View;
use crate::rewrite::names::Type;
use crate::snippet;
use crate::survey::ty::Binds;
use crate::syntax::is_metavariable;
use crate::syntax::site::is_place;
use crate::text::{Edit, Rendered, Span};

/// Which code a pattern binds for. A binding that this code does not use becomes `_`.
#[derive(Clone, Copy, PartialEq)]
pub enum Reach {
    Arm,
    Guard,
    Body,
}

impl Reach {
    fn covers(self, in_guard: bool) -> bool {
        self == Self::Arm || in_guard == (self == Self::Guard)
    }

    pub fn keeps(self, binding: &Binding<'_>) -> bool {
        let is_used = binding.uses.iter().any(|it| self.covers(it.in_guard));
        // A macro's caller may use its own name, and a move is a use in itself.
        let is_needed =
            is_metavariable(&binding.pattern.ident) || binding.binds == Binds::Value && !binding.is_copy;
        self == Self::Arm || is_used || self == Self::Body && is_needed
    }
}

#[derive(Default)]
pub struct Spelled {
    /// Within the leaf.
    edits: Vec<Edit>,
    pub mends: Vec<Mend>,
}

impl<'a> Attempt<'a> {
    /// The text of `span`, which is a leaf's core or a part of it.
    pub(super) fn show(self, spelled: &Spelled, span: Span) -> String {
        Rendered::new(self.writer.facts.sources, span, &spelled.edits).text
    }

    /// For an impl that has moved to the enum.
    pub(super) fn as_self(self, leaf: &Leaf<'_>) -> Vec<Edit> {
        let rename = |case: &super::leaf::Case<'_>| {
            let path = self.writer.variant_path(case.path, case.variant(), Type::Plain);
            Edit::new(case.path, format!("Self::{}", path.rsplit("::").next().unwrap_or_default()))
        };
        leaf.cases
            .iter()
            .filter(|case| matches!(case.head, Head::Variant(_) | Head::AnyVariant))
            .map(rename)
            .collect()
    }

    pub(super) fn viewed(self, leaf: &Leaf<'_>, reach: Reach) -> Option<Spelled> {
        let mut spelled = Spelled::default();
        for case in &leaf.cases {
            if matches!(case.head, Head::Supplied | Head::Constant) {
                return None;
            }
            spelled.edits.push(Edit::delete(case.ampersand));
            spelled
                .edits
                .push(Edit::new(case.path, self.writer.variant_path(case.path, case.variant(), Type::View)));
            for part in &case.parts {
                self.view_part(part, reach, &mut spelled)?;
            }
        }
        Some(spelled)
    }

    fn view_part(self, part: &Part<'_>, reach: Reach, spelled: &mut Spelled) -> Option<()> {
        let (span, is_lone) = (self.site.span.of(part.pattern), is_lone_binding(part.pattern));
        let is_transparent = matches!(part.view, View::Value | View::Reference);
        if !is_transparent && !is_lone && !matches!(part.pattern, Pat::Wild(_)) {
            return None;
        }
        let kept: Vec<&Binding<'_>> = part.bindings.iter().filter(|binding| reach.keeps(binding)).collect();
        spelled.edits.extend(self.blank_unused(part, reach));
        // A constant does not match through a reference, and a copy is taken through one.
        let is_constant =
            part.bindings.is_empty() && matches!(part.pattern, Pat::Path(_) | Pat::Ident(_) | Pat::Lit(_));
        let copies = !kept.is_empty() && kept.iter().all(|it| it.binds == Binds::Value && it.is_copy);
        if part.view == View::Reference && (is_constant || copies) {
            let label = part.shorthand.map(|name| format!("{}: ", self.text(name))).unwrap_or_default();
            let needs_parentheses =
                matches!(part.pattern, Pat::Or(_)) || self.text(part.pattern).starts_with("mut ");
            let (open, close) = if needs_parentheses { ("&(", ")") } else { ("&", "") };
            spelled.edits.insert(0, Edit::new(span, snippet![label, open, span, close]));
            return Some(());
        }
        for binding in kept {
            let name = span.of(&binding.pattern.ident);
            if binding.pattern.by_ref.is_some() {
                spelled.edits.push(Edit::delete(span.of(binding.pattern).until(name)));
            }
            let is_unchanged = match part.view {
                View::Value => binding.binds == Binds::Value,
                View::Reference => binding.binds == Binds::Shared,
                _ => false,
            };
            if is_unchanged {
                continue;
            }
            let is_unseen = is_metavariable(&binding.pattern.ident);
            if is_unseen
                || binding.binds == Binds::Value && reach != Reach::Guard && !self.may_borrow(binding)
            {
                return None;
            }
            for used in binding.uses.iter().filter(|it| reach.covers(it.in_guard)) {
                spelled.mends.push(Mend::new(used, part.view, binding.binds, self.lasting)?);
            }
        }
        Some(())
    }

    /// Whether a binding that took its field can borrow it instead, so that the value is dropped a little later.
    fn may_borrow(self, binding: &Binding<'_>) -> bool {
        let lives_on = self.site.operands().into_iter().any(is_place)
            || matches!(self.site.form, crate::syntax::site::Form::Let { .. })
            || self.tactic != super::Tactic::View;
        binding.pattern.mutability.is_none() && !(lives_on && self.drop_order_shows())
    }

    fn blank_unused(self, part: &Part<'_>, reach: Reach) -> Vec<Edit> {
        let unused = part.bindings.iter().filter(|it| !reach.keeps(it) && it.pattern.subpat.is_none());
        let blank = |binding: &Binding<'_>| {
            let (span, name) = (self.site.span.of(binding.pattern), self.text(&binding.pattern.ident));
            let mut is_shorthand = part.shorthand.is_some();
            crate::syntax::site::each_pattern(part.pattern, |inner| {
                let Pat::Struct(record) = inner else { return };
                is_shorthand |=
                    record.fields.iter().any(|it| it.colon_token.is_none() && span.of(&it.pat) == span);
            });
            Edit::new(span, if is_shorthand { format!("{name}: _") } else { "_".to_owned() })
        };
        unused.map(blank).collect()
    }

    /// A pattern for the enum itself if `access` is by value, and else for a reference to it.
    pub(super) fn exact(self, leaf: &Leaf<'_>, access: Binds, reach: Reach) -> Option<Spelled> {
        let mut spelled = Spelled::default();
        let is_explicit = |it: &Binding<'_>| it.pattern.by_ref.is_some() || it.binds == Binds::Value;
        let dereferences = leaf.bindings().any(|binding| reach.keeps(binding) && is_explicit(binding))
            || leaf.is_opaque() && leaf.default == Binds::Value;
        let ampersand = match access {
            Binds::Shared if dereferences => "&",
            Binds::Mutable if dereferences => "&mut ",
            _ => "",
        };
        for case in &leaf.cases {
            let path = match case.head {
                Head::Constant => return None,
                Head::Supplied => self.writer.facts.sources.text(case.path).to_owned(),
                _ => self.writer.variant_path(case.path, case.variant(), Type::Plain),
            };
            spelled.edits.push(Edit::new(case.ampersand.through(case.path), format!("{ampersand}{path}")));
            spelled.edits.extend(case.parts.iter().flat_map(|part| self.blank_unused(part, reach)));
        }
        Some(spelled)
    }

    /// `as_list_mut()` and the pattern for its result. Unlike a guard, that borrow lasts as long as the value.
    pub(super) fn mutable_accessor(self, leaf: &Leaf<'_>) -> Option<(String, String)> {
        let [case] = &leaf.cases[..] else { return None };
        let (annotation, variant) = (self.writer.facts.annotation, case.variant()?);
        let is_box = self.lasting && matches!(&case.parts[..], [Part { view: View::Unboxed, .. }]);
        let is_spilled = annotation.storage(variant) == Some(&Storage::Spilled);
        if !(is_spilled || is_box) || leaf.bindings().any(|binding| binding.binds == Binds::Value) {
            return None;
        }
        let span = leaf.span;
        let modes =
            leaf.bindings().map(|it| Edit::delete(span.of(it.pattern).until(span.of(&it.pattern.ident))));
        let spelled = Spelled { edits: modes.collect(), mends: Vec::new() };
        let mut fields = vec!["_".to_owned(); annotation.fields[variant].len()];
        for part in &case.parts {
            *fields.get_mut(part.position)? = self.show(&spelled, span.of(part.pattern));
        }
        let inner = if let [only] = &fields[..] { only.clone() } else { format!("({})", fields.join(", ")) };
        Some((format!("as_{}_mut()", annotation.stem(variant)), format!("Some({inner})")))
    }
}
