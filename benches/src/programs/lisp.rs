//! A tree-walking Lisp, whose values own their objects.

use anyhow::Result;
use probe::stats;

use super::timing::{self, Interpreter, Ratios};
use crate::Scale;
use crate::chart::Panel;
use crate::report::{Report, Table, Target};
use crate::tools::{self, Build};

/// The name and the features of each build. The baseline is first.
const BUILDS: [(&str, &str); 3] = [("enum", ""), ("packed", "packed"), ("derived", "derived")];

pub fn run(scale: Scale) -> Result<Report> {
    let build = |(_, features)| Interpreter::build(Build { features, ..Build::release("lisp") });
    let interpreters = BUILDS.into_iter().map(build).collect::<Result<Vec<_>>>()?;
    let times = timing::time(&interpreters, &tools::project().join("benches/lisp/workload.lisp"), scale)?;

    let mut table = Table::new("build", ["s", "÷ enum"]);
    let mut panel = Panel::ratios("A Lisp that owns its objects: time ÷ the plain enum's", &["time"]);
    let mut slower = Vec::new();
    let seconds = |times: &[f64]| format!("{:.2}", stats::median(times.to_vec()));
    table.row(BUILDS[0].0, [seconds(&times[0]), String::new()]);
    for ((name, _), own) in BUILDS.iter().zip(&times).skip(1) {
        let ratios = Ratios(stats::ratios(own, &times[0]));
        table.row(name, [seconds(own), ratios.to_string()]);
        panel.row(name, vec![ratios.median()]);
        if ratios.median() > 1.0 {
            slower.push(format!("{name} ({:.3})", ratios.median()));
        }
    }
    let targets = vec![
        Target::in_every_case("No packed build takes longer than the enum", BUILDS.len() - 1, &slower),
        timing::long_enough(times.concat()),
    ];
    Ok(Report { tables: vec![table], targets, panel: Some(panel) })
}
