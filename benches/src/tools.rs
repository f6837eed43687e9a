//! Runs cargo and other programs.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::time::TimeValLike;
use probe::stats;

/// The directory of the benchmarks' workspace.
fn benches() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The root of the repository.
pub fn project() -> &'static Path {
    benches().parent().expect("the benchmarks are in a directory of the repository")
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

fn processor_seconds_of_children() -> Result<f64> {
    let usage = getrusage(UsageWho::RUSAGE_CHILDREN)?;
    Ok((usage.user_time() + usage.system_time()).num_microseconds() as f64 / 1e6)
}

/// The processor seconds of the programs that `run` runs, by contender and then by round.
pub fn interleave(
    count: usize,
    rounds: usize,
    mut run: impl FnMut(usize) -> Result<()>,
) -> Result<Vec<Vec<f64>>> {
    let times = stats::interleave(count, rounds, |contender| {
        let start = processor_seconds_of_children()?;
        run(contender)?;
        Ok(processor_seconds_of_children()? - start)
    });
    times.into_iter().map(|rounds| rounds.into_iter().collect()).collect()
}

fn cargo_build(workspace: &Path, target: PathBuf, arguments: &[&str]) -> Result<PathBuf> {
    let mut cargo = Command::new(env!("CARGO"));
    output(
        cargo.current_dir(workspace).args(["build", "--quiet", "--target-dir"]).arg(&target).args(arguments),
    )?;
    Ok(target)
}

/// Builds a program of this workspace, and returns its path.
pub fn build(package: &str, profile: &str) -> Result<PathBuf> {
    let target = cargo_build(benches(), scratch("")?, &["--package", package, "--profile", profile])?;
    Ok(target.join(profile).join(package))
}

/// Builds in the repository's main workspace, and returns the target directory.
pub fn build_in_project(arguments: &[&str]) -> Result<PathBuf> {
    cargo_build(project(), scratch("project")?, arguments)
}
