//! How an arm gets at the whole value, once the match is on its view.

use syn::{Expr, PatIdent};

use super::Attempt;
use crate::snippet;
use crate::survey::ty::Binds;
use crate::syntax::is_metavariable;
use crate::syntax::site::{Arm, Body, Form, Position, alternatives, dereferenced, is_place, is_repeatable};
use crate::syntax::uses::{self, Role};
use crate::text::{self, Edit, Snippet};

/// What stands for an operand that was hoisted into the variable `name`. Of `*call()` it holds a reference.
pub fn stand_in(operand: &Expr, name: &str) -> Snippet {
    snippet![if dereferenced(operand).is_some() { "*" } else { "" }, name]
}

impl Attempt<'_> {
    /// Evaluates every operand that has effects before the match, in their order.
    pub(super) fn hoist(self) -> Option<(Vec<Option<String>>, Edit)> {
        let (site, facts) = (self.site, self.writer.facts);
        if !matches!(site.form, Form::Match | Form::If { chained: false, .. }) {
            return None;
        }
        let (mut names, mut statements): (Vec<Option<String>>, _) = (Vec::new(), Vec::new());
        let mut may_linger = !facts.drops_matter;
        for operand in site.operands() {
            if is_repeatable(operand) {
                names.push(None);
                continue;
            }
            let code = self.text(operand);
            // A place would be copied, and a lock that was held for the whole match would be released.
            let is_supplied =
                matches!(operand, Expr::Path(it) if it.path.get_ident().is_some_and(is_metavariable));
            let borrow = if dereferenced(operand).is_some() { "&" } else { "" };
            let locks = ["lock", "read", "write"].iter().any(|word| text::mentions(code, word));
            if is_place(operand) && !is_supplied && borrow.is_empty() || locks {
                return None;
            }
            // `let value = &*cell.borrow();` keeps the cell borrowed to the end of its block.
            may_linger &= matches!(operand, Expr::Call(_) | Expr::MethodCall(_) | Expr::Try(_))
                && !code.contains("borrow");
            let name = self.fresh_name(&names.iter().flatten().cloned().collect::<Vec<_>>());
            statements.push(snippet!["let ", name.as_str(), " = ", borrow, site.span.of(operand), ";"]);
            names.push(Some(name));
        }
        statements.push(site.span.into());
        let line = facts.sources.new_line(site.span);
        let code = if site.position == Position::Last || site.position == Position::Statement && may_linger {
            Snippet::join(statements, &facts.sources.separator(site.span))
        } else if facts.sources.text(site.span).contains('\n') {
            let lines = snippet![line.as_str(), Snippet::join(statements, &line)];
            snippet!["{", lines.indented(facts.sources.indent(site.span)), line, "}"]
        } else {
            snippet!["{ ", Snippet::join(statements, " "), " }"]
        };
        Some((names, Edit::new(site.span, code)))
    }

    /// The `value` of `match *value { ref other => … }`, if that is just what `other` is.
    pub(super) fn reference_behind<'e>(
        self,
        operand: &'e Expr,
        whole: &PatIdent,
        is_hoisted: bool,
    ) -> Option<&'e Expr> {
        let reference =
            dereferenced(operand).filter(|_| whole.by_ref.is_some() && whole.mutability.is_none())?;
        let ty = self.writer.facts.survey.type_of(self.site.span.of(reference));
        (is_hoisted || ty.map(Binds::of) == Some(Binds::Shared)).then_some(reference)
    }

    /// Puts the operand in place of the one use of a binding: `other => fail(other)` becomes `_ => fail(&args[0])`.
    pub(super) fn substitute(self, arm: &Arm, whole: &PatIdent, operand: &Expr) -> Option<Edit> {
        let facts = self.writer.facts;
        let ([used], Some(Body::Expr(body))) = (&uses::find(arm, &whole.ident)[..], arm.body) else {
            return None;
        };
        let is_borrowed = facts.survey.type_of(arm.span.of(&whole.ident))?.starts_with('&');
        let is_plain = facts.sources.text(used.span) == self.text(&whole.ident)
            && whole.mutability.is_none()
            && !used.in_guard
            && alternatives(&arm.pattern).len() == 1
            && is_repeatable(operand)
            && (is_borrowed || matches!(operand, Expr::Path(_)) && !self.drop_order_shows());
        // A body that names none of the operand's variables can neither hide nor change them.
        let around =
            [body.until(used.span), used.span.after().through(body)].map(|it| facts.sources.text(it));
        let is_apart = around.iter().all(|code| {
            !code.contains('|') && !text::words(self.text(operand)).any(|word| text::mentions(code, word))
        });
        let is_matched = facts.index.sites.iter().any(|site| body.contains(site.span));
        let (borrow, replacement) = match (&used.role, operand) {
            _ if !is_plain || !is_apart || is_matched => return None,
            (Role::Other, _) if whole.by_ref.is_some() => ("&", operand),
            (Role::Formatted, Expr::Reference(borrow)) => ("", &*borrow.expr),
            (Role::Formatted | Role::Other, _) => ("", operand),
            (Role::Method { .. } | Role::Borrow(_), Expr::Path(_)) if whole.by_ref.is_none() => ("", operand),
            _ => return None,
        };
        Some(Edit::new(used.span, snippet![borrow, arm.span.of(replacement)]))
    }
}
