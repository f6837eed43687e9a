//! Rust's names, numbers and text as C allows them.

use core::fmt::{self, Display, Formatter, Write};

use super::{CHeader, Fnv};
use crate::Variant;
use crate::report::text::{escaped, from_fn};
use crate::report::title::Title;
use crate::shape::Fit;

/// What every identifier of one header starts with.
#[derive(Clone, Copy, Debug)]
pub(super) struct Prefix<'a>(pub(super) &'a str);

impl Display for Prefix<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        // C keeps names that start with an underscore for itself.
        if !self.0.starts_with(|first: char| first.is_ascii_alphabetic()) {
            f.write_str("nb")?;
        }
        mangle(self.0, f)
    }
}

impl Prefix<'_> {
    /// The identifier of one item of a group. A `role` has no underscore, so different
    /// roles or names never give the same identifier, and none is a keyword.
    pub(super) fn item(self, role: &'static str, name: &str) -> impl Display {
        from_fn(move |f| {
            write!(f, "{self}_{role}_")?;
            mangle(name, f)
        })
    }
}

impl<'a> CHeader<'a> {
    /// The identifier of one item of a variant. A part has the names that lead to it, with underscores between
    /// them, or with escaped colons if another variant's name would be the same.
    pub(super) fn item(&self, role: &'static str, variant: &'a Variant) -> impl Display {
        let (plan, title) = (&self.plan, Title::new(&self.plan, variant));
        let is_taken = move || {
            let own = Fnv::of(path(title, "_"));
            plan.variants.iter().filter(|other| Fnv::of(path(Title::new(plan, other), "_")) == own).count()
                > 1
        };
        let is_part = title.outer.is_nested() && !variant.is_nested();
        let separator = if is_part && is_taken() { "_u003A" } else { "_" };
        from_fn(move |f| write!(f, "{}_{role}_{}", self.prefix, path(title, separator)))
    }
}

fn path(title: Title<'_>, separator: &'static str) -> impl Display {
    from_fn(move |f| {
        let half = match title.variant.fit {
            Fit::Inline => Some("inline"),
            Fit::Overflow => Some("heap"),
            Fit::No | Fit::Fitted => None,
        };
        mangle(title.outer.name, f)?;
        title.path().map(|step| step.name).chain(half).try_for_each(|name| {
            f.write_str(separator)?;
            mangle(name, f)
        })
    })
}

/// Spells `é` as `_u00E9`. An underscore that would read as such an escape is escaped itself.
fn mangle(name: &str, f: &mut Formatter<'_>) -> fmt::Result {
    name.char_indices().try_for_each(|(at, letter)| match letter {
        'a'..='z' | 'A'..='Z' | '0'..='9' => f.write_char(letter),
        '_' if !is_escape(&name.as_bytes()[at + 1..]) => f.write_char(letter),
        ..='\u{FFFF}' => write!(f, "_u{:04X}", u32::from(letter)),
        _ => write!(f, "_U{:08X}", u32::from(letter)),
    })
}

fn is_escape(after_underscore: &[u8]) -> bool {
    matches!(after_underscore, [b'u' | b'U', a, b, c, d, ..] if [a, b, c, d].into_iter().all(u8::is_ascii_hexdigit))
}

/// A `uint64_t` constant.
pub(super) fn number(value: u64) -> impl Display {
    from_fn(move |f| match value {
        0..=0xFFFF_FFFF => write!(f, "UINT64_C({value:#X})"),
        _ => write!(f, "UINT64_C({value:#018X})"),
    })
}

/// Text for a `//` comment, which a line break would end and a backslash or trigraph continue.
pub(super) fn comment(text: impl Display) -> impl Display {
    escaped(text, |letter| (letter.is_control() || matches!(letter, '\\' | '?')).then_some(" "))
}
