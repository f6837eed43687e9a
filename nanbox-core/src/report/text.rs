//! Pieces of text that several reports print.

use core::fmt::{self, Display, Formatter, Write};

use crate::FieldSpec;

/// Text that a closure writes each time it is displayed.
pub(super) fn from_fn(write: impl Fn(&mut Formatter<'_>) -> fmt::Result) -> impl Display {
    struct Lazy<F>(F);

    impl<F: Fn(&mut Formatter<'_>) -> fmt::Result> Display for Lazy<F> {
        fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
            self.0(f)
        }
    }

    Lazy(write)
}

/// A word as a Rust literal: `0x7FF8_0000_0000_0000`.
pub(super) fn hex(word: u64) -> impl Display {
    let [a, b, c, d] = [48, 32, 16, 0].map(|shift| (word >> shift) as u16);
    from_fn(move |f| write!(f, "0x{a:04X}_{b:04X}_{c:04X}_{d:04X}"))
}

/// The items, with `separator` between them.
pub(super) fn joined<I>(items: I, separator: &'static str) -> impl Display
where
    I: Iterator<Item: Display> + Clone,
{
    from_fn(move |f| {
        let mut items = items.clone().enumerate();
        items.try_for_each(|(at, item)| write!(f, "{}{item}", if at == 0 { "" } else { separator }))
    })
}

/// The `items` that stand for these `fields`, in the brackets that the variant has.
pub(super) fn bracketed<I>(fields: &[FieldSpec], items: I) -> impl Display
where
    I: Iterator<Item: Display> + Clone,
{
    let items = joined(items, ", ");
    from_fn(move |f| match fields.first() {
        None => Ok(()),
        Some(FieldSpec { name: "", .. }) => write!(f, "({items})"),
        Some(_) => write!(f, " {{ {items} }}"),
    })
}

/// `value`, after the field's name if it has one.
pub(super) fn labelled(field: &FieldSpec, value: impl Display) -> impl Display {
    from_fn(move |f| match field.name {
        "" => value.fmt(f),
        name => write!(f, "{name}: {value}"),
    })
}

/// The fields as the enum declares them, brackets included.
pub(super) fn field_types(fields: &[FieldSpec]) -> impl Display {
    bracketed(fields, fields.iter().map(|field| labelled(field, field.ty)))
}

/// `text`, with each character for which `replace` has a replacement replaced.
pub(super) fn escaped(text: impl Display, replace: fn(char) -> Option<&'static str>) -> impl Display {
    struct Filter<'a, 'b>(&'a mut Formatter<'b>, fn(char) -> Option<&'static str>);

    impl Write for Filter<'_, '_> {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            text.chars().try_for_each(|letter| match self.1(letter) {
                Some(replacement) => self.0.write_str(replacement),
                None => self.0.write_char(letter),
            })
        }
    }

    from_fn(move |f| write!(Filter(f, replace), "{text}"))
}

/// How many characters `text` has.
pub(super) fn length(text: impl Display) -> usize {
    struct Counter(usize);

    impl Write for Counter {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            self.0 += text.chars().count();
            Ok(())
        }
    }

    let mut counter = Counter(0);
    write!(counter, "{text}").map_or(0, |()| counter.0)
}
