//! Runs cargo and other programs.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

/// The directory of the benchmarks' workspace.
pub fn benches() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// A directory for what the benchmarks build and write.
pub fn scratch(name: &str) -> Result<PathBuf> {
    let path = benches().join("target").join(name);
    std::fs::create_dir_all(&path).with_context(|| format!("cannot create {}", path.display()))?;
    Ok(path)
}

/// Runs a command that must succeed, and returns what it printed.
pub fn output(command: &mut Command) -> Result<String> {
    let program = command.get_program().display().to_string();
    let output = command.stderr(Stdio::inherit()).output();
    let output = output.with_context(|| format!("cannot start `{program}`: is it installed?"))?;
    ensure!(output.status.success(), "{command:?} failed: {}", output.status);
    Ok(String::from_utf8(output.stdout)?)
}

/// Builds a program of this workspace, and returns its path.
pub fn build(package: &str, profile: &str) -> Result<PathBuf> {
    let target = scratch("")?;
    let arguments = ["build", "--quiet", "--package", package, "--profile", profile, "--target-dir"];
    output(Command::new(env!("CARGO")).current_dir(benches()).args(arguments).arg(&target))?;
    Ok(target.join(profile).join(package))
}
