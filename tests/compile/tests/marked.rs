//! Cases whose full errors would quote the standard library or nanbox-core, and so make no stable
//! snapshot.
//!
//! A comment `//~ text` asks for an error on its line that contains `text`; alone on a line, it
//! continues the one above. `//~? text` asks for one that the compiler places in another file. Any
//! other error fails the test.

#[path = "../marked/package.rs"]
mod package;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use package::ROOT;

#[test]
fn errors_in_a_check() {
    run("check", "check", true);
}

#[test]
fn errors_that_need_a_build() {
    run("build", "build", true);
}

/// In the workspace, other crates turn `alloc` on for everyone. Here it is truly off, for
/// `nanbox-bare` too.
#[test]
fn errors_without_alloc() {
    run("no_alloc", "check", false);
}

#[test]
fn errors_with_nightly_features() {
    run("unstable", "check", true);
}

#[test]
fn constants_pass_the_strictest_validation() {
    let cases = cases("accepted");
    let package = package("accepted", &cases, true);
    for case in &cases {
        let output = cargo(&package, "rustc", case).args(["--", "-Zextra-const-ub-checks"]).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        let status = Command::new(package.join("../target/debug").join(name(case))).status().unwrap();
        assert!(status.success(), "{}: {status}", case.display());
    }
}

fn cases(directory: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(Path::new(ROOT).join("marked").join(directory)).unwrap();
    entries.map(|entry| entry.unwrap().path()).collect()
}

fn cargo(package: &Path, subcommand: &str, case: &Path) -> Command {
    let mut command = package::cargo(package, subcommand);
    command.args(["--message-format=short", "--bin", name(case)]);
    command
}

fn run(directory: &str, subcommand: &str, alloc: bool) {
    let cases = cases(directory);
    let package = package(directory, &cases, alloc);
    let mut failures = String::new();
    for case in &cases {
        let output = cargo(&package, subcommand, case).output().unwrap();
        let stderr = String::from_utf8_lossy(&output.stderr);
        let mismatches = mismatches(case, &stderr);
        if !mismatches.is_empty() {
            failures += &format!("\n{}:\n  {}\n{stderr}", case.display(), mismatches.join("\n  "));
        }
    }
    assert!(failures.is_empty(), "{failures}");
}

fn name(case: &Path) -> &str {
    case.file_stem().unwrap().to_str().unwrap()
}

/// Writes a package outside the workspace, with one binary for each case.
fn package(directory: &str, cases: &[PathBuf], alloc: bool) -> PathBuf {
    let mut manifest = String::new();
    if !alloc {
        manifest += &format!("nanbox-bare.path = '{ROOT}/hygiene/bare'\n");
    }
    for case in cases {
        manifest += &format!("[[bin]]\nname = '{}'\npath = '{}'\n", name(case), case.display());
    }
    package::write(&format!("marked-{directory}"), alloc, &manifest)
}

/// The marks that no error meets, and the errors that no mark expects.
fn mismatches(case: &Path, stderr: &str) -> Vec<String> {
    let source = fs::read_to_string(case).unwrap();
    let (mut marks, mut place) = (Vec::new(), String::new());
    for (number, line) in (1..).zip(source.lines()) {
        if !line.trim_start().starts_with("//~") {
            place = format!("{}:{number}:", case.display());
        }
        marks.extend(line.split("//~").skip(1).map(|mark| match mark.strip_prefix('?') {
            Some(mark) => (None, mark.trim()),
            None => (Some(place.clone()), mark.trim()),
        }));
    }
    assert!(!marks.is_empty(), "{} expects no error", case.display());
    let is_error = |line: &&str| line.starts_with("error[") || line.contains(": error");
    let errors: Vec<&str> = stderr.lines().filter(is_error).collect();
    let expects = |(place, text): &(Option<String>, &str), error: &str| match place {
        Some(place) => error.starts_with(place),
        None => error.contains(text),
    };
    let missing = marks
        .iter()
        .filter(|mark| !errors.iter().any(|error| expects(mark, error) && error.contains(mark.1)))
        .map(|(place, text)| format!("missing: {} {text}", place.as_deref().unwrap_or("anywhere:")));
    let unexpected = errors
        .iter()
        .filter(|error| !marks.iter().any(|mark| expects(mark, error)))
        .map(|error| format!("unexpected: {error}"));
    missing.chain(unexpected).collect()
}
