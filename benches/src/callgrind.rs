//! Counts instructions.

use std::ffi::OsStr;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};
use probe::call::{CALLER, CHECKPOINT};

use crate::tools;

/// Returns what the program printed, and callgrind's profile.
fn run(options: &[&str], program: &Path, arguments: &[&OsStr]) -> Result<(String, String)> {
    let file = tools::scratch("callgrind")?.join(std::process::id().to_string());
    let mut command = Command::new("valgrind");
    command.args(["--tool=callgrind", "--quiet", "--compress-strings=no", "--compress-pos=no"]).args(options);
    command.arg(format!("--callgrind-out-file={}", file.display())).arg(program).args(arguments);
    let printed = tools::output(&mut command)?;
    let profile = std::fs::read_to_string(&file).context("callgrind wrote no profile")?;
    std::fs::remove_file(&file)?;
    Ok((printed, profile))
}

/// Runs a program that prints one line for each call that it makes through [`probe::call::count`].
/// Returns the lines, each with the instructions of its call, callees and return included.
pub fn calls(program: &Path, arguments: &[&OsStr]) -> Result<Vec<(String, u64)>> {
    let (printed, profile) =
        run(&["--combine-dumps=yes", &format!("--dump-before={CHECKPOINT}")], program, arguments)?;
    let costs = call_costs(&profile)?;
    let [1, costs @ ..] = &costs[..] else {
        bail!("an empty function took {:?} instructions, not 1", costs.first())
    };
    let lines = printed.lines().count();
    ensure!(lines == costs.len(), "{lines} calls were made, but {} were counted", costs.len());
    Ok(printed.lines().map(str::to_owned).zip(costs.iter().copied()).collect())
}

/// The inclusive cost of each call out of [`CALLER`].
fn call_costs(profile: &str) -> Result<Vec<u64>> {
    let (mut costs, mut in_caller, mut lines) = (Vec::new(), false, profile.lines());
    while let Some(line) = lines.next() {
        if let Some(function) = line.strip_prefix("fn=") {
            in_caller = function.contains(CALLER);
        } else if in_caller && line.starts_with("calls=") {
            ensure!(line.starts_with("calls=1 "), "a measured call ran more than once: {line}");
            let cost = lines.next().and_then(|line| line.split(' ').nth(1)?.parse().ok());
            costs.push(cost.context("a call in the profile has no cost")?);
        }
    }
    Ok(costs)
}
