//! The C functions that ask what a word is.

use core::fmt::{self, Display, Formatter, from_fn};

use super::CHeader;
use super::names::{comment, number};
use crate::report::text::joined;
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

    /// One test for each form in `set`, and one for the bare floats if they are in it.
    fn each_member(&self, set: Set) -> impl Display {
        let plan = &self.plan;
        let is_bare =
            move |id: usize| plan.has_bare_floats() && plan.float.map(|float| 2 * float) == Some(id);
        let members = (0..2 * plan.variants.len()).filter(move |&id| {
            (plan.form(id).is_some() || is_bare(id)) && plan.contains(set, id / 2, id % 2 == 1)
        });
        let tests = members.map(move |id| {
            from_fn(move |f| match plan.form(id) {
                Some(form) => write!(f, "({})", matches(form)),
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
        let kind = |index: usize| prefix.item("KIND", plan.variants[index].name);
        writeln!(f, "\ntypedef enum {{\n    {prefix}_NOKIND = -1,")?;
        (0..plan.variants.len()).try_for_each(|index| writeln!(f, "    {},", kind(index)))?;
        writeln!(f, "}} {prefix}_Kind;\n\n// Looks at the tag only: the payload may still be invalid.")?;
        writeln!(f, "static inline {prefix}_Kind {prefix}_kind(uint64_t word) {{")?;
        if let Some(float) = plan.float.filter(|_| plan.has_bare_floats()) {
            writeln!(f, "    if ({}) return {};", self.is_stored_float(), kind(float))?;
        }
        for id in 0..2 * plan.variants.len() {
            if let Some(form) = plan.form(id) {
                writeln!(f, "    if ({}) return {};", matches(form), kind(id / 2))?;
            }
        }
        writeln!(f, "    return {prefix}_NOKIND;\n}}")
    }
}
