//! The bits of a plan as text.

use core::fmt::{self, Display, Formatter, Write};

use super::rows::{Bit, Role, Row, Rows, summary, tests};
use super::text::{field_types, from_fn, hex, joined, length};
use crate::Plan;

const RULER: &str = "63       55       47       39       31       23       15       7      0";

/// This many neighbours that differ only in name and tag are drawn once.
const FOLD: usize = 8;

/// The width of the bits of a row, which the lists below it keep to.
const WIDTH: usize = RULER.len();

/// Draws the bits: one row for each variant, or two if it is sometimes on the heap, in the order
/// of their tags. Each variant of a nested enum has its own. Below them are the tests that find the float, the owners of memory and each group.
///
/// ```
/// use nanbox_core::NanBox;
///
/// #[derive(NanBox)]
/// enum Value { Float(f64), #[nanbox(tag = 0xFFFF << 48)] Int(i32) }
///
/// assert!(PackedValue::LAYOUT.to_string().contains(
///     "11111111 11111111 00000000 00000000 iiiiiiii iiiiiiii iiiiiiii iiiiiiii  Int(i32)"
/// ));
/// ```
///
/// Long runs of like variants share a row, and are listed with their tags. The text is for people,
/// and may change in any release.
impl Display for Plan<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}: {}\n\n{RULER}", self.name, summary(self))?;
        let (mut rows, mut legend) = (Rows::new(self).peekable(), Legend([None; 26]));
        while let Some(first) = rows.peek().copied() {
            let run = rows.clone().take_while(|row| row.is_like(&first));
            if run.clone().nth(FOLD - 1).is_some() {
                let count = fold(f, first, run, &mut legend)?;
                (0..count).try_for_each(|index| list(f, rows.next(), index, count))?;
            } else {
                draw(f, &first, 0, &mut legend)?;
                writeln!(f, "{}{}", first.title().signature(), first.notes())?;
                rows.next();
            }
        }
        if legend.0.iter().any(Option::is_some) {
            let entries = legend.0.iter().flatten();
            let entries = entries.map(|role| from_fn(|f| write!(f, "{} {}", role.letter, role.name)));
            writeln!(f, "\n{}", joined(entries, ", "))?;
        }
        facts(f, self)
    }
}

/// The roles that have been drawn, by letter.
struct Legend([Option<Role>; 26]);

/// Draws one row's bits, with `#` for the `varying` ones.
fn draw(f: &mut Formatter<'_>, row: &Row<'_>, varying: u64, legend: &mut Legend) -> fmt::Result {
    for (column, bit) in row.bits().into_iter().enumerate() {
        f.write_char(match bit {
            _ if varying << column >> 63 == 1 => '#',
            Bit::Fixed(one) => char::from(b'0' + u8::from(one)),
            Bit::Payload(role, part) => {
                legend.0[usize::from(role.letter as u8 - b'a')] = Some(role);
                // Neighbouring fields alternate in case.
                if part % 2 == 1 { role.letter.to_ascii_uppercase() } else { role.letter }
            }
        })?;
        if column % 8 == 7 {
            f.write_char(' ')?;
        }
    }
    f.write_char(' ')
}

fn tag(row: &Row<'_>) -> u64 {
    row.form.map_or(0, |form| form.tag)
}

/// Draws one row for a whole `run`, and returns its length.
fn fold<'a>(
    f: &mut Formatter<'_>,
    first: Row<'a>,
    run: impl Iterator<Item = Row<'a>>,
    legend: &mut Legend,
) -> Result<usize, fmt::Error> {
    let (count, varying) = run.fold((0, 0), |(count, bits), row| (count + 1, bits | tag(&row) ^ tag(&first)));
    draw(f, &first, varying, legend)?;
    writeln!(f, "{count} variants{}{}, told apart by #:", field_types(first.variant.fields), first.notes())?;
    Ok(count)
}

/// Entry `index` of the list below a folded row, which has two columns.
fn list(f: &mut Formatter<'_>, row: Option<Row<'_>>, index: usize, count: usize) -> fmt::Result {
    let Some(row) = row else { return Ok(()) };
    let entry = from_fn(|f| write!(f, "  {} {}", hex(tag(&row)), row.title().with("")));
    if index % 2 == 1 || index + 1 == count {
        writeln!(f, "{entry}")
    } else {
        write!(f, "{entry}{:1$}", "", WIDTH.div_ceil(2).saturating_sub(length(&entry)))
    }
}

/// The tests and the special words. The last line has no line break.
fn facts(f: &mut Formatter<'_>, plan: &Plan<'_>) -> fmt::Result {
    let width = plan.groups.iter().map(|name| length(name) + "is in ".len()).fold(12, usize::max);
    let mut line = |label: &dyn Display, text: &dyn Display| {
        write!(f, "\n{label}{:1$}  {text}", "", width.saturating_sub(length(label)))
    };
    tests(plan).try_for_each(|(label, test)| line(&label, &test))?;
    if plan.float.is_some() {
        line(&"NaN", &format_args!("always {}", hex(plan.nan)))?;
    }
    plan.niche.map_or(Ok(()), |niche| line(&"niche", &hex(niche)))
}
