//! The walk over one file that fills the [`Index`].

use std::collections::HashMap;

use proc_macro2::TokenStream;
use syn::visit::{self, Visit};
use syn::{Block, Expr, Item, Stmt};

use super::site::{Arm, Body, Form, Position, Site, conditions, is_place};
use super::{
    Binder, Constant, Definition, Function, Impl, Import, Index, Literal, Macro, Module, last_ident, macros,
};
use crate::text::{FileId, Span};

pub fn file(index: &mut Index, file: FileId, parsed: &syn::File) {
    let (modules, positions) = Default::default();
    Collector { index, file, modules, positions, in_unsafe: false, in_trait: false }.visit_file(parsed);
}

struct Collector<'a> {
    index: &'a mut Index,
    file: FileId,
    modules: Vec<String>,
    /// Of the expressions that are not operands, noted as their parents are passed.
    positions: HashMap<Span, Position>,
    in_unsafe: bool,
    in_trait: bool,
}

impl Collector<'_> {
    fn span(&self, node: &impl syn::spanned::Spanned) -> Span {
        Span::new(self.file, node)
    }

    fn add_site(&mut self, span: Span, form: Form, scrutinee: &Expr, arms: Vec<Arm>) {
        let position = self.positions.get(&span).copied().unwrap_or(Position::Operand);
        for arm in &arms {
            let rest = arm.scope.first().map(|first| Body::Block { span, first: Some(self.span(first)) });
            arm.body.or(rest).into_iter().for_each(|body| self.add_binder(&arm.pattern, body));
        }
        let (scrutinee, in_unsafe) = (scrutinee.clone(), self.in_unsafe);
        self.index.sites.push(Site { span, form, scrutinee, arms, position, in_unsafe });
    }

    fn add_binder(&mut self, pattern: &syn::Pat, body: Body) {
        self.index.binders.push(Binder { pattern: self.span(pattern), body });
    }

    fn expr_body(&self, expr: &Expr) -> Body {
        match expr {
            // The stand-in for a macro's `$block` has no braces to put anything in.
            Expr::Block(syn::ExprBlock { label: None, block, .. }) if !block.stmts.is_empty() => {
                self.body(block)
            }
            other => Body::Expr(self.span(other)),
        }
    }

    fn body(&self, block: &Block) -> Body {
        Body::Block { span: self.span(block), first: block.stmts.first().map(|first| self.span(first)) }
    }

    /// Adds a site for each `let` in the condition of an `if` or `while`.
    fn add_conditions(&mut self, span: Span, whole: &Expr, block: &Block, form: impl Fn(Span, bool) -> Form) {
        let all = conditions(whole);
        for (at, condition) in all.iter().enumerate() {
            let Expr::Let(test) = condition else { continue };
            let later = all[at + 1..].iter().map(|&later| Stmt::Expr(later.clone(), None));
            let arm = Arm {
                span: self.span(&test.pat),
                pattern: (*test.pat).clone(),
                guard: None,
                body: Some(self.body(block)),
                scope: later.chain(block.stmts.iter().cloned()).collect(),
            };
            self.add_site(span, form(self.span(test), all.len() > 1), &test.expr, vec![arm]);
        }
    }

    fn statements(&mut self, statements: &[Stmt]) {
        for (at, statement) in statements.iter().enumerate() {
            if let Stmt::Local(local @ syn::Local { init: Some(init), .. }) = statement
                && !matches!(local.pat, syn::Pat::Type(_))
                && (init.diverge.is_some() || !matches!(local.pat, syn::Pat::Ident(_) | syn::Pat::Wild(_)))
            {
                let (pattern, scope) = (local.pat.clone(), statements[at + 1..].to_vec());
                let arm = Arm { span: self.span(&pattern), pattern, guard: None, body: None, scope };
                let otherwise = init.diverge.as_ref().map(|(_, block)| self.span(block));
                self.add_site(self.span(local), Form::Let { otherwise }, &init.expr, vec![arm]);
            }
            self.visit_stmt(statement);
        }
    }

    fn module(&mut self, items: &[Item]) {
        let (Some(first), Some(last)) = (items.first(), items.last()) else { return };
        let first_import = items.iter().find(|item| matches!(item, Item::Use(_))).map(|item| self.span(item));
        let first_item = self.span(first);
        self.index.modules.push(Module {
            span: first_item.through(self.span(last)),
            first_item,
            first_import,
        });
    }

    fn tokens(&mut self, tokens: TokenStream) {
        self.statements(&macros::statements(tokens));
    }

    fn function(&mut self, span: Span, signature: &syn::Signature, body: &Block) {
        self.index.functions.push(Function { span, body: self.span(body), signature: signature.clone() });
        self.in_unsafe = signature.unsafety.is_some();
    }

    fn constant(&mut self, span: Span, keyword: Span, name: &syn::Ident, ty: &syn::Type, value: &Expr) {
        let (name, value, in_trait) = (self.span(name), self.span(value), self.in_trait);
        self.index.constants.push(Constant { span, keyword, name, ty: ty.clone(), value, in_trait });
    }
}

impl Visit<'_> for Collector<'_> {
    fn visit_item(&mut self, item: &Item) {
        let (was_unsafe, was_in_trait) = (self.in_unsafe, self.in_trait);
        self.in_trait = matches!(item, Item::Impl(syn::ItemImpl { trait_: Some(_), .. }));
        let span = self.span(item);
        match item {
            Item::Enum(syn::ItemEnum { ident, .. })
            | Item::Struct(syn::ItemStruct { ident, .. })
            | Item::Type(syn::ItemType { ident, .. }) => {
                let (name, modules) = (ident.to_string(), self.modules.clone());
                self.index.definitions.push(Definition { span, name, modules, item: item.clone() });
            }
            Item::Impl(block) => self.index.impls.push(Impl { span, item: block.clone() }),
            Item::Use(import) => self.index.imports.push(Import { span, item: import.clone() }),
            Item::Fn(function) => self.function(span, &function.sig, &function.block),
            Item::Const(it) => self.constant(span, self.span(&it.const_token), &it.ident, &it.ty, &it.expr),
            Item::Macro(syn::ItemMacro { ident: Some(name), mac, .. }) => {
                self.index.macro_rules.push(Macro { span, name: name.to_string() });
                macros::rule_bodies(mac.tokens.clone()).into_iter().for_each(|body| self.tokens(body));
                return;
            }
            _ => {}
        }
        visit::visit_item(self, item);
        (self.in_unsafe, self.in_trait) = (was_unsafe, was_in_trait);
    }

    fn visit_file(&mut self, file: &syn::File) {
        self.module(&file.items);
        visit::visit_file(self, file);
    }

    fn visit_item_mod(&mut self, module: &syn::ItemMod) {
        module.content.iter().for_each(|(_, items)| self.module(items));
        self.modules.push(module.ident.to_string());
        visit::visit_item_mod(self, module);
        self.modules.pop();
    }

    fn visit_impl_item_fn(&mut self, function: &syn::ImplItemFn) {
        self.function(self.span(function), &function.sig, &function.block);
        visit::visit_impl_item_fn(self, function);
    }

    fn visit_impl_item_const(&mut self, item: &syn::ImplItemConst) {
        self.constant(self.span(item), self.span(&item.const_token), &item.ident, &item.ty, &item.expr);
        visit::visit_impl_item_const(self, item);
    }

    fn visit_trait_item_fn(&mut self, function: &syn::TraitItemFn) {
        self.index.trait_methods.insert(function.sig.ident.to_string());
        if let Some(body) = &function.default {
            self.function(self.span(function), &function.sig, body);
        }
        visit::visit_trait_item_fn(self, function);
    }

    fn visit_block(&mut self, block: &Block) {
        for (at, statement) in block.stmts.iter().enumerate() {
            if let Stmt::Expr(expr @ (Expr::Match(_) | Expr::If(_)), _) = statement {
                let position = if at + 1 == block.stmts.len() { Position::Last } else { Position::Statement };
                self.positions.insert(self.span(expr), position);
            }
        }
        self.statements(&block.stmts);
    }

    fn visit_expr(&mut self, expr: &Expr) {
        if is_place(expr) {
            self.index.places.insert(self.span(expr));
        }
        visit::visit_expr(self, expr);
    }

    fn visit_expr_unsafe(&mut self, block: &syn::ExprUnsafe) {
        let was_unsafe = std::mem::replace(&mut self.in_unsafe, true);
        visit::visit_expr_unsafe(self, block);
        self.in_unsafe = was_unsafe;
    }

    fn visit_expr_match(&mut self, expr: &syn::ExprMatch) {
        let arms = expr.arms.iter().map(|arm| Arm {
            span: self.span(arm),
            pattern: arm.pat.clone(),
            guard: arm.guard.as_ref().map(|(_, guard)| (**guard).clone()),
            body: Some(self.expr_body(&arm.body)),
            scope: vec![Stmt::Expr((*arm.body).clone(), None)],
        });
        self.add_site(self.span(expr), Form::Match, &expr.expr, arms.collect());
        visit::visit_expr_match(self, expr);
    }

    fn visit_expr_if(&mut self, expr: &syn::ExprIf) {
        let otherwise = expr.else_branch.as_ref().map(|(_, branch)| self.span(branch));
        self.positions.extend(otherwise.map(|branch| (branch, Position::Else)));
        let form = |condition, chained| Form::If { condition, chained, otherwise };
        self.add_conditions(self.span(expr), &expr.cond, &expr.then_branch, form);
        visit::visit_expr_if(self, expr);
    }

    fn visit_expr_while(&mut self, expr: &syn::ExprWhile) {
        let form = |condition, chained| Form::While { condition, chained };
        self.add_conditions(self.span(expr), &expr.cond, &expr.body, form);
        visit::visit_expr_while(self, expr);
    }

    fn visit_expr_for_loop(&mut self, expr: &syn::ExprForLoop) {
        self.add_binder(&expr.pat, self.body(&expr.body));
        visit::visit_expr_for_loop(self, expr);
    }

    fn visit_expr_closure(&mut self, closure: &syn::ExprClosure) {
        closure.inputs.iter().for_each(|input| self.add_binder(input, self.expr_body(&closure.body)));
        visit::visit_expr_closure(self, closure);
    }

    fn visit_expr_struct(&mut self, expr: &syn::ExprStruct) {
        self.index.literals.push(Literal { span: self.span(expr), expr: expr.clone() });
        visit::visit_expr_struct(self, expr);
    }

    fn visit_path(&mut self, path: &syn::Path) {
        if path.segments.len() > 1 {
            self.index.paths.push(self.span(path).through(self.span(last_ident(path))));
        }
        visit::visit_path(self, path);
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        let (span, name) = (self.span(call), last_ident(&call.path).to_string());
        let asserts = name != "matches";
        self.index.macro_calls.push(Macro { span, name });
        let Some(macros::Test { scrutinee, pattern, guard, rest }) = macros::test(call) else {
            return self.tokens(call.tokens.clone());
        };
        let arm =
            Arm { span: self.span(&pattern), pattern, guard: guard.clone(), body: None, scope: Vec::new() };
        self.visit_pat(&arm.pattern);
        self.add_site(span, Form::Test { asserts }, &scrutinee, vec![arm]);
        self.visit_expr(&scrutinee);
        guard.iter().for_each(|guard| self.visit_expr(guard));
        self.tokens(rest);
    }
}
