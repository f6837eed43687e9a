//! The C functions that ask what a word is.

use core::fmt::{self, Display, Formatter};

use super::CHeader;
use super::names::{comment, number};
use crate::report::text::{from_fn, joined};
use crate::{Form, Set, Test};

/// Whether `word` is one of the form's words, whatever else it might be.
pub(super) fn matches(form: &Form) -> impl Display {
    from_fn(|f| {
        write!(f, "{} == {}", masked(form.mask()), number(form.tag))?;
        if form.nonzero { write!(f, " && word != {}", number(form.tag)) } else { Ok(()) }
    })
}

fn masked(mask: u64) -> impl Display {
    from_fn(move |f| if mask == !0 { f.write_str("word") } else { write!(f, "(word & {})", number(mask)) })
}

impl CHeader<'_> {
    /// The function `name`, which says whether a word is in `set`.
    pub(super) fn test(&self, f: &mut Formatter<'_>, name: impl Display, set: Set) -> fmt::Result {
        write!(f, "static inline bool {name}(uint64_t word) {{\n    ")?;
        match self.plan.test(set) {
            Test::Constant(answer) => write!(f, "(void)word;\n    return {answer}"),
            Test::Mask { mask, value, equal } => {
                write!(f, "return {} {} {}", masked(mask), if equal { "==" } else { "!=" }, number(value))
            }
            Test::NonNull { mask, value } => {
                write!(f, "return {} == {1} && word != {1}", masked(mask), number(value))
            }
            Test::Range { mask, start: 0, span } => write!(f, "return {} <= {}", masked(mask), number(span)),
            Test::Range { mask, start, span } if span == !start => {
                write!(f, "return {} >= {}", masked(mask), number(start))
            }
            Test::Range { mask, start, span } => {
                write!(f, "return {} - {} <= {}", masked(mask), number(start), number(span))
            }
            Test::Lookup => write!(f, "return {}", self.each_member(set)),
        }?;
        f.write_str(";\n}\n")
    }

    /// One test for each leaf in `set`, and one for the bare floats if they are in it.
    fn each_member(&self, set: Set) -> impl Display {
        let plan = &self.plan;
        let floats = plan.float.filter(|&float| plan.has_bare_floats() && plan.contains(set, float, false));
        let leaves = plan.leaves.iter().filter(move |leaf| plan.contains(set, leaf.variant, leaf.heap));
        let members = floats.map(|_| None).into_iter().chain(leaves.map(Some));
        let tests = members.map(move |leaf| {
            from_fn(move |f| match leaf {
                Some(leaf) => write!(f, "({})", matches(&leaf.form)),
                None => self.is_stored_float().fmt(f),
            })
        });
        joined(tests, "\n        || ")
    }

    fn is_stored_float(&self) -> impl Display {
        let (prefix, bits) = (self.prefix, self.float_bits());
        from_fn(move |f| write!(f, "!{prefix}_nan({bits}) || {bits} == {prefix}_NAN"))
    }

    /// The tests for the owners and the groups.
    pub(super) fn sets(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("\n// Whether Rust has something to drop when the value goes.\n")?;
        self.test(f, format_args!("{}_owns", self.prefix), Set::Owners)?;
        self.plan.groups.iter().enumerate().try_for_each(|(at, group)| {
            writeln!(f, "\n// The group `{}`.", comment(group))?;
            self.test(f, self.prefix.item("in", group), Set::Group(at))
        })
    }

    /// The enum of the variants, and the function that finds a word's.
    pub(super) fn kinds(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self { plan, prefix } = self;
        let kind = |index: usize| self.item("KIND", &plan.variants[plan.variants[index].outer]);
        writeln!(f, "\ntypedef enum {{\n    {prefix}_NOKIND = -1,")?;
        (0..plan.own_variants()).try_for_each(|index| writeln!(f, "    {},", kind(index)))?;
        writeln!(f, "}} {prefix}_Kind;\n\n// Looks at the tag only: the payload may still be invalid.")?;
        writeln!(f, "static inline {prefix}_Kind {prefix}_kind(uint64_t word) {{")?;
        if let Some(float) = plan.float.filter(|_| plan.has_bare_floats()) {
            writeln!(f, "    if ({}) return {};", self.is_stored_float(), kind(float))?;
        }
        for leaf in plan.leaves {
            writeln!(f, "    if ({}) return {};", matches(&leaf.form), kind(leaf.variant))?;
        }
        writeln!(f, "    return {prefix}_NOKIND;\n}}")
    }
}
