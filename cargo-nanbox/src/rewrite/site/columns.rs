//! Sorts the patterns of a site by the operand that they match.

use syn::{Expr, Pat, PatIdent};

use super::Attempt;
use super::leaf::{Leaf, is_lone_binding};
use crate::survey::ty;
use crate::syntax::last_ident;
use crate::syntax::site::{Arm, alternatives, bindings};
use crate::text::Span;

pub struct Column<'a> {
    pub operand: &'a Expr,
    /// Empty if the operand holds no value.
    pub entries: Vec<Entry<'a>>,
    pub wrapper: Option<Wrapper>,
    /// Whether an error is bound, so that its type must stay.
    pub binds_error: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Wrapper {
    Option,
    Result,
}

/// A pattern that has to change with its operand.
pub struct Entry<'a> {
    pub arm: &'a Arm,
    pub span: Span,
    pub leaf: Option<Leaf<'a>>,
    /// The binding of the whole value.
    pub whole: Option<&'a PatIdent>,
    /// Whether it is inside `Some` or `Ok`.
    pub is_wrapped: bool,
}

pub struct Table<'a> {
    pub columns: Vec<Column<'a>>,
    /// The arms that bind a tuple of operands to one name.
    pub catch_alls: Vec<Entry<'a>>,
}

impl<'a> Attempt<'a> {
    /// There is no table if a value lies deeper than in an operand, or in an `Option` or `Result` that is one.
    pub(super) fn table(self) -> Option<Table<'a>> {
        let operands = self.site.operands();
        let mut patterns: Vec<Vec<(&Arm, &Pat)>> = vec![Vec::new(); operands.len()];
        let mut catch_alls = Vec::new();
        for arm in &self.site.arms {
            if !matches!(self.site.scrutinee, Expr::Tuple(_)) {
                patterns[0].push((arm, &arm.pattern));
                continue;
            }
            for alternative in alternatives(&arm.pattern) {
                match alternative {
                    Pat::Tuple(tuple) => {
                        let parts = ty::columns(tuple.elems.iter().collect(), operands.len());
                        patterns
                            .iter_mut()
                            .zip(parts)
                            .for_each(|(all, part)| all.extend(part.map(|it| (arm, it))));
                    }
                    Pat::Wild(_) => {}
                    other => catch_alls.push(whole_entry(arm, other, false)?),
                }
            }
        }
        let columns =
            operands.into_iter().zip(patterns).map(|(operand, patterns)| self.column(operand, &patterns));
        Some(Table { columns: columns.collect::<Option<_>>()?, catch_alls })
    }

    fn column(self, operand: &'a Expr, patterns: &[(&'a Arm, &'a Pat)]) -> Option<Column<'a>> {
        let mut column = Column { operand, entries: Vec::new(), wrapper: None, binds_error: false };
        if patterns.iter().any(|&(arm, pattern)| !self.leaves(arm, pattern).is_empty()) {
            for &(arm, pattern) in patterns {
                self.enter(&mut column, arm, pattern, false)?;
            }
        }
        Some(column)
    }

    fn enter(self, column: &mut Column<'a>, arm: &'a Arm, pattern: &'a Pat, is_wrapped: bool) -> Option<()> {
        if let Some(leaf) = self.leaf(arm, pattern) {
            column.entries.push(Entry {
                arm,
                span: leaf.span,
                whole: leaf.whole,
                leaf: Some(leaf),
                is_wrapped,
            });
            return Some(());
        }
        match pattern {
            Pat::Wild(_) => {}
            Pat::Or(_) | Pat::Paren(_) => {
                alternatives(pattern)
                    .into_iter()
                    .try_for_each(|it| self.enter(column, arm, it, is_wrapped))?;
            }
            Pat::Ident(name) if name.ident == "None" && !is_wrapped => {}
            Pat::TupleStruct(outer) if !is_wrapped => match last_ident(&outer.path).to_string().as_str() {
                "Err" if self.leaves(arm, pattern).is_empty() => {
                    column.binds_error |= !bindings(pattern).is_empty()
                }
                name @ ("Some" | "Ok") => {
                    column.wrapper = Some(if name == "Ok" { Wrapper::Result } else { Wrapper::Option });
                    let inner = outer.elems.first()?;
                    if !matches!(inner, Pat::Rest(_)) {
                        self.enter(column, arm, inner, true)?;
                    }
                }
                _ => return None,
            },
            other => column.entries.push(whole_entry(arm, other, is_wrapped)?),
        }
        Some(())
    }
}

fn whole_entry<'a>(arm: &'a Arm, pattern: &'a Pat, is_wrapped: bool) -> Option<Entry<'a>> {
    match pattern {
        Pat::Ident(whole) if is_lone_binding(pattern) => {
            Some(Entry { arm, span: arm.span.of(pattern), leaf: None, whole: Some(whole), is_wrapped })
        }
        _ => None,
    }
}
