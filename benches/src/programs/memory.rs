//! The peak resident size of a program.

use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::Result;
use nix::sys::resource::{UsageWho, getrusage};

use crate::tools;

/// The hidden command that runs [`print_peak`].
pub const COMMAND: &str = "peak-memory";

/// In MiB. Linux counts a parent's memory towards its child's peak, so a new, small process starts the program.
pub fn peak(program: &Path, script: &Path) -> Result<f64> {
    let printed = tools::output(Command::new(std::env::current_exe()?).arg(COMMAND).args([program, script]))?;
    Ok(printed.trim().parse::<f64>()? / 1024.0)
}

/// Runs a program, and prints its peak resident size in KiB.
pub fn print_peak(program: &str, arguments: &[&str]) -> Result<()> {
    tools::output(Command::new(program).args(arguments).stdout(Stdio::null()))?;
    println!("{}", getrusage(UsageWho::RUSAGE_CHILDREN)?.max_rss());
    Ok(())
}
