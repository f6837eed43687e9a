//! Runs the `lox` binary as a user would.

mod command_line;
mod errors;
mod limits;
mod memory;
mod scripts;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{self, Command};
use std::sync::atomic::{AtomicUsize, Ordering};

const LOX: &str = env!("CARGO_BIN_EXE_lox");

#[derive(Debug, PartialEq)]
struct Outcome {
    code: Option<i32>,
    stdout: String,
    stderr: String,
}

impl Outcome {
    fn new(code: i32, stdout: &str, stderr: &str) -> Self {
        Self { code: Some(code), stdout: stdout.into(), stderr: stderr.into() }
    }

    /// Reads the output as Latin-1, which keeps every byte.
    fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let text = |bytes: Vec<u8>| bytes.into_iter().map(char::from).collect();
        Self { code: output.status.code(), stdout: text(output.stdout), stderr: text(output.stderr) }
    }
}

/// Source in a temporary file.
struct Script(PathBuf);

impl Script {
    fn new(source: impl AsRef<[u8]>) -> Self {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        let name = format!("{}-{}.lox", process::id(), COUNT.fetch_add(1, Ordering::Relaxed));
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        fs::write(&path, source).unwrap();
        Self(path)
    }
}

impl Drop for Script {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.0);
    }
}

fn run(source: impl AsRef<[u8]>) -> Outcome {
    Outcome::of(Command::new(LOX).arg(&Script::new(source).0))
}

#[track_caller]
fn assert_prints(source: impl AsRef<[u8]>, stdout: &str) {
    assert_eq!(run(source), Outcome::new(0, stdout, ""));
}

/// `error` is what follows "[line 1] Error".
#[track_caller]
fn assert_rejected(source: &str, error: &str) {
    assert_eq!(run(source), Outcome::new(65, "", &format!("[line 1] Error {error}\n")), "{source:.80}");
}
