//! This program as cargo's `RUSTC_WORKSPACE_WRAPPER`.
//!
//! Unlike `RUSTFLAGS`, a wrapper passes flags to the workspace's crates alone, so the dependencies that the
//! user has built serve as they are. Cargo also keeps a wrapper's artifacts apart from those of the real files.

use std::env;
use std::process::{Command, ExitCode};

use anyhow::{Context, Result};

/// Holds the flags for rustc, and tells this program that it is the wrapper.
const FLAGS: &str = "__CARGO_NANBOX_FLAGS";

pub fn install(cargo: &mut Command, flags: &str) -> Result<()> {
    let program = env::current_exe().context("cannot find the path of cargo-nanbox")?;
    cargo.env("RUSTC_WORKSPACE_WRAPPER", program).env(FLAGS, flags);
    Ok(())
}

pub fn run_if_asked() -> Option<Result<ExitCode>> {
    env::var(FLAGS).ok().map(|flags| run(&flags))
}

fn run(flags: &str) -> Result<ExitCode> {
    let mut arguments = env::args_os().skip(1);
    let mut rustc = Command::new(arguments.next().context("cargo named no compiler")?);
    // rustc shortens a type that does not fit the terminal, and the survey reads types.
    rustc.args(arguments.filter(|argument| !argument.to_string_lossy().starts_with("--diagnostic-width")));
    let status = rustc.arg("--diagnostic-width=4000").args(flags.split_whitespace()).status();
    Ok(if status.context("cannot run rustc")?.success() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
