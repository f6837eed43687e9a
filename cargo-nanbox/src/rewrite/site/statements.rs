//! The pieces of code that several tactics write.

use syn::Expr;

use super::leaf::Leaf;
use super::spell::Reach;
use super::{Attempt, Rewrite};
use crate::snippet;
use crate::survey::ty::Binds;
use crate::syntax::site::{Arm, Body, Form, receiver, takes_suffix};
use crate::text::{self, Edit, Snippet, Span};

/// A pattern, and the expression to match it against.
pub struct Test {
    pub pattern: String,
    pub value: Snippet,
}

impl Test {
    pub fn statement(self, otherwise: impl Into<Snippet>) -> Snippet {
        snippet!["let ", self.pattern, " = ", self.value, " else ", otherwise, ";"]
    }
}

pub const UNREACHABLE: &str = "{ unreachable!() }";

/// The enum that `value` stands for.
pub fn enum_of(value: Snippet, access: Binds) -> Snippet {
    match access {
        Binds::Shared => snippet!["&*", value, ".lend()"],
        Binds::Mutable => snippet!["&mut *", value, ".lend_mut()"],
        Binds::Value => snippet![value, ".unpack()"],
    }
}

impl Attempt<'_> {
    /// The operand in a form that a method call can follow.
    pub(super) fn receiver(self, operand: &Expr, rewrite: &mut Rewrite) -> Snippet {
        // A method call does not look through a raw pointer.
        let may_be_raw =
            self.site.in_unsafe && self.text(operand).trim_start_matches(['&', '(']).contains('*');
        let expr = if may_be_raw { operand } else { receiver(operand) };
        let span = self.site.span.of(expr);
        rewrite.receivers.push(span);
        if takes_suffix(expr) { span.into() } else { snippet!["(", span, ")"] }
    }

    /// Binds what the body uses of a leaf, from the enum that `value` stands for.
    pub(super) fn take(self, leaf: &Leaf<'_>, value: Snippet) -> Option<Test> {
        if let Some((accessor, pattern)) = self.mutable_accessor(leaf).filter(|_| leaf.need == Binds::Mutable)
        {
            return Some(Test { pattern, value: snippet![value, ".", accessor] });
        }
        let pattern = self.show(&self.exact(leaf, leaf.need, Reach::Body)?, leaf.core);
        Some(Test { pattern: enclose(leaf, pattern), value: enum_of(value, leaf.need) })
    }

    /// A name for a new variable, which no code around the site uses.
    pub(super) fn fresh_name(self, others: &[String]) -> String {
        let (index, span) = (self.writer.facts.index, self.site.span);
        let around =
            index.function_at(span).map(|it| it.span).or(index.macro_rules_at(span).map(|it| it.span));
        let code = self.writer.facts.sources.text(around.unwrap_or(span));
        let taken = |name: &str| text::mentions(code, name) || others.iter().any(|other| other == name);
        let is_pair = self.site.operands().len() > 1;
        let names = if is_pair { ["first", "second", "third"] } else { ["value", "item", "operand"] };
        let plain = names.into_iter().find(|name| !taken(name));
        plain.map_or_else(|| text::fresh("value", taken), str::to_owned)
    }

    /// Puts statements before the code that sees an arm's bindings.
    pub(super) fn prologue(self, arm: &Arm, statements: Vec<Snippet>) -> Option<Edit> {
        let span = self.site.span;
        match (self.site.form, arm.body) {
            (Form::Let { .. }, _) => {
                let separator = self.writer.facts.sources.separator(span);
                Some(Edit::new(span, Snippet::join([span.into()].into_iter().chain(statements), &separator)))
            }
            // Later conditions would not see the bindings.
            _ if self.site.chained_condition().is_some() => None,
            (_, Some(body @ Body::Expr(expr))) => {
                let comma = usize::from(self.writer.facts.sources.following(expr).starts_with(','));
                // The brace goes on the line of the arrow, wherever the expression stood.
                let head = self.writer.facts.sources.text(arm.span.until(expr)).trim_end();
                let (start, space) =
                    if head.ends_with("=>") { (arm.span.start + head.len(), " ") } else { (expr.start, "") };
                let block = snippet![space, self.body_with(arm, body, statements)];
                Some(Edit::new(Span { start, end: expr.end + comma, ..expr }, block))
            }
            (_, body) => Some(Edit::new(body?.span(), self.body_with(arm, body?, statements))),
        }
    }

    /// The body as a block that starts with `statements`.
    pub(super) fn body_with(self, arm: &Arm, body: Body, statements: Vec<Snippet>) -> Snippet {
        let sources = self.writer.facts.sources;
        match body {
            Body::Block { span, .. } if statements.is_empty() => span.into(),
            Body::Block { span, first } => {
                let separator = first.map_or(" ".to_owned(), |first| sources.separator(first));
                let rest = Span { start: span.start + 1, ..span };
                snippet!["{", separator.as_str(), Snippet::join(statements, &separator), rest]
            }
            Body::Expr(expr) => {
                let outer = sources.separator(arm.span);
                let indent = if outer == " " { "" } else { sources.indent(arm.span) };
                let inner = outer.clone() + indent;
                let lines = Snippet::join(
                    statements.into_iter().chain([Snippet::from(expr).indented(indent)]),
                    &inner,
                );
                snippet!["{", inner, lines, outer, "}"]
            }
        }
    }
}

/// `let` takes alternatives only in parentheses.
pub fn enclose(leaf: &Leaf<'_>, pattern: String) -> String {
    if leaf.cases.len() > 1 { format!("({pattern})") } else { pattern }
}
