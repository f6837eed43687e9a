//! Code that makes rustc print a type, and changes nothing else.
//!
//! The statement `(&x, [(); 7]);` draws the warning "unused result of type `(&T, [(); 7])`", in which the
//! length of the array says which question this answers.

use std::collections::HashMap;

use crate::snippet;
use crate::syntax::is_metavariable;
use crate::syntax::site::{Arm, Body, Form, Site, bindings, dereferenced, is_repeatable};
use crate::text::{Edit, Sources, Span};
use crate::workspace::Diagnostic;

/// Questions about types, each known by a key.
pub struct Probes<Key = Span> {
    keys: Vec<Key>,
}

impl<Key> Default for Probes<Key> {
    fn default() -> Self {
        Self { keys: Vec::new() }
    }
}

impl<Key: Copy + Eq + std::hash::Hash> Probes<Key> {
    /// A statement that asks what `reference` refers to.
    pub fn ask(&mut self, key: Key, reference: &str) -> String {
        self.keys.push(key);
        format!("({reference}, [(); {}]); ", self.keys.len() - 1)
    }

    pub fn answers(&self, diagnostics: &[Diagnostic]) -> HashMap<Key, Vec<String>> {
        let mut answers: HashMap<Key, Vec<String>> = HashMap::new();
        let read = |message: &str| {
            let tuple = message.strip_prefix("unused result of type `(&")?.strip_suffix("])`")?;
            let (ty, number) = tuple.rsplit_once(", [(); ")?;
            Some((*self.keys.get(number.parse::<usize>().ok()?)?, ty.to_owned()))
        };
        for (key, ty) in diagnostics.iter().filter_map(|diagnostic| read(&diagnostic.message)) {
            answers.entry(key).or_default().push(ty);
        }
        answers
    }
}

impl Probes {
    /// Asks for the types of a site's scrutinee and bindings.
    pub fn site(&mut self, sources: &Sources, site: &Site) -> Vec<Edit> {
        let mut edits = vec![self.scrutinee(sources, site)];
        edits.extend(site.arms.iter().filter_map(|arm| self.bindings(site, arm)));
        edits
    }

    fn scrutinee(&mut self, sources: &Sources, site: &Site) -> Edit {
        let scrutinee = site.span.of(&site.scrutinee);
        if let (Form::Match, [first, ..]) = (site.form, &site.arms[..]) {
            let mut question = self.ask(scrutinee, "__scrutinee");
            for pointer in site.operands().into_iter().filter_map(dereferenced) {
                let span = site.span.of(pointer);
                if matches!(pointer, syn::Expr::Path(_)) && is_repeatable(pointer) {
                    question += &self.ask(span, &format!("&{}", sources.text(span)));
                }
            }
            return Edit::new(
                first.span.before(),
                format!("ref __scrutinee if {{ {question} false }} => loop {{}}, "),
            );
        }
        // The branch never ends, so what the copy of the scrutinee moves is still there for the original.
        let question = self.ask(scrutinee, &format!("&({})", sources.text(scrutinee)));
        let branch = format!("if false {{ {question} loop {{}} }}");
        if let Some(condition) = site.chained_condition() {
            return Edit::new(condition, snippet!["{ ", branch, " true } && ", condition]);
        }
        let replacement = match site.form {
            Form::If { .. } => snippet![branch, " else ", site.span],
            Form::Let { .. } => snippet![branch, " ", site.span, self.all_bindings(&site.arms[0])],
            Form::Test { .. } => snippet!["(", branch, " else { ", site.span, " })"],
            Form::While { .. } | Form::Match => snippet!["{ ", branch, " ", site.span, " }"],
        };
        Edit::new(site.span, replacement)
    }

    fn bindings(&mut self, site: &Site, arm: &Arm) -> Option<Edit> {
        let questions = self.all_bindings(arm);
        match (arm.body, &arm.guard) {
            _ if questions.is_empty() => None,
            (Some(Body::Block { span, .. }), _) => {
                Some(Edit::new(Span { end: span.start + 1, ..span }, format!("{{ {questions}")))
            }
            (Some(Body::Expr(body)), _) => Some(Edit::new(body, snippet!["{ ", questions, body, " }"])),
            (None, Some(guard)) => {
                let guard = site.span.of(guard);
                Some(Edit::new(guard, snippet!["{ ", questions, "true } && (", guard, ")"]))
            }
            (None, None) => None,
        }
    }

    fn all_bindings(&mut self, arm: &Arm) -> String {
        let named = bindings(&arm.pattern).into_iter().filter(|binding| !is_metavariable(&binding.ident));
        named.map(|binding| self.ask(arm.span.of(&binding.ident), &format!("&{}", binding.ident))).collect()
    }
}
