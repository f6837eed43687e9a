//! Where a pattern's binding is used, and how.

use syn::visit::{self, Visit};
use syn::{BinOp, Expr, Pat, Stmt, UnOp};

use super::site::{Arm, bindings, dereferenced};
use super::{last_ident, macros};
use crate::text::Span;

#[derive(Clone, Debug)]
pub struct Use {
    pub span: Span,
    pub role: Role,
    pub in_guard: bool,
}

/// What is done with the binding `x`. A span is that of the whole expression shown.
#[derive(Clone, Debug, PartialEq)]
pub enum Role {
    /// `*x`, and `**x` if there is a second star. `enclosed` is `(*x)` before a method or field.
    Deref {
        once: Span,
        twice: Option<Span>,
        enclosed: Option<Span>,
    },
    /// `x.name(…)`, and `*x.name(…)` if that is dereferenced.
    Method {
        name: String,
        call: Span,
        dereferenced: Option<Span>,
    },
    /// `x.field`, `x[i]` or `x(…)`.
    Member,
    /// `&x`.
    Borrow(Span),
    /// `Type::name(x, …)`, for the functions of `Rc` and `Arc`. `other` is the argument that is not `x`.
    Counted {
        name: String,
        function: Span,
        call: Span,
        other: Option<Span>,
    },
    /// `x == other`, or another comparison.
    Compared {
        other: Span,
    },
    /// `x + y`, `-x` and their like.
    Arithmetic,
    /// An argument of a formatting macro, or `{x}` in its string.
    Formatted,
    /// `Struct { x }`.
    Shorthand,
    /// `*x = …`, `x.field += …` or `&mut *x`.
    Changed,
    /// Its address is taken, as in `x as *const T`.
    Address,
    Other,
}

const FORMATTING: [&str; 14] = [
    "format",
    "format_args",
    "print",
    "println",
    "eprint",
    "eprintln",
    "write",
    "writeln",
    "panic",
    "unreachable",
    "todo",
    "unimplemented",
    "bail",
    "anyhow",
];

pub fn find(arm: &Arm, name: &syn::Ident) -> Vec<Use> {
    let mut finder = Finder { name, origin: arm.span, found: Vec::new(), in_guard: true, shadowed: false };
    arm.guard.iter().for_each(|guard| finder.visit_expr(guard));
    finder.in_guard = false;
    arm.scope.iter().for_each(|statement| finder.visit_stmt(statement));
    finder.found
}

struct Finder<'a> {
    name: &'a syn::Ident,
    origin: Span,
    found: Vec<Use>,
    in_guard: bool,
    /// Whether a later binding of the same name hides ours.
    shadowed: bool,
}

impl Finder<'_> {
    /// Records `expr` if it is the binding. Parents are visited first, so the most telling role is kept.
    fn note(&mut self, expr: &Expr, role: impl FnOnce(Span) -> Role) {
        if matches!(expr, Expr::Path(path) if path.path.is_ident(self.name)) {
            self.record(self.origin.of(expr), role(self.origin));
        }
    }

    fn record(&mut self, span: Span, role: Role) {
        if !self.shadowed && self.found.iter().all(|known| known.span != span) {
            self.found.push(Use { span, role, in_guard: self.in_guard });
        }
    }

    fn bind(&mut self, pattern: &Pat) {
        self.shadowed |= bindings(pattern).iter().any(|binding| binding.ident == *self.name);
    }

    fn scoped(&mut self, action: impl FnOnce(&mut Self)) {
        let shadowed = self.shadowed;
        action(self);
        self.shadowed = shadowed;
    }

    fn note_changed(&mut self, place: &Expr) {
        match place {
            Expr::Paren(syn::ExprParen { expr, .. })
            | Expr::Unary(syn::ExprUnary { op: UnOp::Deref(_), expr, .. })
            | Expr::Index(syn::ExprIndex { expr, .. })
            | Expr::Field(syn::ExprField { base: expr, .. }) => self.note_changed(expr),
            other => self.note(other, |_| Role::Changed),
        }
    }

    /// Notes `(*x)` where a method or field follows, so that its parentheses can go with the star.
    fn note_enclosed(&mut self, base: &Expr) {
        if let Expr::Paren(paren) = base
            && let Some(inner) = dereferenced(&paren.expr)
        {
            self.note(inner, |at| Role::Deref {
                once: at.of(&paren.expr),
                twice: None,
                enclosed: Some(at.of(base)),
            });
        }
    }

    fn note_deref(&mut self, whole: &Expr, inner: &Expr) {
        if let Some(innermost) = dereferenced(inner) {
            self.note(innermost, |at| Role::Deref {
                once: at.of(inner),
                twice: Some(at.of(whole)),
                enclosed: None,
            });
        }
        if let Expr::MethodCall(call) = inner {
            self.note_method(call, Some(self.origin.of(whole)));
        }
        self.note(inner, |at| Role::Deref { once: at.of(whole), twice: None, enclosed: None });
    }

    fn note_method(&mut self, call: &syn::ExprMethodCall, dereferenced: Option<Span>) {
        self.note_enclosed(&call.receiver);
        self.note(&call.receiver, |at| Role::Method {
            name: call.method.to_string(),
            call: at.of(call),
            dereferenced,
        });
    }

    fn note_call(&mut self, call: &syn::ExprCall) {
        self.note(&call.func, |_| Role::Member);
        let Expr::Path(function) = &*call.func else { return };
        let Some(owner) = function.path.segments.iter().nth_back(1) else { return };
        for (at, argument) in call.args.iter().enumerate() {
            if owner.ident == "ptr" {
                self.note(argument, |_| Role::Address);
            } else if owner.ident == "Rc" || owner.ident == "Arc" {
                let other = call.args.iter().nth(usize::from(at == 0)).map(super::site::receiver);
                self.note(super::site::receiver(argument), |origin| Role::Counted {
                    name: last_ident(&function.path).to_string(),
                    function: origin.of(function),
                    call: origin.of(call),
                    other: other.map(|other| origin.of(other)),
                });
            }
        }
    }

    fn note_binary(&mut self, binary: &syn::ExprBinary) {
        use BinOp::{Add, BitAnd, BitOr, BitXor, Div, Eq, Ge, Gt, Le, Lt, Mul, Ne, Rem, Shl, Shr, Sub};
        let (left, right) = (&*binary.left, &*binary.right);
        match binary.op {
            Eq(_) | Ne(_) | Lt(_) | Le(_) | Gt(_) | Ge(_) => {
                self.note(left, |at| Role::Compared { other: at.of(right) });
                self.note(right, |at| Role::Compared { other: at.of(left) });
                return;
            }
            Add(_) | Sub(_) | Mul(_) | Div(_) | Rem(_) | BitAnd(_) | BitOr(_) | BitXor(_) | Shl(_)
            | Shr(_) => {
                self.note(left, |_| Role::Arithmetic);
            }
            BinOp::And(_) | BinOp::Or(_) => {}
            _ => self.note_changed(left),
        }
        self.note(right, |_| Role::Arithmetic);
    }
}

impl Visit<'_> for Finder<'_> {
    fn visit_expr(&mut self, expr: &Expr) {
        match expr {
            Expr::Path(_) => self.note(expr, |_| Role::Other),
            Expr::Unary(syn::ExprUnary { op: UnOp::Deref(_), expr: inner, .. }) => {
                self.note_deref(expr, inner)
            }
            Expr::Unary(unary) => self.note(&unary.expr, |_| Role::Arithmetic),
            Expr::MethodCall(call) => self.note_method(call, None),
            Expr::Field(syn::ExprField { base, .. }) | Expr::Index(syn::ExprIndex { expr: base, .. }) => {
                self.note_enclosed(base);
                self.note(base, |_| Role::Member);
            }
            Expr::Reference(borrow) if borrow.mutability.is_some() => self.note_changed(&borrow.expr),
            Expr::Reference(borrow) => self.note(&borrow.expr, |at| Role::Borrow(at.of(expr))),
            Expr::Assign(assign) => self.note_changed(&assign.left),
            Expr::Binary(binary) => self.note_binary(binary),
            Expr::Call(call) => self.note_call(call),
            Expr::Cast(cast) if matches!(*cast.ty, syn::Type::Ptr(_)) => {
                self.note(&cast.expr, |_| Role::Address)
            }
            _ => {}
        }
        visit::visit_expr(self, expr);
    }

    fn visit_field_value(&mut self, field: &syn::FieldValue) {
        if field.colon_token.is_none() {
            self.note(&field.expr, |_| Role::Shorthand);
        }
        visit::visit_field_value(self, field);
    }

    fn visit_lit_str(&mut self, literal: &syn::LitStr) {
        let text = literal.value();
        if text.contains(&format!("{{{}}}", self.name)) || text.contains(&format!("{{{}:", self.name)) {
            let role = if text.contains(":p}") { Role::Address } else { Role::Formatted };
            self.record(self.origin.of(literal), role);
        }
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        if let Some(test) = macros::test(call) {
            self.visit_expr(&test.scrutinee);
            return self.scoped(|finder| {
                finder.bind(&test.pattern);
                test.guard.iter().for_each(|guard| finder.visit_expr(guard));
            });
        }
        let formats = FORMATTING.iter().any(|name| last_ident(&call.path) == name);
        let role = if call.tokens.to_string().contains(":p}") { Role::Address } else { Role::Formatted };
        self.scoped(|finder| {
            for statement in macros::statements(call.tokens.clone()) {
                match &statement {
                    // In `name = value` the name is the format string's.
                    Stmt::Expr(Expr::Assign(named), _) if formats => finder.visit_expr(&named.right),
                    Stmt::Expr(argument, _) if formats => {
                        finder.note(argument, |_| role.clone());
                        finder.visit_expr(argument);
                    }
                    _ => finder.visit_stmt(&statement),
                }
            }
        });
    }

    fn visit_item(&mut self, _: &syn::Item) {}

    fn visit_block(&mut self, block: &syn::Block) {
        self.scoped(|finder| visit::visit_block(finder, block));
    }

    fn visit_local(&mut self, local: &syn::Local) {
        if let Some(init) = &local.init {
            if matches!(&local.pat, Pat::Type(typed) if matches!(*typed.ty, syn::Type::Ptr(_))) {
                self.note(&init.expr, |_| Role::Address);
            }
            self.visit_local_init(init);
        }
        self.bind(&local.pat);
    }

    fn visit_expr_let(&mut self, test: &syn::ExprLet) {
        self.visit_expr(&test.expr);
        self.bind(&test.pat);
    }

    fn visit_expr_if(&mut self, expr: &syn::ExprIf) {
        self.scoped(|finder| {
            finder.visit_expr(&expr.cond);
            finder.visit_block(&expr.then_branch);
        });
        expr.else_branch.iter().for_each(|(_, branch)| self.visit_expr(branch));
    }

    fn visit_expr_while(&mut self, expr: &syn::ExprWhile) {
        self.scoped(|finder| visit::visit_expr_while(finder, expr));
    }

    fn visit_expr_for_loop(&mut self, expr: &syn::ExprForLoop) {
        self.visit_expr(&expr.expr);
        self.scoped(|finder| {
            finder.bind(&expr.pat);
            finder.visit_block(&expr.body);
        });
    }

    fn visit_expr_closure(&mut self, closure: &syn::ExprClosure) {
        self.scoped(|finder| {
            closure.inputs.iter().for_each(|input| finder.bind(input));
            finder.visit_expr(&closure.body);
        });
    }

    fn visit_arm(&mut self, arm: &syn::Arm) {
        self.scoped(|finder| {
            finder.bind(&arm.pat);
            visit::visit_arm(finder, arm);
        });
    }
}
