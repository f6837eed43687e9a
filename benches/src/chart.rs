//! Draws the chart.

use std::fmt::{self, Display};

const WIDTH: f64 = 760.0;
const MARGIN: f64 = 16.0;
/// Where the bars start, and the length of the longest.
const LEFT: f64 = 210.0;
const LONGEST: f64 = 490.0;
const BAR: f64 = 11.0;
const GAP: f64 = 7.0;
/// The height of a panel's title and legend.
const HEADING: f64 = 52.0;
/// These stay apart under the common kinds of colour blindness.
const COLOURS: [&str; 3] = ["#0072b2", "#e69f00", "#999999"];

/// Rows of bars, with one bar for each series.
pub struct Panel {
    title: String,
    series: Vec<String>,
    rows: Vec<(String, Vec<f64>)>,
    /// Ratios get decimals, and a line at 1.
    are_ratios: bool,
}

impl Panel {
    pub fn counts(title: &str, series: &[&str]) -> Self {
        let series = series.iter().map(|&name| name.to_owned()).collect();
        Self { title: title.to_owned(), series, rows: Vec::new(), are_ratios: false }
    }

    pub fn ratios(title: &str, series: &[&str]) -> Self {
        Self { are_ratios: true, ..Self::counts(title, series) }
    }

    pub fn row(&mut self, name: &str, values: Vec<f64>) {
        self.rows.push((name.to_owned(), values));
    }

    fn row_height(&self) -> f64 {
        BAR * self.series.len() as f64 + GAP
    }

    fn height(&self) -> f64 {
        HEADING + self.row_height() * self.rows.len() as f64 + MARGIN
    }

    fn draw(&self, f: &mut fmt::Formatter<'_>, top: f64) -> fmt::Result {
        text(f, MARGIN, top + 16.0, r#" font-size="15" font-weight="bold""#, &self.title)?;
        for (at, (name, colour)) in self.series.iter().zip(COLOURS).enumerate() {
            let left = LEFT + 130.0 * at as f64;
            bar(f, left, top + 29.0, BAR, colour)?;
            text(f, left + BAR + 5.0, top + 38.0, "", name)?;
        }
        let values = self.rows.iter().flat_map(|(_, values)| values);
        let unit = LONGEST / values.fold(1.0, |most, value| value.max(most));
        if self.are_ratios {
            let (x, from, to) = (LEFT + unit, top + HEADING - 4.0, top + self.height() - MARGIN);
            writeln!(f, r##"<path d="M{x:.1} {from}V{to}" stroke="#bbb" stroke-dasharray="4 3"/>"##)?;
            text(f, x, from - 10.0, r#" text-anchor="middle""#, "enum = 1")?;
        }
        for (row, (name, values)) in self.rows.iter().enumerate() {
            let top = top + HEADING + self.row_height() * row as f64;
            text(f, LEFT - 8.0, top + (self.row_height() - GAP) / 2.0 + 4.0, r#" text-anchor="end""#, name)?;
            for (at, (value, colour)) in values.iter().zip(COLOURS).enumerate() {
                let top = top + BAR * at as f64;
                bar(f, LEFT, top, value * unit, colour)?;
                let label = format!("{value:.0$}", if self.are_ratios { 2 } else { 0 });
                // Hides the dashed line behind the label.
                bar(f, LEFT + value * unit + 2.0, top, 28.0, "#fff")?;
                text(f, LEFT + value * unit + 4.0, top + BAR - 2.0, r#" font-size="10""#, &label)?;
            }
        }
        Ok(())
    }
}

fn bar(f: &mut fmt::Formatter<'_>, x: f64, y: f64, length: f64, colour: &str) -> fmt::Result {
    writeln!(f, r#"<rect x="{x}" y="{y}" width="{length:.1}" height="{}" fill="{colour}"/>"#, BAR - 1.0)
}

fn text(f: &mut fmt::Formatter<'_>, x: f64, y: f64, style: &str, text: &str) -> fmt::Result {
    writeln!(
        f,
        r#"<text x="{x:.1}" y="{y}"{style}>{}</text>"#,
        text.replace('&', "&amp;").replace('<', "&lt;")
    )
}

/// Displays as an SVG file.
pub struct Chart<'a>(pub Vec<&'a Panel>);

impl Display for Chart<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let height = MARGIN + self.0.iter().map(|panel| panel.height()).sum::<f64>();
        let size = format!(r#"width="{WIDTH}" height="{height}""#);
        write!(f, r#"<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 0 {WIDTH} {height}""#)?;
        writeln!(f, r##" font-family="sans-serif" font-size="12" fill="#222">"##)?;
        writeln!(f, r##"<rect {size} fill="#fff"/>"##)?;
        let mut top = MARGIN;
        for panel in &self.0 {
            panel.draw(f, top)?;
            top += panel.height();
        }
        writeln!(f, "</svg>")
    }
}
