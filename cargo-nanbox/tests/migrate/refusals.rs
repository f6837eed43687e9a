use std::io::{BufRead, BufReader};
use std::process::Stdio;

use crate::project::{Project, package};

#[track_caller]
fn assert_refused(project: &Project, arguments: &[&str], phrases: &[&str]) {
    let before = project.files();
    project.migrate(arguments).expect(2, phrases);
    assert_eq!(project.files(), before);
}

#[test]
fn a_wrong_name_gets_the_right_ones() {
    let project = Project::new("handles", "names");
    assert_refused(&project, &["Valeu"], &["no enum `Valeu`", "crate::json::Value, crate::vm::Value"]);
    assert_refused(
        &project,
        &["Value"],
        &["cargo nanbox migrate -p names crate::vm::Value", "src/main.rs:20"],
    );
    assert_refused(&project, &["-p", "nmaes", "Value"], &["no package `nmaes`", "one of names"]);
    assert_refused(&project, &["--spill", "Nil", "vm::Value"], &["no variant `Nil` with fields"]);
}

#[test]
fn a_missing_dependency_gets_its_command() {
    let project = Project::new("integers", "lonely");
    project.write("Cargo.toml", &format!("[workspace]\n\n{}", package("lonely")));
    assert_refused(&project, &["Value"], &["cargo add -p lonely --path ", "nanbox-core`, and commit"]);
}

#[test]
fn uncommitted_or_broken_code_is_left_alone() {
    let project = Project::new("integers", "broken");
    project.write("src/main.rs", &project.read("src/main.rs").replace("values[0]", "missing"));
    assert_refused(&project, &["Value"], &["uncommitted changes", "--allow-dirty", "src/main.rs"]);
    assert_refused(&project, &["--allow-dirty", "Value"], &["does not build", "`missing`"]);
    project.write("src/main.rs", "enum Value { Nil } stray words\nfn main() {}\n");
    assert_refused(
        &project,
        &["--allow-dirty", "Value"],
        &["src/main.rs names `Value` but has a syntax error"],
    );
}

#[test]
fn an_enum_that_the_derive_refuses_is_left_alone() {
    let project = Project::new("handles", "destructor");
    project.write(
        "src/main.rs",
        "enum Value { Nil }\nimpl Drop for Value { fn drop(&mut self) {} }\nfn main() {}\n",
    );
    assert_refused(&project, &["--allow-dirty", "Value"], &["cannot be packed as it is", "`Drop`"]);
}

#[test]
fn an_interrupt_in_the_rounds_changes_nothing() {
    let project = Project::new("integers", "interrupted");
    let before = project.files();
    let mut child = project.migration(&["Value"]).stderr(Stdio::piped()).spawn().unwrap();
    let mut lines = BufReader::new(child.stderr.take().unwrap()).lines();
    assert!(lines.any(|line| line.unwrap().contains("round 1")));
    child.kill().unwrap();
    assert!(!child.wait().unwrap().success());
    assert_eq!(project.files(), before);
}
