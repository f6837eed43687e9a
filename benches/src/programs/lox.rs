//! The Lox VM on the packed value and on the plain enum.

use std::path::PathBuf;

use anyhow::Result;
use probe::stats;

use super::memory;
use super::timing::{self, Interpreter, Ratios};
use crate::Scale;
use crate::chart::Panel;
use crate::report::{Report, Table, Target};
use crate::tools::{self, Build};

const PACKED: Build = Build { is_in_project: true, ..Build::release("lox") };
const PLAIN: Build = Build { features: "plain-enum", ..PACKED };

/// Times the named programs, or all if none is named.
pub fn run(scale: Scale, names: &[&str]) -> Result<Report> {
    let interpreters = [Interpreter::build(PLAIN)?, Interpreter::build(PACKED)?];
    let columns = ["enum, s", "packed, s", "packed ÷ enum", "enum, MiB", "packed, MiB"];
    let mut table = Table::new("program", columns);
    let mut panel = Panel::ratios("Lox programs: time ÷ the plain enum's", &["packed"]);
    let (mut medians, mut slower, mut runs) = (Vec::new(), Vec::new(), Vec::new());
    for program in programs(names)? {
        let name = program.file_stem().unwrap_or_default().display().to_string();
        let times = timing::time(&interpreters, &program, scale)?;
        let ratios = Ratios(stats::ratios(&times[1], &times[0]));
        let mut cells: Vec<_> =
            times.iter().map(|times| format!("{:.2}", stats::median(times.clone()))).collect();
        cells.push(ratios.to_string());
        for interpreter in &interpreters {
            cells.push(format!("{:.1}", memory::peak(interpreter.any(), &program)?));
        }
        table.row(&name, cells);
        panel.row(&name, vec![ratios.median()]);
        if ratios.median() > 1.0 {
            slower.push(format!("{name} ({:.3})", ratios.median()));
        }
        medians.push(ratios.median());
        runs.extend(times.concat());
    }
    let mean = stats::geometric_mean(medians.clone());
    panel.row("geometric mean", vec![mean]);
    let targets = vec![
        Target::at_most("The geometric mean", 0.8, "of the enum's time", mean),
        Target::in_every_case("No program takes longer than on the enum", medians.len(), &slower),
        timing::long_enough(runs),
    ];
    Ok(Report { tables: vec![table], targets, panel: Some(panel) })
}

fn programs(names: &[&str]) -> Result<Vec<PathBuf>> {
    let directory = tools::project().join("examples/lox/programs");
    if !names.is_empty() {
        return Ok(names.iter().map(|name| directory.join(name).with_extension("lox")).collect());
    }
    let mut programs =
        std::fs::read_dir(directory)?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    programs.retain(|path| path.extension().is_some_and(|extension| extension == "lox"));
    programs.sort();
    Ok(programs)
}
