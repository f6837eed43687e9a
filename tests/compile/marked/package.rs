//! Packages outside the workspace. They share a target directory, so that their dependencies are built once.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// The cases that may use nightly features. Every run gets the same `RUSTC_BOOTSTRAP`, since a change
/// to it would rebuild the dependencies.
const UNSTABLE: &str = "shadowed_probe,uninhabited_boxes";

/// Writes a manifest that goes on, after the common dependencies, with `rest`. Gives its directory.
pub fn write(name: &str, alloc: bool, rest: &str) -> PathBuf {
    let package = Path::new(env!("CARGO_TARGET_TMPDIR")).join("packages").join(name);
    let manifest = format!(
        "[workspace]
         [package]
         name = '{name}'
         edition = '2024'
         [profile.dev]
         debug = false
         incremental = false
         [dependencies]
         nanbox-auxiliary.path = '{ROOT}/auxiliary'
         nanbox-core = {{ path = '{ROOT}/../../nanbox-core', default-features = {alloc} }}
         {rest}"
    );
    fs::create_dir_all(&package).unwrap();
    fs::write(package.join("Cargo.toml"), manifest).unwrap();
    fs::write(package.join("Cargo.lock"), fs::read(format!("{ROOT}/../../Cargo.lock")).unwrap()).unwrap();
    package
}

pub fn cargo(package: &Path, subcommand: &str) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command
        .args([subcommand, "--offline", "--quiet", "--color=never", "--target-dir", "../target"])
        .env("RUSTC_BOOTSTRAP", UNSTABLE)
        .current_dir(package);
    command
}
