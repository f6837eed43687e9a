//! Counts instructions and branches.

use std::path::Path;
use std::process::Command;
use std::sync::atomic::{AtomicUsize, Ordering};

use anyhow::{Context, Result, bail, ensure};
use probe::call::{CALLER, CHECKPOINT};

use crate::tools;

/// What a call executed, with its callees and its return.
#[derive(Clone, Copy)]
pub struct Cost {
    pub instructions: u64,
    /// Conditional branches, taken or not.
    pub branches: u64,
    /// Jumps and calls through a register or a table.
    pub indirect_jumps: u64,
}

impl Cost {
    /// Reads a line of a profile: a position, then the events `Ir Bc Bcm Bi Bim` without trailing zeros.
    fn parse(line: &str) -> Option<Self> {
        let events: Vec<u64> =
            line.split(' ').skip(1).map(|count| count.parse().ok()).collect::<Option<_>>()?;
        let event = |at: usize| events.get(at).copied().unwrap_or(0);
        Some(Self { instructions: *events.first()?, branches: event(1), indirect_jumps: event(3) })
    }
}

/// Runs `measured` under a tool of valgrind. Returns what it printed, and the profile.
fn run(tool: &str, options: &[&str], measured: &Command) -> Result<(String, String)> {
    static RUNS: AtomicUsize = AtomicUsize::new(0);
    let name = format!("{}-{}", std::process::id(), RUNS.fetch_add(1, Ordering::Relaxed));
    let file = tools::scratch("valgrind")?.join(name);
    let log = file.with_extension("log");
    let mut command = Command::new("valgrind");
    command.arg(format!("--tool={tool}")).args(options).arg(format!("--log-file={}", log.display()));
    command.arg(format!("--{tool}-out-file={}", file.display()));
    command.arg(measured.get_program()).args(measured.get_args());
    command.current_dir(measured.get_current_dir().unwrap_or(Path::new(".")));
    let printed =
        tools::output(&mut command).with_context(|| format!("valgrind's log is {}", log.display()))?;
    let profile = std::fs::read_to_string(&file).with_context(|| format!("{tool} wrote no profile"))?;
    [file, log].iter().try_for_each(std::fs::remove_file)?;
    Ok((printed, profile))
}

/// Returns what a program printed, and all the instructions that it ran. Cachegrind counts them as
/// callgrind does, and is quicker for not following calls.
pub fn total(command: &Command) -> Result<(String, u64)> {
    let (printed, profile) = run("cachegrind", &["--cache-sim=no"], command)?;
    let total = profile.lines().find_map(|line| line.strip_prefix("summary:")?.trim().parse().ok());
    Ok((printed, total.context("the profile has no total")?))
}

/// Runs a program that prints one line for each call that it makes through [`probe::call::count`].
/// Returns the lines, each with the cost of its call.
pub fn calls(program: &Path, arguments: &[&str]) -> Result<Vec<(String, Cost)>> {
    let dump = format!("--dump-before={CHECKPOINT}");
    let options =
        ["--compress-strings=no", "--compress-pos=no", "--combine-dumps=yes", "--branch-sim=yes", &dump];
    let (printed, profile) = run("callgrind", &options, Command::new(program).args(arguments))?;
    ensure!(profile.contains("\nevents: Ir Bc Bcm Bi Bim\n"), "callgrind counted other events");
    let costs = call_costs(&profile)?;
    let [Cost { instructions: 1, branches: 0, indirect_jumps: 0 }, costs @ ..] = &costs[..] else {
        bail!("an empty function did not count as one instruction")
    };
    let lines = printed.lines().count();
    ensure!(lines == costs.len(), "{lines} calls were made, but {} were counted", costs.len());
    Ok(printed.lines().map(str::to_owned).zip(costs.iter().copied()).collect())
}

/// The inclusive cost of each call out of [`CALLER`].
fn call_costs(profile: &str) -> Result<Vec<Cost>> {
    let (mut costs, mut in_caller, mut lines) = (Vec::new(), false, profile.lines());
    while let Some(line) = lines.next() {
        if let Some(function) = line.strip_prefix("fn=") {
            in_caller = function.contains(CALLER);
        } else if in_caller && line.starts_with("calls=") {
            ensure!(line.starts_with("calls=1 "), "a measured call ran more than once: {line}");
            let cost = lines.next().and_then(Cost::parse);
            costs.push(cost.context("a call in the profile has no cost")?);
        }
    }
    Ok(costs)
}
