//! `lox FILE`: a bytecode compiler and VM for the Lox language of *Crafting Interpreters*.
//!
//! Start reading at [`value`], the only module that knows whether values are packed.

#![forbid(unsafe_code)]

mod bytecode;
mod compiler;
mod cursor;
mod heap;
mod number;
mod value;
mod vm;

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;
use std::process::ExitCode;
use std::{env, fs};

// Exit codes, from `sysexits.h`.
const USAGE: u8 = 64;
const COMPILE_ERROR: u8 = 65;
const RUNTIME_ERROR: u8 = 70;
const IO_ERROR: u8 = 74;

fn main() -> ExitCode {
    let args: Vec<_> = env::args_os().skip(1).collect();
    let outcome = match &args[..] {
        [path] => run_file(Path::new(path)),
        _ => Err((USAGE, "Usage: lox FILE\n".into())),
    };
    let Err((code, report)) = outcome else { return ExitCode::SUCCESS };
    // If stderr is closed too, the exit code is all that can be said.
    let _ = io::stderr().write_all(&report);
    code.into()
}

/// Fails with an exit code and the text for stderr, which may quote source that is not UTF-8.
fn run_file(path: &Path) -> Result<(), (u8, Vec<u8>)> {
    let source = fs::read(path)
        .map_err(|_| (IO_ERROR, format!("Could not open file \"{}\".\n", path.display()).into()))?;
    let mut strings = heap::Strings::default();
    let program = compiler::compile(&source, &mut strings).map_err(|report| (COMPILE_ERROR, report))?;

    let stdout = io::stdout().lock();
    let mut out: Box<dyn Write> =
        if stdout.is_terminal() { Box::new(stdout) } else { Box::new(BufWriter::new(stdout)) };
    let outcome = vm::run(&program, strings, &mut out);
    match outcome.and(out.flush().map_err(vm::Error::Output)) {
        Ok(()) => Ok(()),
        Err(vm::Error::Runtime(report)) => Err((RUNTIME_ERROR, report.into())),
        Err(vm::Error::Output(error)) => {
            Err((IO_ERROR, format!("Could not write output: {error}.\n").into()))
        }
    }
}
