//! A place where a value is matched against patterns, in one form for all of Rust's.

use syn::visit::{self, Visit};
use syn::{Expr, Pat, PatIdent, Stmt};

use crate::text::Span;

pub struct Site {
    pub span: Span,
    pub form: Form,
    pub scrutinee: Expr,
    pub arms: Vec<Arm>,
    pub position: Position,
    pub in_unsafe: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Match,
    /// `condition` is the `let`. If `chained`, it is one of several joined by `&&`.
    If {
        condition: Span,
        chained: bool,
        otherwise: Option<Span>,
    },
    While {
        condition: Span,
        chained: bool,
    },
    Let {
        otherwise: Option<Span>,
    },
    /// `matches!`, or with `asserts` a macro such as `assert_matches!`.
    Test {
        asserts: bool,
    },
}

#[derive(Clone, Copy, PartialEq)]
pub enum Position {
    /// A statement with others after it.
    Statement,
    /// The end of a block.
    Last,
    /// The `if` of an `else if`.
    Else,
    Operand,
}

pub struct Arm {
    /// With its comma, if it is an arm of a `match`.
    pub span: Span,
    pub pattern: Pat,
    pub guard: Option<Expr>,
    pub body: Option<Body>,
    /// The code after the guard that sees the pattern's bindings.
    pub scope: Vec<Stmt>,
}

#[derive(Clone, Copy)]
pub enum Body {
    Block { span: Span, first: Option<Span> },
    Expr(Span),
}

impl Body {
    pub fn span(self) -> Span {
        match self {
            Self::Block { span, .. } | Self::Expr(span) => span,
        }
    }
}

impl Site {
    /// The `let` of an `if` or `while`, if other conditions are joined to it.
    pub fn chained_condition(&self) -> Option<Span> {
        match self.form {
            Form::If { condition, chained: true, .. } | Form::While { condition, chained: true } => {
                Some(condition)
            }
            _ => None,
        }
    }

    /// The expressions that are matched: the scrutinee, or its elements if it is a tuple.
    pub fn operands(&self) -> Vec<&Expr> {
        match &self.scrutinee {
            Expr::Tuple(tuple) => tuple.elems.iter().collect(),
            other => vec![other],
        }
    }
}

/// Calls `action` for a pattern and all in it, outer ones first.
pub fn each_pattern<'a>(pattern: &'a Pat, action: impl FnMut(&'a Pat)) {
    struct Each<F>(F);

    impl<'a, F: FnMut(&'a Pat)> Visit<'a> for Each<F> {
        fn visit_pat(&mut self, pattern: &'a Pat) {
            self.0(pattern);
            visit::visit_pat(self, pattern);
        }
    }

    Each(action).visit_pat(pattern);
}

/// Whether a lone identifier binds. Constants and unit variants are told apart by their capital.
pub fn is_binding(pattern: &PatIdent) -> bool {
    let is_plain = pattern.by_ref.is_none() && pattern.mutability.is_none() && pattern.subpat.is_none();
    !(is_plain && pattern.ident.to_string().starts_with(char::is_uppercase))
}

pub fn bindings(pattern: &Pat) -> Vec<&PatIdent> {
    let mut found = Vec::new();
    each_pattern(pattern, |pattern| match pattern {
        Pat::Ident(ident) if is_binding(ident) => found.push(ident),
        _ => {}
    });
    found
}

/// The sides of `a | b`, or the pattern itself.
pub fn alternatives(pattern: &Pat) -> Vec<&Pat> {
    match pattern {
        Pat::Or(or) => or.cases.iter().flat_map(alternatives).collect(),
        Pat::Paren(inner) => alternatives(&inner.pat),
        other => vec![other],
    }
}

/// The expression without the `&`, `&mut` and `*` around it, which a method call supplies by itself.
pub fn receiver(expr: &Expr) -> &Expr {
    match expr {
        Expr::Paren(inner) => receiver(&inner.expr),
        Expr::Reference(inner) => receiver(&inner.expr),
        Expr::Unary(syn::ExprUnary { op: syn::UnOp::Deref(_), expr, .. }) => receiver(expr),
        other => other,
    }
}

/// The `x` of `*x`.
pub fn dereferenced(expr: &Expr) -> Option<&Expr> {
    match expr {
        Expr::Unary(syn::ExprUnary { op: syn::UnOp::Deref(_), expr, .. }) => Some(expr),
        _ => None,
    }
}

/// Whether the expression names memory that lives on after the match, and so is not moved by being matched.
pub fn is_place(expr: &Expr) -> bool {
    match expr {
        Expr::Paren(inner) => is_place(&inner.expr),
        Expr::Unary(unary) => matches!(unary.op, syn::UnOp::Deref(_)),
        other => matches!(other, Expr::Path(_) | Expr::Field(_) | Expr::Index(_)),
    }
}

/// Whether evaluating the expression a second time has no effect, and gives the same.
pub fn is_repeatable(expr: &Expr) -> bool {
    match receiver(expr) {
        Expr::Path(path) => !path.path.get_ident().is_some_and(super::is_metavariable),
        Expr::Lit(_) => true,
        Expr::Field(field) => is_repeatable(&field.base),
        Expr::Cast(cast) => is_repeatable(&cast.expr),
        Expr::Index(index) => is_repeatable(&index.expr) && is_repeatable(&index.index),
        Expr::Binary(binary) => {
            matches!(binary.op, syn::BinOp::Add(_) | syn::BinOp::Sub(_))
                && is_repeatable(&binary.left)
                && is_repeatable(&binary.right)
        }
        Expr::MethodCall(call) => {
            (call.method == "len" || call.method == "as_ref")
                && call.args.is_empty()
                && is_repeatable(&call.receiver)
        }
        _ => false,
    }
}

/// Whether `.method()` can follow the expression without parentheses.
pub fn takes_suffix(expr: &Expr) -> bool {
    use Expr::{Await, Call, Field, Index, Macro, MethodCall, Paren, Path, Try};
    matches!(
        expr,
        Await(_) | Call(_) | Field(_) | Index(_) | Macro(_) | MethodCall(_) | Paren(_) | Path(_) | Try(_)
    )
}

/// The conditions that `&&` joins.
pub fn conditions(expr: &Expr) -> Vec<&Expr> {
    match expr {
        Expr::Binary(syn::ExprBinary { left, op: syn::BinOp::And(_), right, .. }) => {
            [conditions(left), conditions(right)].concat()
        }
        other => vec![other],
    }
}
