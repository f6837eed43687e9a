//! The bits of a plan as a picture.

use core::fmt::{self, Display, Formatter};

use super::rows::{Bit, Family, Row, Rows, summary, tests};
use super::text::{escaped, from_fn, length};
use crate::Plan;

/// A picture of a layout, from [`Plan::svg`]. `Display` writes the SVG document.
#[derive(Clone, Copy, Debug)]
pub struct Svg<'a>(Plan<'a>);

impl<'a> Plan<'a> {
    /// Draws the bits of every variant as an SVG document.
    ///
    /// The picture has its own background, so it reads the same on light and dark pages. Names
    /// are text, which can be searched and selected.
    ///
    /// ```
    /// use nanbox_core::NanBox;
    ///
    /// #[derive(NanBox)]
    /// enum Value { Float(f64), Nil }
    ///
    /// let document = PackedValue::LAYOUT.svg().to_string();
    /// assert!(document.starts_with("<svg") && document.contains("Nil"));
    /// ```
    #[must_use]
    pub const fn svg(&self) -> Svg<'a> {
        Svg(*self)
    }
}

// Lengths, in pixels.
const MARGIN: usize = 16;
const BIT: usize = 10;
const BAR: usize = 22;
const ROW: usize = 28;
const LINE: usize = 18;
const FIRST_ROW: usize = 62;
const LABELS: usize = MARGIN + 64 * BIT + 12;

const INK: &str = "#1f2328";
const FAINT_INK: &str = "#59636e";

/// The most room that `text` takes in a monospace font of 12 pixels. Wide scripts take two cells.
fn extent(text: impl Display) -> usize {
    let cells = length(escaped(text, |letter| (letter >= '\u{1100}').then_some("  ")));
    (cells * 73).div_ceil(10)
}

fn xml(text: impl Display) -> impl Display {
    escaped(text, |letter| match letter {
        '<' => Some("&lt;"),
        '>' => Some("&gt;"),
        '&' => Some("&amp;"),
        _ => letter.is_control().then_some(" "),
    })
}

impl Display for Svg<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let plan = &self.0;
        let title = from_fn(|f| write!(f, "{}: {}", plan.name, summary(plan)));
        let (rows, labels) = Rows::new(plan).fold((0, 0), |(rows, widest), row| {
            (rows + 1, widest.max(extent(row.title().signature()) + extent(row.notes())))
        });
        let (lines, left, right) = tests(plan).fold((0, 0, 0), |(lines, left, right), (label, test)| {
            (lines + 1, left.max(extent(label) + MARGIN), right.max(extent(test)))
        });
        let width = (LABELS + labels).max(MARGIN + extent(&title)).max(MARGIN + left + right) + MARGIN;
        let first_line = FIRST_ROW + rows * ROW + LINE;
        let height = first_line + lines * LINE;

        writeln!(
            f,
            r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img" font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="12" fill="{INK}">
<title>The bits of {}</title>
<rect x="0.5" y="0.5" width="{}" height="{}" rx="6" fill="#ffffff" stroke="#d1d9e0"/>
<text x="{MARGIN}" y="26" font-weight="bold">{}</text>"##,
            xml(plan.name),
            width - 1,
            height - 1,
            xml(&title),
        )?;
        ruler(f)?;
        Rows::new(plan).enumerate().try_for_each(|(at, row)| draw(f, &row, FIRST_ROW + at * ROW))?;
        for (at, (label, test)) in tests(plan).enumerate() {
            let y = first_line + at * LINE;
            writeln!(f, r#"<text x="{MARGIN}" y="{y}" fill="{FAINT_INK}">{}</text>"#, xml(label))?;
            writeln!(f, r#"<text x="{}" y="{y}">{}</text>"#, MARGIN + left, xml(test))?;
        }
        f.write_str("</svg>\n")
    }
}

fn ruler(f: &mut Formatter<'_>) -> fmt::Result {
    writeln!(f, r#"<g font-size="10" text-anchor="middle" fill="{FAINT_INK}">"#)?;
    for bit in [63, 55, 47, 39, 31, 23, 15, 7, 0] {
        write!(f, r#"<text x="{}" y="{}">{bit}</text>"#, MARGIN + (63 - bit) * BIT + BIT / 2, FIRST_ROW - 7)?;
    }
    f.write_str("\n</g>\n")
}

fn draw(f: &mut Formatter<'_>, row: &Row<'_>, top: usize) -> fmt::Result {
    writeln!(f, r#"<g transform="translate(0 {top})">"#)?;
    let mut x = MARGIN;
    for run in row.bits().chunk_by(PartialEq::eq) {
        bar(f, row, run[0], x, run.len())?;
        x += run.len() * BIT;
    }
    writeln!(
        f,
        r#"<text x="{LABELS}" y="15" xml:space="preserve">{}<tspan fill="{FAINT_INK}">{}</tspan></text>"#,
        xml(row.title().signature()),
        xml(row.notes()),
    )?;
    f.write_str("</g>\n")
}

/// Draws `count` equal bits, the first at `x`.
fn bar(f: &mut Formatter<'_>, row: &Row<'_>, bit: Bit, x: usize, count: usize) -> fmt::Result {
    let (fill, ink) = match bit {
        Bit::Fixed(true) => ("#424a53", "#ffffff"),
        Bit::Fixed(false) => ("#eaeef2", FAINT_INK),
        Bit::Payload(role, _) => match role.family {
            Family::Float => ("#b6e3ff", INK),
            Family::Scalar => ("#aceebb", INK),
            Family::Address => ("#ffd8a8", INK),
        },
    };
    let width = count * BIT;
    write!(f, r##"<rect x="{x}" width="{width}" height="{BAR}" fill="{fill}" stroke="#ffffff"/>"##)?;
    write!(f, r#"<g text-anchor="middle" fill="{ink}">"#)?;
    let mut text = |x: usize, text: &dyn Display| write!(f, r#"<text x="{x}" y="15">{text}</text>"#);
    match bit {
        Bit::Fixed(one) => (0..count).try_for_each(|at| text(x + at * BIT + BIT / 2, &u8::from(one)))?,
        Bit::Payload(role, _) => {
            // An address is as wide as it would be with the low bits that the tag has taken.
            let bits = row.form.filter(|form| form.pointer).map_or(count, |form| form.bits as usize);
            let with_width = from_fn(|f| write!(f, "{}, {bits} bits", role.name));
            let labels: [&dyn Display; 2] = [&with_width, &role.name];
            let label = labels.into_iter().find(|label| extent(label) + 4 <= width);
            text(x + width / 2, label.unwrap_or(&role.letter))?;
        }
    }
    f.write_str("</g>\n")
}
