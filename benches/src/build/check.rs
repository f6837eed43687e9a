//! What the derive adds to `cargo check`.

use std::process::Command;

use anyhow::{Result, ensure};
use probe::stats;

use super::compiler::Compiler;
use super::sources;
use crate::report::{Report, Table, Target};
use crate::{Scale, tools, valgrind};

/// The most variants that the derive accepts.
const LIMIT: usize = 1024;
/// The size that has a target in seconds.
const TYPICAL: usize = 40;

pub fn run(scale: Scale) -> Result<Report> {
    let compiler = Compiler::new("dev")?;
    let (mut table, mut costs) = (Table::new("variants", ["enum alone, s", "derive adds, s"]), Vec::new());
    for &variants in scale.pick(&[10, TYPICAL, 100, 1000, LIMIT + 1][..], &[TYPICAL]) {
        let (alone, added) = time(&compiler, variants, if variants < 1000 { 9 } else { 3 })?;
        let name = format!("{variants}{}", if variants > LIMIT { ", refused" } else { "" });
        table.row(&name, [alone, added].map(|seconds| format!("{seconds:.2}")));
        costs.push((variants, added));
    }
    let added = |variants| costs.iter().find(|cost| cost.0 == variants).map(|cost| cost.1);

    let mut targets = Vec::new();
    if let Some(seconds) = added(TYPICAL) {
        let mut target = Target::at_most(&format!("{TYPICAL} variants"), 0.3, "s more", seconds);
        target.measured += &format!(" s, and {:.2} G instructions", instructions(&compiler, TYPICAL)? / 1e9);
        targets.push(target);
    }
    for &(small, seconds) in &costs {
        targets.extend(added(10 * small).map(|large| {
            let unit = format!("times what {small} add");
            Target::at_most(&format!("{} variants", 10 * small), 11.0, &unit, large / seconds)
        }));
    }
    let refusal = format!("Refusing more than {LIMIT} variants, and naming the limit");
    targets.extend(added(LIMIT + 1).map(|seconds| Target::at_most(&refusal, 1.0, "s more", seconds)));
    Ok(Report { tables: vec![table], targets, panel: None })
}

/// What `cargo check` runs for a library that it has not seen before.
fn check(compiler: &Compiler, variants: usize, derived: bool) -> Result<Command> {
    let options =
        ["--crate-type=lib", "--emit=dep-info,metadata", "-Cincremental=incremental", "-Cdebuginfo=2"];
    compiler.command(&sources::lone_enum(variants, derived), &options)
}

/// The median seconds without the derive, and the median of what it adds.
fn time(compiler: &Compiler, variants: usize, rounds: usize) -> Result<(f64, f64)> {
    let times = tools::interleave(2, rounds, |derived, _| {
        let output = check(compiler, variants, derived == 1)?.output()?;
        let errors = String::from_utf8_lossy(&output.stderr);
        let as_expected = if derived == 1 && variants > LIMIT {
            !output.status.success() && errors.replace(',', "").contains(&LIMIT.to_string())
        } else {
            output.status.success()
        };
        ensure!(as_expected, "on {variants} variants, rustc ended with {}\n{errors}", output.status);
        Ok(())
    })?;
    let added = times[1].iter().zip(&times[0]).map(|(derived, plain)| derived - plain);
    Ok((stats::median(times[0].clone()), stats::median(added)))
}

/// The instructions that the derive adds.
fn instructions(compiler: &Compiler, variants: usize) -> Result<f64> {
    let count = |derived| anyhow::Ok(valgrind::total(&check(compiler, variants, derived)?)?.1 as f64);
    Ok(count(true)? - count(false)?)
}
