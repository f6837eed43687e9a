//! Runs rustc without cargo, so that only the measured crate is timed.

use std::path::PathBuf;
use std::process::Command;

use anyhow::Result;

use crate::tools::{self, Build};

pub struct Compiler {
    /// The compiler itself, not rustup's proxy.
    rustc: PathBuf,
    /// Where cargo put the runtime and the derive.
    libraries: PathBuf,
    profile: &'static str,
}

impl Compiler {
    /// Builds the runtime and the derive as cargo does for a dependent crate in this `profile`.
    pub fn new(profile: &'static str) -> Result<Self> {
        let sysroot = tools::output(Command::new("rustc").args(["--print", "sysroot"]))?;
        let libraries = Build { profile, ..Build::release("nanbox-core") }.run()?;
        Ok(Self { rustc: PathBuf::from(sysroot.trim()).join("bin/rustc"), libraries, profile })
    }

    /// A command that compiles `source` in an empty directory, which replaces that of the last command.
    pub fn command(&self, source: &str, options: &[&str]) -> Result<Command> {
        let name = format!("build-cost/{}", self.profile);
        std::fs::remove_dir_all(tools::scratch(&name)?)?;
        let directory = tools::scratch(&name)?;
        std::fs::write(directory.join("measured.rs"), source)?;
        let mut command = Command::new(&self.rustc);
        command.current_dir(directory).args(["measured.rs", "--edition=2024"]).args(options);
        command.arg(format!("-Ldependency={}", self.libraries.join("deps").display()));
        command.arg(format!("--extern=nanbox_core={}", self.libraries.join("libnanbox_core.rlib").display()));
        Ok(command)
    }
}
