//! The ways to rewrite one `match`, `if let`, `while let`, `let else` or `matches!`, the best first.
//!
//! Whether a way compiles can depend on lifetimes and traits that only rustc knows, so [`crate::rounds`] tries
//! them in turn. Each keeps the meaning if it compiles.

mod accessor;
mod adapt;
mod columns;
mod guard;
mod leaf;
mod mend;
mod operands;
mod spell;
mod statements;

use self::leaf::Leaf;
use self::mend::Mend;
pub use self::mend::mend_uses;
use super::Writer;
use super::impls::Impls;
use crate::survey::ty::Binds;
use crate::syntax::site::{Position, Site};
use crate::text::{Edit, Span};

#[derive(Default)]
pub struct Rewrite {
    pub edits: Vec<Edit>,
    /// The uses of bindings whose type has changed.
    mends: Vec<Mend>,
    /// The expressions on which `view()` and its like are called. Any form of a value will do there.
    receivers: Vec<Span>,
}

impl Rewrite {
    pub fn extend(&mut self, other: Self) {
        self.edits.extend(other.edits);
        self.mends.extend(other.mends);
        self.receivers.extend(other.receivers);
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Tactic {
    /// Match on `view()`.
    View,
    /// Match on the enum, by `lend()`, `lend_mut()` or `unpack()`. The bindings keep their types.
    Exact,
    /// Match on `view()`, and take the enum only in the arms that need it.
    Retake,
    /// Bind the value where its variant stood, and test it in a guard. This works at any depth.
    Guard,
    /// The same, with the enum in place of the view.
    ExactGuard,
}

/// One try at one site.
#[derive(Clone, Copy)]
struct Attempt<'a> {
    writer: Writer<'a>,
    site: &'a Site,
    tactic: Tactic,
    /// Whether borrows are taken from the value and not from a view of it, so that they can leave the arm.
    lasting: bool,
}

impl<'a> Writer<'a> {
    /// The distinct rewrites of a site and the uses of its bindings, unless it has nothing to do with the enum.
    pub(super) fn site(self, site: &'a Site, impls: &Impls) -> Option<(Vec<Rewrite>, Vec<Span>)> {
        let first = Attempt { writer: self, site, tactic: Tactic::View, lasting: false };
        let leaves: Vec<Leaf<'_>> =
            site.arms.iter().flat_map(|arm| first.leaves(arm, &arm.pattern)).collect();
        if leaves.is_empty() {
            return None;
        }
        if self.matches_plain_enum(site, impls) {
            let edits = leaves.iter().flat_map(|leaf| first.as_self(leaf)).collect();
            return Some((vec![Rewrite { edits, ..Rewrite::default() }], Vec::new()));
        }
        let (second, third) = if first.prefers_retake(&leaves) {
            (Tactic::Retake, Tactic::Exact)
        } else {
            (Tactic::Exact, Tactic::Retake)
        };
        let mut ways: Vec<Rewrite> = Vec::new();
        for (tactic, lasting) in [
            (Tactic::View, false),
            (second, false),
            (Tactic::View, true),
            (third, false),
            (Tactic::Exact, true),
            (Tactic::Retake, true),
            (Tactic::Guard, false),
            (Tactic::ExactGuard, false),
            (Tactic::Guard, true),
        ] {
            let attempt = Attempt { tactic, lasting, ..first };
            let way = match tactic {
                Tactic::Guard | Tactic::ExactGuard => attempt.guard(),
                _ => attempt.accessor().or_else(|| attempt.adapt()),
            };
            let effect = |way: &Rewrite| (way.edits.clone(), mend_uses(way, ""));
            ways.extend(way.filter(|way| ways.iter().all(|known| effect(known) != effect(way))));
        }
        let uses = leaves.iter().flat_map(Leaf::bindings).flat_map(|binding| &binding.uses);
        Some((ways, uses.map(|it| it.span).collect()))
    }
}

impl<'a> Attempt<'a> {
    /// `unpack()` for the whole match would slow its arms of scalars, and drop an unmatched variable early.
    fn prefers_retake(self, leaves: &[Leaf<'_>]) -> bool {
        let unpacks = leaves.iter().any(|leaf| leaf.need == Binds::Value);
        let has_variable = self.site.operands().into_iter().any(crate::syntax::site::is_place);
        unpacks && (leaves.iter().any(Leaf::binds_scalars) || has_variable && self.drop_order_shows())
    }

    /// Whether it could be noticed that a variable is dropped with its scope and not with this match.
    fn drop_order_shows(self) -> bool {
        let facts = self.writer.facts;
        let ends_function = facts.index.function_at(self.site.span).is_some_and(|function| {
            let rest = Span { start: self.site.span.end, ..function.body };
            self.site.position == Position::Last && facts.sources.text(rest).trim() == "}"
        });
        facts.drops_matter && !ends_function
    }

    fn text(self, node: &impl syn::spanned::Spanned) -> &'a str {
        self.writer.facts.sources.text(self.site.span.of(node))
    }
}
