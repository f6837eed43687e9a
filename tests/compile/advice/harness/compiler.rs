//! Compiles many programs at once, as the modules of a few crates.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

use crate::package::{self, ROOT};

/// What the programs of one crate have in common.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Batch {
    pub alloc: bool,
    /// Whether a check is not enough.
    pub build: bool,
    /// Programs that must compile have a crate of their own, so that no error can hide one of theirs.
    pub fails: bool,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Program {
    pub batch: Batch,
    pub source: String,
}

pub type Errors<'a> = BTreeMap<&'a Program, Vec<String>>;

pub fn compile<'a>(programs: &BTreeSet<&'a Program>) -> Errors<'a> {
    let (programs, mut errors) = (Vec::from_iter(programs.iter().copied()), Errors::new());
    for batch in programs.chunk_by(|a, b| a.batch == b.batch) {
        let (succeeded, stderr) = cargo(batch);
        let found = parse(&stderr);
        assert_eq!(succeeded, found.is_empty(), "{stderr}");
        for (module, message) in found {
            errors.entry(batch[module]).or_default().push(message);
        }
    }
    errors
}

/// Whether the programs compile, and what the compiler says.
fn cargo(programs: &[&Program]) -> (bool, String) {
    let Batch { alloc, build, fails } = programs[0].batch;
    let gc_arena = "gc-arena = { version = '0.7', default-features = false }";
    let package = package::write(&format!("advice-{alloc}-{build}-{fails}"), alloc, gc_arena);
    fs::create_dir_all(package.join("src")).unwrap();
    let mut root = format!(
        "#![allow(warnings)]\n#[path = \"{}\"]\nmod prelude;\n",
        format!("{ROOT}/advice/harness/prelude.rs").escape_default()
    );
    for (at, program) in programs.iter().enumerate() {
        root += &format!("pub mod case{at};\n");
        fs::write(
            package.join(format!("src/case{at}.rs")),
            format!("use crate::prelude::*;\n{}", program.source),
        )
        .unwrap();
    }
    fs::write(package.join("src/lib.rs"), root).unwrap();
    let output = package::cargo(&package, if build { "build" } else { "check" }).output().unwrap();
    (output.status.success(), String::from_utf8_lossy(&output.stderr).into_owned())
}

/// The module and the message of each error. The notes of an unmet `Payload` bound are its fixes.
fn parse(stderr: &str) -> Vec<(usize, String)> {
    let (stderr, mut errors) = (format!("\n{stderr}"), Vec::new());
    for error in stderr.split("\nerror").skip(1).filter(|error| !error.starts_with(": could not compile")) {
        let place = error.split_once("src/case").unwrap_or_else(|| panic!("in no case: error{error}")).1;
        let module = place.split_once('.').unwrap().0.parse().unwrap();
        let heading = error.lines().next().unwrap().split_once(": ").unwrap().1;
        let mut message = heading.trim_start_matches("evaluation panicked: ").to_owned();
        if heading.ends_with("` is not a payload") {
            let notes = error.lines().filter_map(|line| line.trim_start().strip_prefix("= note: "));
            let fixes: Vec<&str> = notes.filter(|note| note.contains("#[")).collect();
            message = format!("{message}: {}", fixes.join(", "));
        }
        errors.push((module, message));
    }
    errors
}
