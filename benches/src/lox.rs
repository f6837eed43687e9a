//! The Lox VM on the packed value and on the plain enum.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Result, ensure};
use nix::sys::resource::{UsageWho, getrusage};
use probe::stats;

use crate::chart::Panel;
use crate::report::{Report, Table, Target};
use crate::{Scale, tools, valgrind};

/// The hidden command that runs [`print_peak_memory`].
pub const PEAK_MEMORY: &str = "peak-memory";

/// Each figure is the packed build's, then the plain one's.
struct Figures {
    instructions: [u64; 2],
    kibibytes: [u64; 2],
    time: f64,
}

pub fn run(scale: Scale) -> Result<Report> {
    let builds = [build("packed", "")?, build("plain", "plain-enum")?];
    let columns = [
        "packed, M instr.",
        "enum, M instr.",
        "instr. ÷ enum's",
        "time ÷ enum's",
        "packed, MiB",
        "enum, MiB",
    ];
    let mut table = Table::new("program", columns);
    let mut panel = Panel::ratios("Lox programs: packed ÷ plain enum", &["instructions", "time"]);
    let (mut ratios, mut slower) = (Vec::new(), Vec::new());
    for program in programs()? {
        let name = program.file_stem().unwrap_or_default().display().to_string();
        let Figures { instructions, kibibytes, time } = measure(&builds, &program, scale.pick(21, 3))?;
        let ratio = instructions[0] as f64 / instructions[1] as f64;
        let cells = [
            instructions.map(|count| format!("{:.1}", count as f64 / 1e6)),
            [format!("{ratio:.3}"), format!("{time:.2}")],
            kibibytes.map(|size| format!("{:.1}", size as f64 / 1024.0)),
        ];
        table.row(&name, cells.concat());
        panel.row(&name, vec![ratio, time]);
        ratios.push([ratio, time]);
        if ratio > 1.0 {
            slower.push(format!("{name} ({ratio:.3})"));
        }
    }
    let [mean, time] = [0, 1].map(|at| stats::geometric_mean(ratios.iter().map(|ratios| ratios[at])));
    table.row("**geometric mean**", ["", "", &format!("{mean:.3}"), &format!("{time:.2}"), "", ""]);
    panel.row("geometric mean", vec![mean, time]);
    let goal = "At most 0.85 of the enum's instructions, as a geometric mean".to_owned();
    let targets = vec![
        Target { goal, met: mean <= 0.85, measured: format!("{mean:.3}") },
        Target::in_every_case("No program takes more instructions than on the enum", ratios.len(), &slower),
    ];
    Ok(Report { tables: vec![table], targets, panel: Some(panel) })
}

fn build(name: &str, features: &str) -> Result<PathBuf> {
    let built = tools::build_in_project(&["--release", "--package", "lox", "--features", features])?;
    let copy = tools::scratch("lox")?.join(name);
    std::fs::copy(built.join("release/lox"), &copy)?;
    Ok(copy)
}

fn programs() -> Result<Vec<PathBuf>> {
    let entries = std::fs::read_dir(tools::project().join("examples/lox/programs"))?;
    let mut programs = entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    programs.retain(|path| path.extension().is_some_and(|extension| extension == "lox"));
    programs.sort();
    Ok(programs)
}

fn measure(builds: &[PathBuf; 2], program: &Path, rounds: usize) -> Result<Figures> {
    let commands = builds.each_ref().map(|build| {
        let mut command = Command::new(build);
        command.arg(program);
        command
    });
    let (packed, plain) = (valgrind::total(&commands[0])?, valgrind::total(&commands[1])?);
    ensure!(!packed.0.is_empty(), "{} prints nothing", program.display());
    ensure!(packed.0 == plain.0, "the builds disagree on {}:\n{}\n{}", program.display(), packed.0, plain.0);
    let kibibytes = [peak_memory(&commands[0])?, peak_memory(&commands[1])?];
    let mut commands = commands;
    let times = tools::interleave(2, rounds, |build| tools::output(&mut commands[build]).map(drop))?;
    Ok(Figures { instructions: [packed.1, plain.1], kibibytes, time: stats::ratio(&times[0], &times[1]) })
}

/// Linux counts a parent's memory towards its child's peak, so a new, small process starts the program.
fn peak_memory(command: &Command) -> Result<u64> {
    let mut launcher = Command::new(std::env::current_exe()?);
    launcher.arg(PEAK_MEMORY).arg(command.get_program()).args(command.get_args());
    Ok(tools::output(&mut launcher)?.trim().parse()?)
}

/// Runs a program, and prints its peak resident size in KiB.
pub fn print_peak_memory(program: &str, arguments: &[&str]) -> Result<()> {
    tools::output(Command::new(program).args(arguments).stdout(Stdio::null()))?;
    println!("{}", getrusage(UsageWho::RUSAGE_CHILDREN)?.max_rss());
    Ok(())
}
