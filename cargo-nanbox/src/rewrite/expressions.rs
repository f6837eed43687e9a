//! Constructors, constants and renamed methods. Most constructor calls need no change.

use super::Writer;
use super::impls::Impls;
use super::names::Type;
use crate::snippet;
use crate::survey::Meaning;
use crate::syntax::{Constant, Literal, last_ident};
use crate::text::{self, Edit, Snippet, Span};

impl Writer<'_> {
    pub(super) fn expressions(self, impls: &Impls) -> Vec<Edit> {
        let (index, survey) = (self.facts.index, self.facts.survey);
        let runtime = &self.facts.annotation.runtime;
        let wrap = |&call: &Span| Edit::new(call, snippet![format!("{runtime}::constant!("), call, ")"]);
        let mut edits: Vec<Edit> = self.choices.constant_calls.iter().map(wrap).collect();
        for (name, meaning) in survey.names() {
            let in_import = index.imports.iter().any(|import| import.span.contains(name));
            match meaning {
                Meaning::Variant(variant) if !in_import => edits.extend(self.variant(name, variant, impls)),
                Meaning::Item(item) if survey.clashes.contains(&item) => {
                    edits.push(Edit::new(name, self.method_name(item)));
                }
                Meaning::Item(item) if self.choices.functions.contains(&item) => {
                    edits.push(Edit::new(name, self.function_name(item) + if in_import { "" } else { "()" }));
                }
                _ => {}
            }
        }
        edits.extend(survey.clashes.iter().map(|&name| Edit::new(name, self.method_name(name))));
        let constants =
            index.constants.iter().filter(|constant| self.choices.functions.contains(&constant.name));
        edits.extend(constants.map(|constant| self.constant_as_function(constant)));
        edits
    }

    /// A variant outside the patterns of any site. The edits of those that are inside are never reached.
    fn variant(self, name: Span, variant: usize, impls: &Impls) -> Option<Edit> {
        let (index, path) = (self.facts.index, self.path_of(name));
        if self.choices.pattern_arguments.contains(&name) {
            return Some(Edit::new(path, self.variant_path(path, Some(variant), Type::Plain)));
        }
        if path == name && self.is_spliced_into_path(name) {
            return None;
        }
        let moved = index.impl_at(name).filter(|block| impls.moved.contains(&block.span));
        let makes_enum = |name: String| ["Clone", "Default", "Deserialize"].contains(&name.as_str());
        if moved.and_then(|block| block.trait_name()).is_some_and(makes_enum) {
            return Some(Edit::new(
                path,
                format!("Self::{}", self.facts.subject.item.variants[variant].ident),
            ));
        }
        let spelled = self.facts.sources.text(path);
        let needs_type = path == name || moved.is_some() && spelled.starts_with("Self");
        let constructor = if needs_type {
            self.variant_path(path, Some(variant), Type::Packed)
        } else {
            spelled.to_owned()
        };
        let is_here = |literal: &&Literal| {
            literal.span.contains(name) && name.of(last_ident(&literal.expr.path)) == name
        };
        match index.literals.iter().find(|literal| is_here(literal) && !self.is_macro_pattern(literal)) {
            Some(literal) => Some(self.literal(literal, variant, path, constructor)),
            None => needs_type.then(|| Edit::new(path, constructor)),
        }
    }

    /// Whether the name is an argument of a macro that puts a path before it, as in `Value::$variant`.
    fn is_spliced_into_path(self, name: Span) -> bool {
        let (index, sources) = (self.facts.index, self.facts.sources);
        let call = index.macro_calls.iter().rev().find(|call| call.span.contains(name));
        let mut rules =
            index.macro_rules.iter().filter(|rules| call.is_some_and(|call| call.name == rules.name));
        rules.any(|rules| sources.text(rules.span).contains("::$"))
    }

    /// Whether a struct expression in a macro's arguments is in truth a pattern, as in `Value::Span { .. } =>`.
    fn is_macro_pattern(self, literal: &Literal) -> bool {
        literal.expr.dot2_token.is_some()
            || self.facts.sources.following(literal.span).trim_start().starts_with("=>")
    }

    /// The packed type's constructors take named fields in order.
    fn literal(self, literal: &Literal, variant: usize, path: Span, constructor: String) -> Edit {
        let (sources, span) = (self.facts.sources, literal.span);
        let declared = &self.facts.subject.item.variants[variant].fields;
        let is_in_order = declared.members().eq(literal.expr.fields.iter().map(|field| field.member.clone()));
        let (Some(first), Some(last), true) =
            (literal.expr.fields.first(), literal.expr.fields.last(), is_in_order)
        else {
            // To reorder the fields would reorder their side effects.
            let (packed, plain) =
                (self.type_path(path, Type::Packed), self.variant_path(path, Some(variant), Type::Plain));
            return Edit::new(span, snippet![packed, "::pack(", plain, path.after().through(span), ")"]);
        };
        let braces = span.of(&literal.expr.brace_token.span.join());
        let padding = |gap: Span| {
            if sources.text(gap).trim_matches(' ').is_empty() { Snippet::default() } else { gap.into() }
        };
        let mut call = snippet![constructor, "("];
        let mut previous = Span { start: braces.start + 1, end: braces.start + 1, ..span };
        for field in &literal.expr.fields {
            let gap = previous.until(span.of(field));
            call = call
                .and(if std::ptr::eq(field, first) { padding(gap) } else { gap.into() })
                .and(span.of(&field.expr));
            previous = span.of(field).after();
        }
        Edit::new(
            span,
            call.and(padding(Span { start: span.of(last).end, end: braces.end - 1, ..span })).and(")"),
        )
    }

    /// Only inline scalars can be made at compile time.
    fn constant_as_function(self, constant: &Constant) -> Edit {
        let (sources, name) = (self.facts.sources, self.function_name(constant.name));
        let (line, indent) = (sources.new_line(constant.keyword), sources.indent(constant.keyword));
        let head = snippet!["fn ", name, "() -> ", constant.span.of(&constant.ty), " {"];
        let function = snippet![head, line.as_str(), indent, constant.value, line, "}"];
        Edit::new(constant.keyword.through(constant.span), function)
    }

    /// What the constant with this name is called as a function.
    pub fn function_name(self, constant: Span) -> String {
        let (sources, index) = (self.facts.sources, self.facts.index);
        let is_associated = index.impl_at(constant).is_some();
        // A free function could also be hidden by a variable.
        let taken = |name: &str| {
            syn::parse_str::<syn::Ident>(name).is_err()
                || index.functions.iter().any(|function| function.signature.ident == name)
                || !is_associated && sources.files.iter().any(|file| text::mentions(&file.text, name))
        };
        let name = sources.text(constant).to_lowercase();
        if taken(&name) { text::fresh(&(name + "_value"), taken) } else { name }
    }

    /// The new name of a method whose own is one that every packed type has.
    pub fn method_name(self, method: Span) -> String {
        let name =
            format!("{}_{}", text::snake_case(&self.facts.subject.name), self.facts.sources.text(method));
        text::fresh(&name, |name| {
            self.facts.index.functions.iter().any(|function| function.signature.ident == name)
        })
    }
}
