//! What the derive adds to `cargo check`.

mod source;

use std::path::PathBuf;
use std::process::Command;

use anyhow::{Result, ensure};
use probe::stats;

use crate::report::{Report, Table, Target};
use crate::{Scale, tools, valgrind};

/// The most variants that the derive accepts.
const LIMIT: usize = 1024;

struct Compiler {
    /// The compiler itself, not rustup's proxy.
    rustc: PathBuf,
    /// Where cargo put the debug builds of the runtime and the derive.
    libraries: PathBuf,
}

/// What the derive adds.
struct Cost {
    variants: usize,
    seconds: f64,
    instructions: f64,
}

impl Compiler {
    fn new() -> Result<Self> {
        let sysroot = tools::output(Command::new("rustc").args(["--print", "sysroot"]))?;
        let libraries = tools::build_in_project(&["--package", "nanbox-core"])?.join("debug");
        Ok(Self { rustc: PathBuf::from(sysroot.trim()).join("bin/rustc"), libraries })
    }

    /// What `cargo check` runs for a library that it has not seen before.
    fn check(&self, variants: usize, derived: bool) -> Result<Command> {
        let name = format!("build-cost/{variants}");
        std::fs::remove_dir_all(tools::scratch(&name)?)?;
        let directory = tools::scratch(&name)?;
        std::fs::write(directory.join("lib.rs"), source::source(variants, derived))?;
        let mut command = Command::new(&self.rustc);
        command.current_dir(directory).args(["lib.rs", "--edition=2024", "--crate-type=lib"]);
        command.args(["--emit=dep-info,metadata", "-Cincremental=incremental", "-Cdebuginfo=2"]);
        command.arg(format!("-Ldependency={}", self.libraries.join("deps").display()));
        command.arg(format!("--extern=nanbox_core={}", self.libraries.join("libnanbox_core.rlib").display()));
        Ok(command)
    }

    /// The median seconds without the derive, and the median of what it adds.
    fn time(&self, variants: usize, rounds: usize) -> Result<(f64, f64)> {
        let times = tools::interleave(2, rounds, |derived| {
            let output = self.check(variants, derived == 1)?.output()?;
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

    /// The instructions without the derive, and those that it adds.
    fn instructions(&self, variants: usize) -> Result<(f64, f64)> {
        let count = |derived| anyhow::Ok(valgrind::total(&self.check(variants, derived)?)?.1 as f64);
        let alone = count(false)?;
        Ok((alone, count(true)? - alone))
    }
}

pub fn run(scale: Scale) -> Result<Report> {
    let (compiler, sizes) = (&Compiler::new()?, scale.pick(&[10, 40, 100, 1000][..], &[40]));
    // rustc is slow under valgrind, and counts do not mind sharing the machine.
    let counts = std::thread::scope(|scope| {
        let threads: Vec<_> =
            sizes.iter().map(|&size| scope.spawn(move || compiler.instructions(size))).collect();
        threads
            .into_iter()
            .map(|thread| thread.join().expect("counting does not panic"))
            .collect::<Result<Vec<_>>>()
    })?;
    let columns = ["enum alone, s", "derive adds, s", "enum alone, G instr.", "derive adds, G instr."];
    let (mut table, mut costs) = (Table::new("variants", columns), Vec::new());
    for (&variants, (base, instructions)) in sizes.iter().zip(counts) {
        let (alone, seconds) = compiler.time(variants, if variants < 1000 { 9 } else { 3 })?;
        let cells = [alone, seconds, base / 1e9, instructions / 1e9];
        table.row(&variants.to_string(), cells.map(|figure| format!("{figure:.2}")));
        costs.push(Cost { variants, seconds, instructions });
    }
    let (alone, refusal) = compiler.time(LIMIT + 1, 3)?;
    table.row(
        &format!("{}, refused", LIMIT + 1),
        [&format!("{alone:.2}"), &format!("{refusal:.2}"), "–", "–"],
    );

    let mut targets = targets(&costs);
    targets.push(Target {
        goal: format!("More than {LIMIT} variants are refused, naming the limit, within a second more"),
        met: refusal <= 1.0,
        measured: format!("{refusal:.2} s"),
    });
    Ok(Report { tables: vec![table], targets, panel: None })
}

fn targets(costs: &[Cost]) -> Vec<Target> {
    let find = |variants| costs.iter().find(|cost| cost.variants == variants);
    let forty = find(40).map(|cost| Target {
        goal: "40 variants add at most 0.3 s".to_owned(),
        met: cost.seconds <= 0.3,
        measured: format!("{:.2} s", cost.seconds),
    });
    let growth = costs.iter().filter_map(|small| {
        let large = find(10 * small.variants)?;
        let (instructions, time) = (large.instructions / small.instructions, large.seconds / small.seconds);
        Some(Target {
            goal: format!(
                "{} variants add at most 11 times the instructions of {}",
                large.variants, small.variants
            ),
            met: instructions <= 11.0,
            measured: format!("{instructions:.1} times the instructions, {time:.1} times the time"),
        })
    });
    forty.into_iter().chain(growth).collect()
}
