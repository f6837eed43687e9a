//! Errors and warnings about names: imports that are missing, doubled or unused, and patterns passed to macros.

use super::Rounds;
use crate::rewrite::Plan;
use crate::rewrite::imports::{self, Node};
use crate::survey::Meaning;
use crate::text::{self, Rendered, Span};
use crate::workspace::Diagnostic;

/// A name that is not in scope.
const UNRESOLVED: [&str; 5] = ["E0412", "E0422", "E0425", "E0433", "E0531"];

/// A name that is imported twice.
const DOUBLED: [&str; 2] = ["E0252", "E0255"];

impl Rounds<'_> {
    pub(super) fn revise_names(&mut self, error: &Diagnostic) -> bool {
        let Some(span) = error.span() else { return false };
        let Some(name) = self.types_named(error).into_iter().next() else {
            return self.restore_stranded(error) || self.revise_argument(error);
        };
        if DOUBLED.contains(&error.code.as_str()) {
            let node = self
                .nodes_at(error)
                .into_iter()
                .max_by_key(|node| node.imports_variants)
                .map(|node| node.span);
            return node.is_some_and(|node| self.choices.dropped_imports.insert((node, name)));
        }
        if !UNRESOLVED.contains(&error.code.as_str()) {
            return self.revise_argument(error);
        }
        // The enum's own name may look unused to a build without the tests, and the user's code needs it.
        let was_dropped = |it: &&(Span, String)| it.1 == name && name == self.facts.subject.name;
        let dropped: Vec<_> = self.choices.dropped_imports.iter().filter(was_dropped).cloned().collect();
        let restored: Vec<_> =
            dropped.into_iter().filter(|it| self.needed_imports.insert(it.clone())).collect();
        self.choices.dropped_imports.retain(|it| !restored.contains(it));
        let head =
            self.facts.index.impl_at(span).map(|block| block.span).filter(|_| self.scope(span) != span);
        let is_in_signature = self.facts.index.function_at(span).is_some_and(|it| !it.body.contains(span));
        let scope = head.filter(|_| is_in_signature).unwrap_or(self.scope(span));
        !restored.is_empty() || self.choices.qualified.insert(scope)
    }

    /// Notes a variant in a macro's arguments that rustc has met as a pattern.
    fn revise_argument(&mut self, error: &Diagnostic) -> bool {
        let is_about_pattern = ["E0164", "E0532", "E0533", "E0769", "E0223"].contains(&error.code.as_str())
            || error.message.contains("in a pattern");
        let (facts, Some(span), true) = (self.facts, error.span(), is_about_pattern) else { return false };
        if let Some(argument) = self.argument_behind(error) {
            return self.choices.pattern_arguments.insert(argument);
        }
        let is_ours = |name: &str| facts.index.macro_rules.iter().any(|rules| rules.name == name);
        let in_call =
            facts.index.macro_calls.iter().any(|call| call.span.contains(span) && is_ours(&call.name));
        let mut arms =
            facts.index.sites.iter().filter(|site| site.span.contains(span)).flat_map(|site| &site.arms);
        let in_site = arms.any(|arm| span.of(&arm.pattern).contains(span));
        let variant =
            facts.survey.names().find(|name| matches!(name.1, Meaning::Variant(_)) && span.contains(name.0));
        in_call && !in_site && variant.is_some_and(|name| self.choices.pattern_arguments.insert(name.0))
    }

    /// For `$variant(x)`, rustc points into the macro. The argument is found by its place among the commas.
    fn argument_behind(&self, error: &Diagnostic) -> Option<Span> {
        let (facts, pattern) = (self.facts, error.span()?);
        let rules = facts.index.macro_rules_at(pattern)?;
        let name = text::words(facts.sources.text(pattern).strip_prefix('$')?).next()?;
        let before = facts.sources.text(rules.span.until(pattern));
        let matcher = before[..before.rfind(&format!("${name}:"))?].rsplit(';').next()?;
        let is_labelled = |span: Span| error.labels.iter().any(|label| label.span.overlaps(span));
        let mut calls = facts.index.macro_calls.iter().filter(|call| call.name == rules.name);
        let call = calls.rfind(|call| is_labelled(call.span))?.span;
        let commas = |code: &str| code.matches(',').count();
        let is_quoted = |name: Span| text::mentions(&error.message, facts.sources.text(name));
        let variants = facts.survey.names().filter(|name| matches!(name.1, Meaning::Variant(_)));
        let arguments = variants.map(|name| name.0).filter(|&name| call.contains(name) && is_quoted(name));
        arguments.min_by_key(|&name| commas(facts.sources.text(call.until(name))).abs_diff(commas(matcher)))
    }

    /// Drops the names that an import has in vain, and says whether there were any.
    pub(super) fn prune_imports(&mut self, plan: &Plan, warnings: &[Diagnostic]) -> bool {
        let (count, mut is_stranded) = (self.choices.dropped_imports.len(), false);
        // An emptied function uses nothing, so the warnings of its crate no longer tell.
        let emptied: Vec<_> = self.set_aside.iter().map(|error| error.target.clone()).collect();
        for warning in
            warnings.iter().filter(|it| it.code == "unused_imports" && !emptied.contains(&it.target))
        {
            for node in self.nodes_at(warning) {
                let names = self.types_named(warning).into_iter().map(|name| (node.span, name));
                let unused: Vec<_> = names.filter(|name| !self.needed_imports.contains(name)).collect();
                self.choices.dropped_imports.extend(unused);
            }
            for name in imports::replaced(self.facts) {
                if warning.labels.iter().any(|label| label.span.contains(name))
                    && self.is_stranded(plan, name)
                {
                    is_stranded |= self.choices.stranded_imports.insert(name);
                }
            }
        }
        self.choices.dropped_imports.len() > count || is_stranded
    }

    /// Whether the rewrite has removed every other mention of an imported name, in code that is compiled or not.
    fn is_stranded(&self, plan: &Plan, name: Span) -> bool {
        let (sources, word) = (self.facts.sources, self.facts.sources.text(name));
        let original = &sources.files[name.file].text;
        let result = Rendered::new(sources, Span { start: 0, end: original.len(), ..name }, &plan.edits).text;
        let mentions = |text: &str| text::words(text).filter(|&other| other == word).count();
        mentions(original) > 1
            && mentions(&result) == 1
            && !self.needed_imports.contains(&(name, word.to_owned()))
    }

    /// Puts back the imports of a name that is missed, as by a test module in another file.
    fn restore_stranded(&mut self, error: &Diagnostic) -> bool {
        let sources = self.facts.sources;
        let is_missed = |name: &&Span| error.message.contains(&format!("`{}`", sources.text(**name)));
        let missed: Vec<Span> = self.choices.stranded_imports.iter().filter(is_missed).copied().collect();
        self.choices.stranded_imports.retain(|name| !missed.contains(name));
        self.needed_imports.extend(missed.iter().map(|&name| (name, sources.text(name).to_owned())));
        !missed.is_empty()
    }

    /// Which of the three types a message quotes.
    fn types_named(&self, diagnostic: &Diagnostic) -> Vec<String> {
        let subject = self.facts.subject;
        let quoted =
            diagnostic.message.split('`').skip(1).step_by(2).filter_map(|path| path.rsplit("::").next());
        let ours =
            quoted.filter(|&name| name == subject.name || name == subject.view || name == subject.plain);
        ours.map(str::to_owned).collect()
    }

    fn nodes_at(&self, diagnostic: &Diagnostic) -> Vec<Node> {
        let mut nodes = imports::nodes(self.facts);
        nodes.retain(|node| diagnostic.labels.iter().any(|label| label.span.overlaps(node.span)));
        nodes
    }
}
