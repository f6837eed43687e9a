//! The check that the user can undo the rewrite.

use std::path::Path;
use std::process::Command;

use anyhow::{Result, bail, ensure};

use super::Workspace;

/// How many changed files the refusal lists.
const SHOWN: usize = 10;

pub fn require_clean(workspace: &Workspace) -> Result<()> {
    let root = &workspace.root;
    // An ignored directory shows no changes, though git keeps nothing of it.
    let ignored = git(root, &["check-ignore", "Cargo.toml"]).is_some();
    let Some(status) = git(root, &["status", "--porcelain", "--", "."]).filter(|_| !ignored) else {
        bail!(
            "git does not track {}, so the rewrite could not be undone: commit it, or pass `--allow-dirty`",
            root.display()
        );
    };
    // What a build leaves behind is nobody's work, even where it is not ignored.
    let is_output = |line: &str| {
        let is_target =
            workspace.target.ends_with(line.trim_start_matches("?? ")) || line.ends_with("/target/");
        line.starts_with("?? ") && (line.ends_with("Cargo.lock") || is_target)
    };
    let changed: Vec<&str> = status.lines().filter(|line| !is_output(line)).take(SHOWN).collect();
    ensure!(
        changed.is_empty(),
        "the workspace has uncommitted changes: commit or stash them, or pass `--allow-dirty`\n{}",
        changed.join("\n")
    );
    Ok(())
}

/// The output of a git command that succeeds.
fn git(root: &Path, arguments: &[&str]) -> Option<String> {
    let output =
        Command::new("git").arg("--no-optional-locks").args(arguments).current_dir(root).output().ok()?;
    output.status.success().then(|| String::from_utf8_lossy(&output.stdout).into_owned())
}
