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

/// The processor seconds of the programs that `run` runs, by contender and then by round. `run` is given
/// the contender and the round.
pub fn interleave(
    count: usize,
    rounds: usize,
    mut run: impl FnMut(usize, usize) -> Result<()>,
) -> Result<Vec<Vec<f64>>> {
    let mut calls = 0;
    let times = stats::interleave(count, rounds, |contender| {
        let start = processor_seconds_of_children()?;
        run(contender, calls / count)?;
        calls += 1;
        Ok(processor_seconds_of_children()? - start)
    });
    times.into_iter().map(|rounds| rounds.into_iter().collect()).collect()
}

/// A package of this workspace or of the repository's main one, and how to build it.
#[derive(Clone, Copy)]
pub struct Build<'a> {
    pub is_in_project: bool,
    pub package: &'a str,
    pub profile: &'a str,
    pub features: &'a str,
    /// Further arguments for `cargo rustc`.
    pub arguments: &'a [&'a str],
}

impl<'a> Build<'a> {
    /// With the stock release profile, in this workspace.
    pub const fn release(package: &'a str) -> Self {
        Self { is_in_project: false, package, profile: "release", features: "", arguments: &[] }
    }

    /// Builds, and returns the directory of the result. Both workspaces use one, to share the derive's
    /// dependencies.
    pub fn run(self) -> Result<PathBuf> {
        let target = scratch("")?;
        let mut cargo = Command::new(env!("CARGO"));
        cargo.current_dir(if self.is_in_project { project() } else { benches() });
        cargo.args(["rustc", "--quiet", "--package", self.package, "--profile", self.profile]);
        if !self.features.is_empty() {
            cargo.args(["--features", self.features]);
        }
        output(cargo.arg("--target-dir").arg(&target).args(self.arguments))?;
        Ok(target.join(if self.profile == "dev" { "debug" } else { self.profile }))
    }

    /// Builds the package's program. The next build of the package replaces it.
    pub fn program(self) -> Result<PathBuf> {
        Ok(self.run()?.join(self.package))
    }
}
