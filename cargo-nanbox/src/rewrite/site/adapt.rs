//! Converts the operands, so that the patterns keep their shape and rustc still checks that they are complete.

use syn::{Expr, PatIdent, Type as Ty};

use super::columns::{Column, Entry, Wrapper};
use super::leaf::Leaf;
use super::operands::stand_in;
use super::spell::Reach;
use super::statements::{UNREACHABLE, enum_of};
use super::{Attempt, Rewrite, Tactic};
use crate::rewrite::names::Type;
use crate::snippet;
use crate::survey::ty::{self, Binds};
use crate::syntax::is_metavariable;
use crate::syntax::site::{Arm, alternatives, bindings, is_repeatable};
use crate::syntax::uses;
use crate::text::{self, Edit, Snippet};

/// How an operand is matched: through a view, or as the enum.
type Access = Option<Binds>;

struct Adapter<'a> {
    attempt: Attempt<'a>,
    rewrite: Rewrite,
    /// For each operand, the variable that holds it if it is evaluated before the match.
    hoisted: Vec<Option<String>>,
    prologues: Vec<(&'a Arm, Snippet)>,
    /// Whether an arm needs an operand that cannot be evaluated again.
    needs_hoisting: bool,
}

impl Attempt<'_> {
    pub(super) fn adapt(self) -> Option<Rewrite> {
        let count = self.site.operands().len();
        let new = |hoisted| Adapter {
            attempt: self,
            rewrite: Rewrite::default(),
            hoisted,
            prologues: Vec::new(),
            needs_hoisting: false,
        };
        let mut adapter = new(vec![None; count]).convert()?;
        if adapter.needs_hoisting {
            let (names, edit) = self.hoist()?;
            adapter = new(names).convert()?;
            adapter.rewrite.edits.insert(0, edit);
        }
        adapter.finish()
    }

    /// Whether a view gives a leaf all that it needs, for certain.
    pub(super) fn is_simple(self, leaf: &Leaf<'_>) -> bool {
        let is_plain =
            leaf.need == Binds::Shared && (leaf.binds_scalars() || leaf.bindings().next().is_none());
        self.viewed(leaf, Reach::Arm)
            .is_some_and(|spelled| is_plain || spelled.mends.is_empty() && leaf.need == Binds::Shared)
    }
}

impl<'a> Adapter<'a> {
    fn convert(mut self) -> Option<Self> {
        let attempt = self.attempt;
        let table = attempt.table()?;
        let is_simple = |column: &Column<'_>| leaves(column).all(|leaf| attempt.is_simple(leaf));
        let all_are_simple = table.columns.iter().all(is_simple);
        let mut unpacks = false;
        for (at, column) in table.columns.iter().enumerate() {
            let is_exact = attempt.tactic == Tactic::Exact && (all_are_simple || !is_simple(column));
            let access = leaves(column).map(|leaf| leaf.need).max().filter(|_| is_exact);
            unpacks |= access == Some(Binds::Value);
            for entry in &column.entries {
                self.entry(at, column, entry, access)?;
            }
            let operand = match &self.hoisted[at] {
                _ if !column.entries.is_empty() => self.operand(at, column, access)?,
                Some(name) => stand_in(column.operand, name),
                None => continue,
            };
            self.rewrite.edits.push(Edit::in_place(attempt.site.span.of(column.operand), operand));
        }
        for entry in &table.catch_alls {
            let operands: Vec<Snippet> = (0..table.columns.len()).map(|at| self.again(at)).collect();
            self.rewrite.edits.push(Edit::new(entry.span, "_"));
            let tuple = snippet!["(", Snippet::join(operands, ", "), ")"];
            self.rebind(entry, entry.whole.filter(|_| !unpacks)?, tuple)?;
        }
        Some(self)
    }

    fn finish(mut self) -> Option<Rewrite> {
        for arm in &self.attempt.site.arms {
            let own = self.prologues.iter().filter(|it| std::ptr::eq(it.0, arm));
            let statements: Vec<Snippet> = own.map(|it| it.1.clone()).collect();
            if !statements.is_empty() {
                // Each side of an or-pattern would need statements of its own.
                let is_one_leaf = self.attempt.leaf(arm, &arm.pattern).is_some();
                let edit = self.attempt.prologue(arm, statements)?;
                self.rewrite
                    .edits
                    .insert(0, (is_one_leaf || alternatives(&arm.pattern).len() == 1).then_some(edit)?);
            }
        }
        Some(self.rewrite)
    }

    /// The operand as it was written, for use in an arm.
    fn again(&mut self, at: usize) -> Snippet {
        let operand = self.attempt.site.operands()[at];
        self.needs_hoisting |= self.hoisted[at].is_none() && !is_repeatable(operand);
        self.hoisted[at]
            .as_deref()
            .map_or(self.attempt.site.span.of(operand).into(), |name| stand_in(operand, name))
    }

    fn receiver(&mut self, at: usize) -> Snippet {
        match &self.hoisted[at] {
            Some(name) => name.as_str().into(),
            None => self.attempt.receiver(self.attempt.site.operands()[at], &mut self.rewrite),
        }
    }

    fn operand(&mut self, at: usize, column: &Column<'_>, access: Access) -> Option<Snippet> {
        let (attempt, value) = (self.attempt, self.receiver(at));
        let Some(wrapper) = column.wrapper else {
            return Some(
                access.map_or_else(|| snippet![value.clone(), ".view()"], |it| enum_of(value.clone(), it)),
            );
        };
        let whole = attempt.scrutinee_type()?;
        let own = match (&attempt.site.scrutinee, &whole) {
            (Expr::Tuple(_), Ty::Tuple(tuple)) => tuple.elems.get(at)?,
            _ => &whole,
        };
        let (container, outer) = ty::peel(own, Binds::Value);
        let (_, inner) = ty::peel(ty::argument(container, 0)?, Binds::Value);
        let is_result = wrapper == Wrapper::Result;
        let borrow = match (access, outer, inner) {
            (Some(Binds::Value), ..) | (Some(Binds::Mutable), Binds::Value, Binds::Mutable) => "",
            (None | Some(Binds::Shared), _, Binds::Shared) if outer == Binds::Value || !is_result => "",
            _ if column.binds_error && outer == Binds::Value => return None,
            (Some(Binds::Mutable), _, Binds::Value) => ".as_mut()",
            (Some(Binds::Mutable), ..) => ".as_deref_mut()",
            (_, _, Binds::Value) => ".as_ref()",
            _ => ".as_deref()",
        };
        let method = match access {
            None => "view)",
            Some(Binds::Value) => "unpack)",
            Some(_) if column.binds_error => return None,
            Some(Binds::Shared) => "lend).as_deref()",
            Some(Binds::Mutable) => "lend_mut).as_deref_mut()",
        };
        let packed = attempt.writer.type_path(leaves(column).next()?.cases[0].path, Type::Packed);
        Some(snippet![value, borrow, ".map(", packed, "::", method])
    }

    fn entry(&mut self, at: usize, column: &Column<'_>, entry: &Entry<'a>, access: Access) -> Option<()> {
        let attempt = self.attempt;
        let mut pattern = match (&entry.leaf, access) {
            (None, _) => "_".to_owned(),
            (Some(leaf), Some(access)) => attempt.show(&attempt.exact(leaf, access, Reach::Arm)?, leaf.core),
            (Some(leaf), None) => {
                let retakes = attempt.tactic == Tactic::Retake && !attempt.is_simple(leaf);
                let spelled = attempt.viewed(leaf, if retakes { Reach::Guard } else { Reach::Arm })?;
                if retakes {
                    self.retake(at, entry, leaf).filter(|()| column.wrapper.is_none())?;
                }
                let pattern = attempt.show(&spelled, leaf.core);
                self.rewrite.mends.extend(spelled.mends);
                pattern
            }
        };
        match entry.whole {
            None => {}
            Some(whole) if access == Some(Binds::Value) => {
                if entry.leaf.is_some()
                    || whole.by_ref.is_some() && whole.mutability.is_some()
                    || column.wrapper.is_some() != entry.is_wrapped
                {
                    return None;
                }
                let packed = attempt.writer.type_path(leaves(column).next()?.cases[0].path, Type::Packed);
                let name = attempt.text(&whole.ident);
                if self.rebind(entry, whole, snippet![packed, "::pack(", name, ")"])? {
                    name.clone_into(&mut pattern);
                }
            }
            Some(_) if entry.is_wrapped => return None,
            Some(whole)
                if uses::find(entry.arm, &whole.ident).is_empty() && !is_metavariable(&whole.ident) => {}
            Some(whole) => self.bind_whole(at, entry, whole)?,
        }
        self.rewrite.edits.push(Edit::new(entry.span, pattern));
        Some(())
    }

    fn retake(&mut self, at: usize, entry: &Entry<'a>, leaf: &Leaf<'_>) -> Option<()> {
        self.again(at);
        self.check_visible(at, entry, Reach::Guard)?;
        let value = self.receiver(at);
        self.prologues.push((entry.arm, self.attempt.take(leaf, value)?.statement(UNREACHABLE)));
        Some(())
    }

    /// Fails if a binding of the arm hides a variable of the operand. The entry's own count as far as they `reach`.
    fn check_visible(&self, at: usize, entry: &Entry<'_>, reach: Reach) -> Option<()> {
        let operand = self.attempt.text(self.attempt.site.operands()[at]);
        let others =
            bindings(&entry.arm.pattern).into_iter().filter(|it| !entry.span.contains(entry.span.of(it)));
        let own =
            entry.leaf.iter().flat_map(Leaf::bindings).filter(|it| reach.keeps(it)).map(|it| it.pattern);
        let hides = others.chain(own).any(|binding| text::mentions(operand, &binding.ident.to_string()));
        (!hides || !is_repeatable(self.attempt.site.operands()[at])).then_some(())
    }

    /// Gives an arm the value that its pattern bound to a name.
    fn bind_whole(&mut self, at: usize, entry: &Entry<'a>, whole: &PatIdent) -> Option<()> {
        let (attempt, is_hoisted) = (self.attempt, self.hoisted[at].is_some());
        let operand = attempt.site.operands()[at];
        let reference = attempt.reference_behind(operand, whole, is_hoisted);
        let binding = &PatIdent { by_ref: whole.by_ref.filter(|_| reference.is_none()), ..whole.clone() };
        let value = reference.unwrap_or(operand);
        if !is_hoisted && attempt.text(binding) == attempt.text(value) {
            return Some(());
        }
        let again = match (reference, &self.hoisted[at]) {
            (Some(_), Some(name)) => name.as_str().into(),
            (Some(reference), None) => attempt.site.span.of(reference).into(),
            (None, _) => self.again(at),
        };
        self.check_visible(at, entry, Reach::Arm)?;
        match attempt.substitute(entry.arm, binding, value).filter(|_| !is_hoisted) {
            Some(edit) => self.rewrite.edits.push(edit),
            None => drop(self.rebind(entry, binding, again)?),
        }
        Some(())
    }

    /// Binds the whole value at the start of the arm, and says whether the arm uses it.
    fn rebind(&mut self, entry: &Entry<'a>, whole: &PatIdent, value: Snippet) -> Option<bool> {
        let uses = uses::find(entry.arm, &whole.ident);
        if uses.iter().any(|it| it.in_guard) {
            return None;
        }
        let (name, mutable) =
            (self.attempt.text(&whole.ident), if whole.mutability.is_some() { "mut " } else { "" });
        let statement = match whole.by_ref {
            Some(_) => snippet!["let ", name, " = &", mutable, value, ";"],
            None => snippet!["let ", mutable, name, " = ", value, ";"],
        };
        let is_used = !uses.is_empty() || is_metavariable(&whole.ident);
        self.prologues.extend(is_used.then_some((entry.arm, statement)));
        Some(is_used)
    }
}

fn leaves<'a, 'b>(column: &'b Column<'a>) -> impl Iterator<Item = &'b Leaf<'a>> {
    column.entries.iter().filter_map(|entry| entry.leaf.as_ref())
}
