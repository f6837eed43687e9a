//! Finds the site or impl whose rewrite caused an error, and moves it on to its next.

use std::collections::{BTreeMap, BTreeSet};

use super::Rounds;
use crate::repair;
use crate::rewrite::{Plan, PlannedSite};
use crate::syntax::site::Site;
use crate::text::Span;
use crate::workspace::Diagnostic;

/// How many sites before an error are suspected of it, when it touches none.
const SUSPECTS: usize = 3;

impl<'a> Rounds<'a> {
    pub(super) fn revise_sites(&mut self, plan: &Plan, errors: &[&Diagnostic]) -> bool {
        let mut blamed: BTreeMap<usize, usize> = BTreeMap::new();
        let (mut busy, mut remote) = (BTreeSet::new(), Vec::new());
        for &error in errors {
            let Some(span) = error.span() else { continue };
            let touched = self.touched(plan, error);
            let open = touched.iter().find(|sites| sites.iter().any(|it| self.can_advance(it)));
            if let Some(sites) = open {
                for site in sites.iter().filter(|it| self.can_advance(it)) {
                    *blamed.entry(site.id).or_default() += 1;
                }
                busy.insert(self.scope(span));
            } else if let Some(&block) = plan.moved_impls.iter().find(|block| block.contains(span)) {
                self.keep_impl(block);
                busy.insert(self.scope(span));
            } else {
                remote.push((error, span, touched.is_empty()));
            }
        }
        remote.retain(|&(_, span, _)| !busy.contains(&self.scope(span)));
        let known = self.choices.repairs.clone();
        for &(error, span, _) in &remote {
            if let Some(edit) = repair::escaped_view(self.facts, error).filter(|edit| !known.contains(edit)) {
                self.provisional.push(edit.clone());
                if !self.choices.repairs.contains(&edit) {
                    self.choices.repairs.push(edit);
                }
                busy.insert(self.scope(span));
            }
        }
        for (_, span, _) in
            remote.into_iter().filter(|&(_, span, is_far)| is_far && !busy.contains(&self.scope(span)))
        {
            if let Some(suspect) = self.suspects(plan, span).into_iter().find(|it| self.can_advance(it)) {
                *blamed.entry(suspect.id).or_default() += 1;
            }
        }
        for planned in &plan.sites {
            if let Some(&errors) = blamed.get(&planned.id) {
                self.advance(planned, errors);
            }
        }
        !blamed.is_empty() || !busy.is_empty()
    }

    fn site(&self, planned: &PlannedSite) -> &'a Site {
        &self.facts.index.sites[planned.id]
    }

    fn can_advance(&self, planned: &PlannedSite) -> bool {
        planned.ways > 1 && !self.exhausted.contains(&planned.id)
    }

    /// The sites whose scrutinee, patterns or bindings the error points at, for each label that meets any.
    fn touched<'p>(&self, plan: &'p Plan, error: &Diagnostic) -> Vec<Vec<&'p PlannedSite>> {
        let touches = |planned: &PlannedSite, span: Span| {
            let site = self.site(planned);
            let in_head = site.span.contains(span)
                && (span.overlaps(span.of(&site.scrutinee)) && !self.is_in_inner_site(plan, site, span)
                    || site.arms.iter().any(|arm| span.overlaps(span.of(&arm.pattern))));
            let is_whole = span.contains(site.span) && span != site.span;
            in_head || !is_whole && planned.uses.iter().any(|&used| span.contains(used))
        };
        let by_label =
            error.labels.iter().map(|label| plan.sites.iter().filter(|it| touches(it, label.span)).collect());
        by_label.filter(|sites: &Vec<_>| !sites.is_empty()).collect()
    }

    /// Whether `span` belongs to a site that is itself a part of the scrutinee of `outer`.
    fn is_in_inner_site(&self, plan: &Plan, outer: &Site, span: Span) -> bool {
        let scrutinee = span.of(&outer.scrutinee);
        let mut sites = plan.sites.iter().map(|planned| self.site(planned).span);
        sites.any(|inner| scrutinee.contains(inner) && inner.contains(span) && span != scrutinee)
    }

    /// The sites around `span`, and then those before it in its function, from which a binding may have come.
    fn suspects<'p>(&self, plan: &'p Plan, span: Span) -> Vec<&'p PlannedSite> {
        let scope = self.scope(span);
        let mut sites: Vec<&PlannedSite> = plan.sites.iter().rev().collect();
        sites.retain(|it| scope.contains(self.site(it).span) && self.site(it).span.start < span.end);
        sites.sort_by_key(|planned| !self.site(planned).span.overlaps(span));
        sites.truncate(SUSPECTS);
        sites
    }

    /// Takes the site's next rewrite, or after the last the one that had the fewest errors.
    fn advance(&mut self, planned: &PlannedSite, errors: usize) {
        let scores = self.scores.entry(planned.id).or_default();
        scores.push(errors);
        let mut next = scores.len();
        if next >= planned.ways {
            next = (0..scores.len()).min_by_key(|&attempt| scores[attempt]).unwrap_or_default();
            self.exhausted.insert(planned.id);
        }
        self.choices.attempts.insert(planned.id, next);
        self.withdraw_repairs(self.scope(self.site(planned).span));
    }

    /// Leaves an impl with the packed type. Its sites then match other types, so they start afresh.
    fn keep_impl(&mut self, block: Span) {
        self.choices.kept_impls.insert(block);
        let is_outside = |&id: &usize| !block.contains(self.facts.index.sites[id].span);
        self.choices.attempts.retain(|id, _| is_outside(id));
        self.scores.retain(|id, _| is_outside(id));
        self.exhausted.retain(is_outside);
        self.withdraw_repairs(block);
    }

    fn withdraw_repairs(&mut self, scope: Span) {
        self.choices.repairs.retain(|edit| !scope.contains(edit.span) || !self.provisional.contains(edit));
    }
}
