//! Large arrays.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};
use probe::stats;

use crate::chart::Panel;
use crate::report::{Report, Table, Target};
use crate::tools::Build;
use crate::{Scale, machine, tools, valgrind};

const PLAIN: &str = "enum";
const PACKED: &str = "nan";
/// Each representation of the classic comparison, with its size.
const CLASSIC: [(&str, u64); 5] =
    [("struct 48", 48), ("struct 32", 32), (PLAIN, 16), ("tagged", 8), (PACKED, 8)];
/// How many values in a row share a variant.
const ORDERS: [(&str, u64); 2] = [("in runs", 1000), ("shuffled", 1)];
/// The length at which instructions are counted.
const COUNTED: u64 = 200_000;

/// Figures by kernel and representation.
struct Figures(Vec<(String, String, Vec<f64>)>);

impl Figures {
    fn parse<'a>(lines: impl Iterator<Item = &'a str>) -> Result<Self> {
        let parse = |line: &str| {
            let [kernel, name, figures] = line.split('\t').collect::<Vec<_>>()[..] else { return None };
            let figures = figures.split(' ').map(|figure| figure.parse().ok()).collect::<Option<_>>()?;
            Some((kernel.to_owned(), name.to_owned(), figures))
        };
        let rows = lines.map(|line| parse(line).with_context(|| format!("`arrays` printed {line:?}")));
        Ok(Self(rows.collect::<Result<_>>()?))
    }

    fn times(program: &Path, set: &str, len: u64, run: u64) -> Result<Self> {
        let arguments = [set, "time", &len.to_string(), &run.to_string()];
        Self::parse(tools::output(Command::new(program).args(arguments))?.lines())
    }

    /// For each value touched.
    fn instructions(program: &Path, set: &str, run: u64) -> Result<Self> {
        let arguments = [set, "count", &COUNTED.to_string(), &run.to_string()];
        let calls = valgrind::calls(program, &arguments)?;
        let mut figures = Self::parse(calls.iter().map(|(line, _)| &**line))?;
        for ((.., values), (_, cost)) in figures.0.iter_mut().zip(&calls) {
            values[0] = cost.instructions as f64 / values[0];
        }
        Ok(figures)
    }

    fn get(&self, kernel: &str, name: &str) -> &[f64] {
        let row = self.0.iter().find(|row| row.0 == kernel && row.1 == name);
        &row.unwrap_or_else(|| panic!("`arrays` printed no {kernel} for {name}")).2
    }

    fn kernels(&self) -> impl Iterator<Item = &str> {
        self.0.iter().filter(|row| row.1 == PLAIN).map(|row| &*row.0)
    }

    fn ratio(&self, kernel: &str, name: &str) -> f64 {
        stats::ratio(self.get(kernel, name), self.get(kernel, PLAIN))
    }
}

pub fn run(scale: Scale) -> Result<Report> {
    let program = Build::release("arrays").program()?;
    let mut report = linear(&program, scale.pick(16, 1))?;
    report.tables.insert(0, random(&program, scale.pick(8, 6))?);
    Ok(report)
}

fn random(program: &Path, largest_power: u32) -> Result<Table> {
    let mut timings = Vec::new();
    for power in 4..=largest_power {
        let len = 10_u64.pow(power);
        let bytes = CLASSIC.iter().map(|(_, size)| size * len).sum::<u64>();
        let fits = bytes < machine::available_memory()? / 4 * 3;
        timings.push((power, fits.then(|| Figures::times(program, "random", len, 1)).transpose()?));
    }
    let counts = Figures::instructions(program, "random", 1)?;
    let mut table = Table::new("random access", CLASSIC.map(|(name, _)| name));
    table.row("bytes a value", CLASSIC.map(|(_, size)| size));
    for kernel in counts.kernels() {
        let cells = CLASSIC.map(|(name, _)| format!("{:.1}", counts.get(kernel, name)[0]));
        table.row(&format!("**{kernel}**: instructions"), cells);
        for (power, times) in &timings {
            let cell = |name| {
                times.as_ref().map_or("–".to_owned(), |times| format!("{:.2}", times.ratio(kernel, name)))
            };
            table.row(&format!("time ÷ enum's, 10^{power} values"), CLASSIC.map(|(name, _)| cell(name)));
        }
    }
    Ok(table)
}

fn linear(program: &Path, millions: u64) -> Result<Report> {
    let title = format!("{millions} million values");
    let mut table = Table::new(&title, ["instructions, packed", "instructions, enum", "time ÷ enum's"]);
    let mut panel =
        Panel::ratios(&format!("{title}: time ÷ the plain enum's"), &ORDERS.map(|(order, _)| order));
    let mut targets = Vec::new();
    for set in ["copy", "owning"] {
        let mut measured = Vec::new();
        for (order, run) in ORDERS {
            let times = Figures::times(program, set, millions * 1_000_000, run)?;
            measured.push((order, Figures::instructions(program, set, run)?, times));
        }
        let (_, first_counts, first_times) = &measured[0];
        let [packed, plain] = [PACKED, PLAIN].map(|name| first_times.get("bytes", name)[0]);
        targets.push(Target {
            goal: format!("{title}, {set}: half the memory"),
            // Both hold the same few strings too.
            met: packed / plain < 0.501,
            measured: format!("{packed:.2} bytes a value against {plain:.2}"),
        });
        for kernel in first_counts.kernels() {
            let (mut ratios, mut speeds) = (Vec::new(), Vec::new());
            for (order, counts, times) in &measured {
                let [packed, plain] =
                    [PACKED, PLAIN].map(|name| format!("{:.1}", counts.get(kernel, name)[0]));
                let ratio = times.ratio(kernel, PACKED);
                table.row(&format!("{set}, {kernel}, {order}"), [packed, plain, format!("{ratio:.2}")]);
                speeds.push(format!("{:.2} times {order}", 1.0 / ratio));
                ratios.push(ratio);
            }
            let met = ratios.iter().all(|&ratio| ratio <= 0.5);
            targets.push(Target {
                goal: format!("{set}, {kernel}: twice as fast"),
                met,
                measured: speeds.join(", "),
            });
            panel.row(&format!("{set}, {kernel}"), ratios);
        }
    }
    Ok(Report { tables: vec![table], targets, panel: Some(panel) })
}
