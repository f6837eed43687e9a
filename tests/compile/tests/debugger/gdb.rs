//! Runs gdb, and compares what it prints.

use std::io::{self, ErrorKind, Write};
use std::path::Path;
use std::process::Command;

/// An expression, and what gdb must print for it.
pub struct Case {
    pub expression: String,
    pub expected: Expected,
}

pub enum Expected {
    /// This text, where `@` stands for any address, and paths of the program's own types are left out.
    Text(String),
    /// What it prints for this other expression.
    Like(String),
    /// A variant, or the printer's words for bits that no value has.
    Anything,
}

impl Case {
    pub fn text(expression: &str, text: &str) -> Self {
        Self { expression: expression.to_owned(), expected: Expected::Text(text.to_owned()) }
    }
}

pub struct Gdb(&'static str);

impl Gdb {
    /// `None`, and a note that the test harness does not capture, if `program` or gdb is not installed.
    pub fn find(program: &'static str) -> Option<Self> {
        for needed in ["gdb", program] {
            let result = Command::new(needed).arg("--version").output();
            if result.is_err_and(|error| error.kind() == ErrorKind::NotFound) {
                let test = std::thread::current();
                let note = format!("SKIPPED {}: `{needed}` is not installed\n", test.name().unwrap());
                io::stderr().write_all(note.as_bytes()).unwrap();
                return None;
            }
        }
        Some(Self(program))
    }

    /// Runs these `commands` on `program`, and returns what they print. None of them may fail in Python.
    pub fn run(&self, program: &Path, commands: &[String]) -> String {
        let output = Command::new(self.0)
            .args([
                "-nx",
                "-batch",
                "-iex",
                "set debuginfod enabled off",
                "-iex",
                "set may-call-functions off",
            ])
            .args(["-iex", &format!("add-auto-load-safe-path {}", program.display())])
            .args(commands.iter().flat_map(|command| ["-ex", command]))
            .arg(program)
            .output()
            .unwrap();
        let [printed, errors] = [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
        assert!(output.status.success() && !errors.contains("Python Exception"), "{printed}\n{errors}");
        printed
    }

    /// Checks the `cases` after the commands that `start` the program, and returns all that gdb printed.
    pub fn check(&self, program: &Path, start: &[String], cases: &[Case]) -> String {
        let expressions = cases.iter().flat_map(|case| match &case.expected {
            Expected::Like(other) => vec![&case.expression, other],
            _ => vec![&case.expression],
        });
        let prints =
            expressions.flat_map(|expression| [r"echo \n=>".to_owned(), format!("output {expression}")]);
        let printed = self.run(program, &start.iter().cloned().chain(prints).collect::<Vec<_>>());
        let mut answers = printed.split("\n=>").skip(1).map(str::trim_end);
        let mut failures = String::new();
        for Case { expression, expected } in cases {
            let answer = answers.next().expect("an answer for each expression");
            let (is_right, wanted) = match expected {
                Expected::Text(text) => (abridged(answer) == *text, text.as_str()),
                Expected::Like(_) => answers.next().map(|other| (answer == other, other)).unwrap(),
                Expected::Anything => (is_variant_or_refusal(answer), "a variant or a refusal"),
            };
            if answer.is_empty() || !is_right {
                failures += &format!("{expression}\n  printed  {answer}\n  expected {wanted}\n");
            }
        }
        assert!(failures.is_empty(), "{failures}");
        printed
    }
}

fn is_variant_or_refusal(answer: &str) -> bool {
    ["program::enums::", "<invalid program::", "<unreadable program::"]
        .iter()
        .any(|start| answer.starts_with(start))
}

/// The text in the form of [`Expected::Text`]. Only an address has 9 to 12 hex digits.
pub fn abridged(text: &str) -> String {
    let text = text.replace("program::enums::", "");
    let mut pieces = text.split("0x");
    let first = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(first, |done, piece| {
        let rest = piece.trim_start_matches(|letter: char| letter.is_ascii_hexdigit());
        if (9..=12).contains(&(piece.len() - rest.len())) { done + "@" + rest } else { done + "0x" + piece }
    })
}
