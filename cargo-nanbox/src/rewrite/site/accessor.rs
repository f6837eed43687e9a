//! A test for one variant, written with its accessor: `is_nil()`, `as_int()`, `into_list()` or `as_list_mut()`.

use super::spell::Reach;
use super::{Attempt, Rewrite, Tactic};
use crate::snippet;
use crate::survey::ty::Binds;
use crate::syntax::site::Form;
use crate::text::Edit;

impl Attempt<'_> {
    pub(super) fn accessor(self) -> Option<Rewrite> {
        let (site, annotation) = (self.site, self.writer.facts.annotation);
        let ([arm], false) = (&site.arms[..], site.form == Form::Match) else { return None };
        let leaf = self.leaf(arm, &arm.pattern).filter(|leaf| leaf.whole.is_none())?;
        let [case] = &leaf.cases[..] else { return None };
        let (variant, mut rewrite) = (case.variant()?, Rewrite::default());
        let (stem, value) = (annotation.stem(variant), self.receiver(&site.scrutinee, &mut rewrite));
        let test = match site.form {
            Form::If { condition, .. } | Form::While { condition, .. } => Some(condition),
            Form::Test { asserts: false } if arm.guard.is_none() => Some(site.span),
            Form::Let { otherwise: Some(_) } => None,
            _ => return None,
        };
        if let Some(test) = test.filter(|_| leaf.tests_only().is_some() && leaf.bindings().next().is_none()) {
            rewrite.edits.push(Edit::new(test, snippet![value, ".is_", stem, "()"]));
            return Some(rewrite);
        }
        let only_field = match (&case.parts[..], site.form) {
            (_, Form::Test { .. }) => return None,
            ([part], _) if annotation.fields[variant].len() == 1 && part.shorthand.is_none() => {
                Some(part.pattern)
            }
            _ => None,
        };
        let (accessor, pattern) = match (self.tactic, leaf.need) {
            (Tactic::View, _) => {
                let spelled = self.viewed(&leaf, Reach::Arm)?;
                let inner = self.show(&spelled, leaf.span.of(only_field?));
                rewrite.mends = spelled.mends;
                (format!("as_{stem}()"), format!("Some({inner})"))
            }
            (Tactic::Exact, Binds::Value) => {
                (format!("into_{stem}()"), format!("Ok({})", self.text(only_field?)))
            }
            (Tactic::Exact, Binds::Mutable) => self.mutable_accessor(&leaf)?,
            _ => return None,
        };
        rewrite.edits.push(Edit::new(leaf.span, pattern));
        rewrite.edits.push(Edit::new(site.span.of(&site.scrutinee), snippet![value, ".", accessor]));
        Some(rewrite)
    }
}
