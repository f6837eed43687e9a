//! Reads a file of cases.

use std::fs;
use std::path::Path;

use crate::compiler::{Batch, Program};

/// A mistaken program, or what a fix makes of one.
pub struct Step {
    /// Its file and line.
    pub place: String,
    /// The words of the error before it that ask for this edit.
    pub quote: String,
    pub program: Program,
    /// The words of its own error, if it has one.
    pub says: Option<String>,
    pub fixes: Vec<Step>,
}

/// The cases of `no_alloc.txt` start without that feature, and those of `generic.txt` need a build.
pub fn read(path: &Path) -> Vec<Step> {
    let (text, name) = (fs::read_to_string(path).unwrap(), path.file_name().unwrap().to_str().unwrap());
    let batch = Batch { alloc: name != "no_alloc.txt", build: name == "generic.txt", fails: false };
    let lines: Vec<(usize, &str)> =
        (1..).zip(text.lines()).filter(|(_, line)| !line.starts_with("//")).collect();
    let cases = lines.split(|(_, line)| line.is_empty()).filter(|lines| !lines.is_empty());
    cases.map(|lines| case(name, batch, lines)).collect()
}

fn case(file: &str, batch: Batch, lines: &[(usize, &str)]) -> Step {
    let place = format!("{file}:{}", lines[0].0);
    let end = lines
        .iter()
        .position(|(_, line)| line.starts_with('!'))
        .unwrap_or_else(|| panic!("{place}: no error"));
    let source = lines[..end].iter().map(|(_, line)| *line).collect::<Vec<_>>().join("\n");
    let mut root = Step {
        place,
        quote: String::new(),
        program: Program { batch, source },
        says: None,
        fixes: Vec::new(),
    };
    for (number, line) in &lines[end..] {
        let (place, (marks, rest)) = (format!("{file}:{number}"), line.split_once(' ').unwrap());
        let step = (1..marks.len()).fold(&mut root, |step, _| step.fixes.last_mut().expect(&place));
        if marks.starts_with('!') {
            (step.says, step.program.batch.fails) = (Some(rest.to_owned()), true);
        } else {
            step.fixes.push(fix(&step.program, rest, place));
        }
    }
    root
}

fn fix(before: &Program, line: &str, place: String) -> Step {
    let (mut program, mut pieces) = (before.clone(), line.split(" | "));
    let quote = pieces.next().unwrap().to_owned();
    program.batch.fails = false;
    for edit in pieces {
        if edit == "+alloc" {
            program.batch.alloc = true;
            continue;
        }
        let (old, new) = edit.split_once(" =>").unwrap_or_else(|| panic!("{place}: `{edit}` is no edit"));
        assert!(program.source.contains(old), "{place}: there is no `{old}`");
        program.source = program.source.replacen(old, new.trim_start(), 1);
    }
    Step { place, quote, program, says: None, fixes: Vec::new() }
}
