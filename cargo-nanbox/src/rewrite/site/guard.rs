//! For a value deep in a pattern, as in a slice or a struct: `[Value::Int(n)] => …` becomes
//! `[value] if value.is_int() => { let ValueRef::Int(n) = value.view() else { unreachable!() }; … }`.

use syn::Pat;

use super::leaf::{Head, Leaf};
use super::spell::Reach;
use super::statements::{Test, UNREACHABLE, enclose, enum_of};
use super::{Attempt, Rewrite, Tactic};
use crate::snippet;
use crate::survey::ty::Binds;
use crate::syntax::site::{Arm, Body, Form, Position, alternatives, bindings, each_pattern};
use crate::text::{self, Edit, Rendered, Snippet};

/// One alternative of an arm, with its leaves taken out.
struct Guarded {
    pattern: String,
    /// It includes the arm's own guard.
    guard: Option<Snippet>,
    /// One for each leaf, to bind what the body uses. Each comes with whether it binds anything.
    tests: Vec<(Test, bool)>,
}

impl Guarded {
    fn head(&self) -> Snippet {
        let guard = self.guard.clone().map(|guard| snippet![" if ", guard]);
        snippet![self.pattern.as_str(), guard.unwrap_or_default()]
    }

    /// For after the guard has passed.
    fn statements(self) -> Vec<Snippet> {
        self.tests.into_iter().filter(|test| test.1).map(|test| test.0.statement(UNREACHABLE)).collect()
    }
}

impl<'a> Attempt<'a> {
    pub(super) fn guard(self) -> Option<Rewrite> {
        let (site, mut rewrite) = (self.site, Rewrite::default());
        let mut edits = Vec::new();
        if site.form == Form::Match {
            for arm in site.arms.iter().filter(|arm| !self.leaves(arm, &arm.pattern).is_empty()) {
                edits.extend(self.guard_arm(arm, &mut rewrite)?);
            }
            edits.extend(self.last_arm());
        } else {
            let arm = site.arms.first()?;
            let guarded = self.guarded(arm, &arm.pattern, &mut rewrite)?;
            edits = self.guard_lone_pattern(arm, guarded)?;
        }
        Some(Rewrite { edits, ..rewrite })
    }

    fn guard_arm(self, arm: &'a Arm, rewrite: &mut Rewrite) -> Option<Vec<Edit>> {
        let pattern = arm.span.of(&arm.pattern);
        if let Some(guarded) = self.guarded(arm, &arm.pattern, rewrite) {
            let head = arm.guard.as_ref().map_or(pattern, |guard| pattern.through(pattern.of(guard)));
            let (head, statements) = (Edit::new(head, guarded.head()), guarded.statements());
            return Some(if statements.is_empty() {
                vec![head]
            } else {
                vec![head, self.prologue(arm, statements)?]
            });
        }
        // A guard cannot tell which side of an or-pattern matched, so each side gets an arm.
        let mut arms = Vec::new();
        for alternative in alternatives(&arm.pattern) {
            let guarded = self.guarded(arm, alternative, rewrite)?;
            let (head, statements) = (guarded.head(), guarded.statements());
            let body = match arm.body? {
                Body::Expr(body) if statements.is_empty() => snippet![body, ","],
                body => self.body_with(arm, body, statements),
            };
            arms.push(snippet![arm.span.until(pattern), head, " => ", body]);
        }
        Some(vec![Edit::new(arm.span, Snippet::join(arms, &self.writer.facts.sources.separator(arm.span)))])
    }

    /// The arms were complete, but rustc cannot see that through guards.
    fn last_arm(self) -> Option<Edit> {
        let (sources, last) = (self.writer.facts.sources, self.site.arms.last()?);
        let code = sources.text(last.span);
        let comma =
            if code.ends_with(',') || matches!(last.body, Some(Body::Block { .. })) { "" } else { "," };
        let arm = format!("{comma}{}_ => unreachable!(),", sources.separator(last.span));
        self.writer.choices.open_matches.contains(&self.site.span).then(|| Edit::new(last.span.after(), arm))
    }

    fn guard_lone_pattern(self, arm: &'a Arm, guarded: Guarded) -> Option<Vec<Edit>> {
        let (site, sources) = (self.site, self.writer.facts.sources);
        let (pattern, scrutinee) = (site.span.of(&arm.pattern), site.span.of(&site.scrutinee));
        let rebound = Edit::new(pattern, guarded.pattern.as_str());
        let each = |guarded: Guarded, otherwise: Snippet| {
            guarded.tests.into_iter().map(|test| test.0.statement(otherwise.clone())).collect()
        };
        Some(match site.form {
            Form::Match | Form::Let { otherwise: None } => return None,
            Form::Test { .. } => {
                let head = arm.guard.as_ref().map_or(pattern, |guard| pattern.through(pattern.of(guard)));
                vec![Edit::new(head, guarded.head())]
            }
            Form::If { condition, .. } | Form::While { condition, .. }
                if bindings(&arm.pattern).is_empty() && guarded.tests.iter().all(|test| !test.1) =>
            {
                vec![Edit::new(condition, snippet!["matches!(", scrutinee, ", ", guarded.head(), ")"])]
            }
            Form::If { condition, chained: true, .. } | Form::While { condition, chained: true } => {
                let tests =
                    guarded.tests.into_iter().map(|(it, _)| snippet!["let ", it.pattern, " = ", it.value]);
                vec![
                    Edit::new(condition, Snippet::join([condition.into()].into_iter().chain(tests), " && ")),
                    rebound,
                ]
            }
            // To bind the value before the test would move it out in the last, failing pass too.
            Form::While { condition, .. }
                if self.leaves(arm, &arm.pattern).iter().any(|it| it.need == Binds::Value) =>
            {
                let label = sources.text(site.span.until(condition)).trim_end().strip_suffix("while")?;
                let (line, indent) = (sources.new_line(site.span), sources.indent(site.span));
                let step =
                    snippet![line.as_str(), self.as_match(arm, guarded, "break,".into())?].indented(indent);
                vec![Edit::new(site.span, snippet![label, "loop {", step, line, "}"])]
            }
            Form::While { .. } => vec![rebound, self.prologue(arm, each(guarded, "{ break }".into()))?],
            Form::Let { otherwise: Some(otherwise) } => {
                // The second `else` comes after the pattern's other bindings, and must not mean one of them.
                let is_hidden = |name| {
                    text::mentions(&guarded.pattern, name) && text::mentions(sources.text(otherwise), name)
                };
                if bindings(&arm.pattern).iter().any(|binding| is_hidden(self.text(&binding.ident))) {
                    return None;
                }
                vec![self.prologue(arm, each(guarded, otherwise.into()))?, rebound]
            }
            Form::If { otherwise, .. } => {
                let code = self.as_match(arm, guarded, otherwise.map_or("{}".into(), Snippet::from))?;
                let code = if site.position == Position::Else { snippet!["{ ", code, " }"] } else { code };
                vec![Edit::new(site.span, code)]
            }
        })
    }

    /// Only a `match` can have a guard.
    fn as_match(self, arm: &Arm, guarded: Guarded, otherwise: Snippet) -> Option<Snippet> {
        let (site, sources) = (self.site, self.writer.facts.sources);
        let (line, head) = (sources.new_line(site.span), guarded.head());
        let body = self.body_with(arm, arm.body?, guarded.statements());
        let arms = snippet![line.as_str(), head, " => ", body, line.as_str(), "_ => ", otherwise];
        Some(snippet![
            "match ",
            site.span.of(&site.scrutinee),
            " {",
            arms.indented(sources.indent(site.span)),
            line,
            "}"
        ])
    }

    /// Fails if a leaf is on one side of an or-pattern.
    fn guarded(self, arm: &'a Arm, pattern: &'a Pat, rewrite: &mut Rewrite) -> Option<Guarded> {
        let leaves = self.leaves(arm, pattern);
        let mut is_split = false;
        each_pattern(pattern, |part| {
            let span = matches!(part, Pat::Or(_)).then(|| arm.span.of(part));
            is_split |=
                span.is_some_and(|or| leaves.iter().any(|leaf| or != leaf.span && or.contains(leaf.span)));
        });
        if is_split {
            return None;
        }
        let (mut names, mut binders, mut tests) = (Vec::new(), Vec::new(), Vec::new());
        let (mut conditions, mut nested) = (Vec::new(), Vec::new());
        for leaf in &leaves {
            let (name, binder) = self.binder(leaf, &names);
            binders.push(Edit::new(leaf.span, binder));
            if let [case @ super::leaf::Case { head: Head::Constant, .. }] = &leaf.cases[..] {
                let comparison = snippet!["*", name.as_str(), " == ", case.path];
                tests.push((
                    Test { pattern: "true".to_owned(), value: snippet!["(", comparison.clone(), ")"] },
                    false,
                ));
                conditions.push(comparison);
            } else {
                let binds = |reach: Reach| leaf.bindings().any(|binding| reach.keeps(binding));
                match leaf.tests_only().filter(|_| !binds(Reach::Guard)) {
                    Some(it) => conditions
                        .push(format!("{name}.is_{}()", self.writer.facts.annotation.stem(it)).into()),
                    None if binds(Reach::Guard) => {
                        nested.push(self.test(leaf, &name, Reach::Guard, rewrite)?)
                    }
                    None => conditions.push(matches(self.test(leaf, &name, Reach::Guard, rewrite)?, None)),
                }
                let mut test = self.test(leaf, &name, Reach::Body, rewrite)?;
                test.pattern =
                    if test.pattern.starts_with('(') { test.pattern } else { enclose(leaf, test.pattern) };
                tests.push((test, binds(Reach::Body) || leaf.is_opaque()));
            }
            names.push(name);
        }
        let own =
            arm.guard.as_ref().map(|guard| match self.text(guard).contains("||") && nested.is_empty() {
                true => snippet!["(", arm.span.of(guard), ")"],
                false => arm.span.of(guard).into(),
            });
        conditions.extend(nested.into_iter().rfold(own, |guard, test| Some(matches(test, guard))));
        let pattern = Rendered::new(self.writer.facts.sources, arm.span.of(pattern), &binders).text;
        let guard = Some(Snippet::join(conditions, " && ")).filter(|guard| !guard.is_empty());
        Some(Guarded { pattern, guard, tests })
    }

    /// The variable that stands for a leaf, and the pattern that binds it without moving more than the leaf did.
    fn binder(self, leaf: &Leaf<'_>, others: &[String]) -> (String, String) {
        if let Some(whole) = leaf.whole {
            let binder = leaf.span.through(leaf.span.of(&whole.ident));
            return (self.text(&whole.ident).to_owned(), self.writer.facts.sources.text(binder).to_owned());
        }
        let is_implicit = leaf.bindings().any(|it| it.pattern.by_ref.is_none() && it.binds != Binds::Value);
        let mode = match leaf.need {
            _ if leaf.default != Binds::Value || is_implicit => "",
            // Where the types could not be followed, edition 2024 may refuse a `ref`.
            Binds::Shared if self.lasting && leaf.bindings().next().is_none() => "",
            Binds::Shared => "ref ",
            Binds::Mutable => "ref mut ",
            Binds::Value => "",
        };
        let name = self.fresh_name(others);
        let binder = format!("{mode}{name}");
        (name, binder)
    }

    fn test(self, leaf: &Leaf<'_>, name: &str, reach: Reach, rewrite: &mut Rewrite) -> Option<Test> {
        let may_view = self.tactic == Tactic::Guard || self.is_simple(leaf);
        if let Some(spelled) = self.viewed(leaf, reach).filter(|_| may_view) {
            let pattern = self.show(&spelled, leaf.core);
            rewrite.mends.extend(spelled.mends);
            return Some(Test { pattern, value: snippet![name, ".view()"] });
        }
        if reach == Reach::Body {
            return self.take(leaf, name.into());
        }
        let pattern = self.show(&self.exact(leaf, Binds::Shared, reach)?, leaf.core);
        Some(Test { pattern, value: enum_of(name.into(), Binds::Shared) })
    }
}

fn matches(test: Test, guard: Option<Snippet>) -> Snippet {
    let guard = guard.map(|guard| snippet![" if ", guard]).unwrap_or_default();
    snippet!["matches!(", test.value, ", ", test.pattern, guard, ")"]
}
