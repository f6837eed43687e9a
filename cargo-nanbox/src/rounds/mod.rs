//! Compiles the rewrite, and revises the choices behind each error, until none can be revised.

mod blame;
mod names;

use std::collections::{BTreeSet, HashMap};

use anyhow::Result;

use crate::annotate::views::View;
use crate::rewrite::{Choices, Facts, Plan, Writer};
use crate::survey::Meaning;
use crate::text::{Edit, Span};
use crate::workspace::{Compiler, Diagnostic, Mode};
use crate::{repair, report};

/// Every choice has a last option, so the rounds end. This bounds the time that they take.
const MAX_ROUNDS: usize = 60;

pub struct Outcome {
    pub choices: Choices,
    pub plan: Plan,
    /// Those that are left, in the order of the files.
    pub errors: Vec<Diagnostic>,
}

struct Rounds<'a> {
    facts: &'a Facts<'a>,
    choices: Choices,
    /// For each site, how many errors each of its rewrites has had.
    scores: HashMap<usize, Vec<usize>>,
    /// The sites that have tried every rewrite.
    exhausted: BTreeSet<usize>,
    /// The repairs that hold only for the present rewrites of their function.
    provisional: Vec<Edit>,
    /// The imports that turned out to be needed.
    needed_imports: BTreeSet<(Span, String)>,
    /// The errors that stay. Their functions are emptied in the copy, so that rustc goes on to the next crate.
    set_aside: Vec<Diagnostic>,
}

pub fn run(compiler: &mut Compiler<'_>, facts: &Facts<'_>) -> Result<Outcome> {
    let mut rounds = Rounds {
        facts,
        choices: Choices::default(),
        scores: HashMap::new(),
        exhausted: BTreeSet::new(),
        provisional: Vec::new(),
        needed_imports: BTreeSet::new(),
        set_aside: Vec::new(),
    };
    for round in 1.. {
        let plan = Writer { facts, choices: &rounds.choices }.plan();
        let emptied = rounds.emptied();
        let stubs = emptied.iter().map(|&body| Edit::new(body, "{ loop {} }"));
        let edits: Vec<Edit> = stubs.chain(plan.edits.iter().cloned()).collect();
        let (mut errors, warnings): (Vec<_>, Vec<_>) =
            compiler.check(&edits, Mode::Lenient)?.into_iter().partition(is_error);
        let in_emptied = |span| facts.index.function_at(span).is_some_and(|it| emptied.contains(&it.body));
        errors.retain(|error| !error.span().is_some_and(in_emptied));
        let count = errors.len() + rounds.set_aside.len();
        report::progress("Rewriting", &format!("round {round}: {}", report::count(count, "error")));
        if round == MAX_ROUNDS
            || !(rounds.revise(&plan, &errors)
                || rounds.prune_imports(&plan, &warnings)
                || rounds.put_aside(&errors))
        {
            errors.append(&mut rounds.set_aside);
            errors.sort_by_key(Diagnostic::span);
            return Ok(Outcome { choices: rounds.choices, plan, errors });
        }
    }
    unreachable!("the last round returns")
}

/// The lint says that `mem::discriminant` has lost its meaning, so it counts whatever its level.
fn is_error(diagnostic: &Diagnostic) -> bool {
    diagnostic.is_error || diagnostic.code == "enum_intrinsics_non_enums"
}

impl Rounds<'_> {
    /// Whether any choice has changed.
    fn revise(&mut self, plan: &Plan, errors: &[Diagnostic]) -> bool {
        let (mut revised, mut rest) = (Vec::new(), Vec::new());
        let mut done: Vec<Edit> = Vec::new();
        for error in errors {
            let repairs = repair::lasting(self.facts, error);
            let is_repaired =
                repairs.iter().any(|edit| done.contains(edit) || !self.choices.repairs.contains(edit));
            for edit in repairs {
                if !self.choices.repairs.contains(&edit) {
                    self.choices.repairs.push(edit.clone());
                    done.push(edit);
                }
            }
            if is_repaired || self.revise_names(error) || self.revise_item(plan, error) {
                revised.push(error);
            } else {
                rest.push(error);
            }
        }
        // The other errors of those functions may be consequences, so they wait a round.
        let busy: Vec<Span> = revised.iter().filter_map(|error| Some(self.scope(error.span()?))).collect();
        rest.retain(|error| !error.span().is_some_and(|span| busy.iter().any(|scope| scope.contains(span))));
        self.revise_sites(plan, &rest) || !revised.is_empty()
    }

    fn revise_item(&mut self, plan: &Plan, error: &Diagnostic) -> bool {
        let (index, Some(span)) = (self.facts.index, error.span()) else { return false };
        if error.code == "E0015" && self.makes_scalar(span) && self.choices.constant_calls.insert(span) {
            return true;
        }
        let is_ours = |name: Span| self.facts.survey.constants.contains(&name);
        if let Some(constant) = index.constants.iter().find(|it| it.value.contains(span) && is_ours(it.name))
        {
            self.choices.constant_calls.retain(|&call| !constant.value.contains(call));
            return self.choices.functions.insert(constant.name);
        }
        let mut sites = plan.sites.iter().map(|planned| &index.sites[planned.id]);
        match sites.rfind(|site| site.span.contains(span)) {
            Some(site) if error.code == "E0004" => self.choices.open_matches.insert(site.span),
            _ => false,
        }
    }

    /// Whether `span` is a call of a constructor of inline scalars, outside any function.
    fn makes_scalar(&self, span: Span) -> bool {
        let Facts { survey, annotation, sources, index, .. } = self.facts;
        let callee = Span { end: span.start + sources.text(span).find('(').unwrap_or_default(), ..span };
        let Some(Meaning::Variant(variant)) = survey.meaning(callee) else { return false };
        let in_constant = index.constants.iter().any(|constant| constant.value.contains(span));
        (in_constant || index.function_at(span).is_none())
            && annotation.fields[variant].iter().all(|field| field.view == View::Value)
    }

    /// The function or macro around a span.
    fn scope(&self, span: Span) -> Span {
        let index = self.facts.index;
        let item = index.macro_rules_at(span).map(|it| it.span).or(index.function_at(span).map(|it| it.span));
        item.or(index.impl_at(span).map(|it| it.span)).unwrap_or(span)
    }

    fn emptied(&self) -> BTreeSet<Span> {
        self.set_aside.iter().filter_map(|error| self.body_around(error)).collect()
    }

    /// For an error in a macro, the body of the function that calls it.
    fn body_around(&self, error: &Diagnostic) -> Option<Span> {
        let body =
            |span| self.facts.index.function_at(span).map(|it| it.body).filter(|body| body.contains(span));
        let primary = error.span()?;
        match self.facts.index.macro_rules_at(primary) {
            Some(_) => error.labels.iter().find_map(|label| body(label.span)),
            None => body(primary),
        }
    }

    fn put_aside(&mut self, errors: &[Diagnostic]) -> bool {
        let can_go_on = !errors.is_empty() && errors.iter().all(|error| self.body_around(error).is_some());
        if can_go_on {
            self.set_aside.extend_from_slice(errors);
        }
        can_go_on
    }
}
