//! The uses of a binding whose type a view has changed: `*n` becomes `n`, and `rc.clone()` becomes `rc.to_rc()`.
//!
//! Where the right form is not certain there is none, and the site is matched against the enum instead.

use std::collections::{BTreeMap, HashSet};

use super::Rewrite;
use crate::annotate::views::View;
use crate::snippet;
use crate::survey::ty::Binds;
use crate::syntax::uses::{Role, Use};
use crate::text::{Edit, Snippet, Span};

pub struct Mend {
    span: Span,
    role: Role,
    view: View,
    was: Binds,
    lasting: bool,
}

enum Change {
    None,
    Replace(Span, Snippet),
    Impossible,
}

impl Mend {
    pub fn new(used: &Use, view: View, was: Binds, lasting: bool) -> Option<Self> {
        // What is passed on may be written to later, and a copy or a shared borrow must not stand in for it.
        let escapes = matches!(used.role, Role::Other | Role::Shorthand | Role::Borrow(_) | Role::Address);
        let consumes = matches!(&used.role, Role::Method { name, .. } if name.contains("into"));
        let is_refused = match was {
            Binds::Shared => false,
            Binds::Mutable => escapes || consumes,
            Binds::Value => consumes || matches!(used.role, Role::Other | Role::Shorthand | Role::Arithmetic),
        };
        let mend = Self { span: used.span, role: used.role.clone(), view, was, lasting };
        let is_impossible = matches!(mend.change(true, ""), Change::Impossible);
        (!is_refused && !is_impossible && used.role != Role::Changed).then_some(mend)
    }

    /// `has_peer` says that the other side of a comparison has changed in the same way.
    fn change(&self, has_peer: bool, runtime: &str) -> Change {
        match (&self.role, self.view) {
            (_, View::Other) => Change::Impossible,
            (Role::Formatted, _) => Change::None,
            (Role::Compared { .. }, _) if has_peer => Change::None,
            (_, View::Value) => self.of_value(),
            (_, View::Reference) => self.of_reference(),
            (_, View::Unboxed) => self.of_box(),
            (_, View::Rc) => self.of_counted("to_rc", &format!("{runtime}::RcRef"), has_peer),
            (_, View::Arc) => self.of_counted("to_arc", &format!("{runtime}::ArcRef"), has_peer),
            (_, View::Lent) => self.of_lent(),
        }
    }

    fn around(&self, before: &str, after: &str) -> Change {
        let label = if self.role == Role::Shorthand { snippet![self.span, ": "] } else { Snippet::default() };
        Change::Replace(self.span, snippet![label, before, self.span, after])
    }

    /// From `&T` to `T`.
    fn of_value(&self) -> Change {
        match &self.role {
            Role::Deref { once, enclosed, .. } => {
                Change::Replace(enclosed.unwrap_or(*once), self.span.into())
            }
            // These are `Ord`'s on the reference, and so take and give references.
            Role::Method { name, .. }
                if ["max", "min", "clamp"].contains(&name.as_str()) && !self.lasting =>
            {
                self.around("(&", ")")
            }
            Role::Method { name, .. } if name.contains("into_iter") => self.around("(&", ")"),
            Role::Method { .. } | Role::Member | Role::Arithmetic | Role::Borrow(_) => Change::None,
            Role::Other if self.lasting => Change::None,
            Role::Address => Change::Impossible,
            _ => self.around("&", ""),
        }
    }

    /// From `T` or `&mut T` to `&T`.
    fn of_reference(&self) -> Change {
        match &self.role {
            _ if self.was == Binds::Mutable => Change::None,
            Role::Borrow(whole) => Change::Replace(*whole, self.span.into()),
            Role::Compared { .. } | Role::Deref { .. } => self.around("*", ""),
            Role::Method { .. } | Role::Member => Change::None,
            _ => Change::Impossible,
        }
    }

    /// From `&Box<T>` or `Box<T>` to `&T`.
    fn of_box(&self) -> Change {
        match &self.role {
            Role::Deref { .. } if self.was == Binds::Value => Change::None,
            Role::Deref { twice: Some(twice), .. } => Change::Replace(*twice, snippet!["*", self.span]),
            Role::Method { name, call, dereferenced } if is_clone(name) => match dereferenced {
                Some(whole) => Change::Replace(*whole, (*call).into()),
                None => Change::Replace(*call, snippet!["Box::new(", *call, ")"]),
            },
            Role::Method { name, call, .. } if name == "as_ref" || name == "deref" => {
                Change::Replace(*call, self.span.into())
            }
            Role::Method { .. } | Role::Member | Role::Borrow(_) | Role::Other | Role::Compared { .. } => {
                Change::None
            }
            _ => Change::Impossible,
        }
    }

    /// From `&Rc<T>` or `Rc<T>` to `RcRef<T>`.
    fn of_counted(&self, to_owner: &str, view: &str, has_peer: bool) -> Change {
        let owner = |call: &Span| Change::Replace(*call, snippet![self.span, ".", to_owner, "()"]);
        match &self.role {
            Role::Deref { .. } if self.was == Binds::Value => Change::None,
            Role::Deref { twice: Some(twice), .. } => Change::Replace(*twice, snippet!["*", self.span]),
            Role::Method { name, call, .. } | Role::Counted { name, call, .. } if is_clone(name) => {
                owner(call)
            }
            Role::Method { name, call, .. } if name == "as_ref" || name == "deref" => {
                Change::Replace(*call, snippet![self.span, ".into_ref()"])
            }
            Role::Method { name, .. } if name.contains("into") && name != "into_iter" => Change::Impossible,
            Role::Method { .. } | Role::Member if self.lasting => self.around("", ".into_ref()"),
            Role::Method { .. } | Role::Member | Role::Borrow(_) => Change::None,
            Role::Counted { name, call, other: Some(other), .. } if name == "ptr_eq" && has_peer => {
                let (first, second) = (self.span.min(*other), self.span.max(*other));
                Change::Replace(*call, snippet![view, "::ptr_eq(", first, ", ", second, ")"])
            }
            Role::Counted { name, .. } if name == "ptr_eq" => self.around("&", &format!(".{to_owner}()")),
            Role::Counted { name, call, .. }
                if ["as_ptr", "strong_count", "downgrade"].contains(&name.as_str()) =>
            {
                Change::Replace(*call, snippet![view, "::", name.as_str(), "(", self.span, ")"])
            }
            // Never `into_ref()`: a later `clone()` of that would copy the pointee, and may well compile.
            Role::Other if self.lasting => Change::None,
            Role::Other | Role::Compared { .. } => self.around("&", ""),
            _ => Change::Impossible,
        }
    }

    /// From `&T` or `T` to `Lent<T>`.
    fn of_lent(&self) -> Change {
        // `Lent` has these itself, and would answer in place of the payload.
        const OWN: [&str; 9] =
            ["clone", "to_owned", "as_ref", "eq", "ne", "cmp", "partial_cmp", "max", "min"];
        match &self.role {
            Role::Deref { .. } | Role::Compared { .. } if self.was == Binds::Value => self.around("*", ""),
            Role::Method { name, .. } if OWN.contains(&name.as_str()) => self.around("(*", ")"),
            Role::Method { name, .. } if name.contains("into") && (name != "into_iter" || self.lasting) => {
                self.around("(&*", ")")
            }
            Role::Deref { .. } | Role::Method { .. } | Role::Member => Change::None,
            Role::Borrow(_) => self.around("*", ""),
            Role::Other if self.lasting => Change::None,
            Role::Address => Change::Impossible,
            _ => self.around("&*", ""),
        }
    }
}

fn is_clone(method: &str) -> bool {
    method == "clone" || method == "to_owned"
}

pub fn mend_uses(rewrite: &Rewrite, runtime: &str) -> Vec<Edit> {
    // The sides of an or-pattern bind the same names, so a use may be listed for each.
    let mends: BTreeMap<Span, &Mend> = rewrite.mends.iter().map(|mend| (mend.span, mend)).collect();
    let (mut edits, mut replaced) = (Vec::new(), HashSet::new());
    for mend in mends.values().filter(|mend| !rewrite.receivers.contains(&mend.span)) {
        let has_peer = match mend.role {
            Role::Compared { other } | Role::Counted { other: Some(other), .. } => {
                mends.get(&other).is_some_and(|peer| peer.view == mend.view && peer.was == mend.was)
            }
            _ => false,
        };
        if let Change::Replace(span, replacement) = mend.change(has_peer, runtime)
            && replaced.insert(span)
        {
            edits.push(Edit::new(span, replacement));
        }
    }
    edits
}
