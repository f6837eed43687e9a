//! What a benchmark found, as Markdown.

use std::fmt::{self, Display};

use crate::chart::Panel;

/// A table whose first column names the rows.
pub struct Table {
    rows: Vec<Vec<String>>,
    numeric: bool,
}

impl Table {
    /// A table of figures, which are aligned to the right.
    pub fn new(corner: &str, columns: impl IntoIterator<Item = impl ToString>) -> Self {
        let mut table = Self { rows: Vec::new(), numeric: true };
        table.row(corner, columns);
        table
    }

    pub fn row(&mut self, name: &str, cells: impl IntoIterator<Item = impl ToString>) {
        let cells = cells.into_iter().map(|cell| cell.to_string());
        self.rows.push(std::iter::once(name.to_owned()).chain(cells).collect());
    }
}

impl Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Sentences are too uneven to pad.
        let width = |column: usize| {
            let widths = self.rows.iter().filter(|_| self.numeric).map(|row| row[column].chars().count());
            widths.fold(3, usize::max)
        };
        let is_right = |column| self.numeric && column > 0;
        let rule = |column| "-".repeat(width(column) - 1) + if is_right(column) { ":" } else { "-" };
        let rule: Vec<String> = (0..self.rows[0].len()).map(rule).collect();
        for row in [&self.rows[0], &rule].into_iter().chain(&self.rows[1..]) {
            for (column, cell) in row.iter().enumerate() {
                let width = width(column);
                if is_right(column) {
                    write!(f, "| {cell:>width$} ")
                } else {
                    write!(f, "| {cell:width$} ")
                }?;
            }
            writeln!(f, "|")?;
        }
        Ok(())
    }
}

pub struct Target {
    pub goal: String,
    pub met: bool,
    pub measured: String,
}

impl Target {
    /// Met if `figure`, in `unit`, is no more than `most`.
    pub fn at_most(subject: &str, most: f64, unit: &str, figure: f64) -> Self {
        // A near miss must not be rounded to its target.
        let digits = if (figure - most).abs() < 0.005 { 3 } else { 2 };
        Self {
            goal: format!("{subject}: at most {most} {unit}"),
            met: figure <= most,
            measured: format!("{figure:.digits$}"),
        }
    }

    /// Met if none of the `total` cases is among the `misses`.
    pub fn in_every_case(goal: impl Into<String>, total: usize, misses: &[String]) -> Self {
        let mut measured = format!("holds in {} of {total}", total - misses.len());
        if !misses.is_empty() {
            measured += &format!("; not in {}", misses.join(", "));
        }
        Self { goal: goal.into(), met: total > 0 && misses.is_empty(), measured }
    }
}

pub fn verdicts(targets: &[Target]) -> Table {
    let mut table = Table { numeric: false, ..Table::new("target", ["met", "measured"]) };
    for Target { goal, met, measured } in targets {
        table.row(goal, [if *met { "yes" } else { "**no**" }, measured]);
    }
    table
}

pub struct Report {
    pub tables: Vec<Table>,
    pub targets: Vec<Target>,
    pub panel: Option<Panel>,
}

impl Report {
    /// What the manual shows. Our targets are for maintainers, and are only printed.
    pub fn figures(&self) -> String {
        self.tables.iter().map(Table::to_string).collect::<Vec<_>>().join("\n")
    }
}

impl Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}\n{}", self.figures(), verdicts(&self.targets))
    }
}
