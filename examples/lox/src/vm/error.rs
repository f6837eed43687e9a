//! Runtime errors and stack traces.

use std::fmt::Display;
use std::io;

use super::Vm;
use crate::bytecode::Name;
use crate::cursor::Cursor;
use crate::value::ClosureId;

pub enum Error {
    /// The message and, once it has left the VM, the stack trace.
    Runtime(String),
    Output(io::Error),
}

/// Errors are boxed and built out of line, so that they cost the dispatch loop nothing.
pub type Result<T = ()> = std::result::Result<T, Box<Error>>;

#[cold]
#[inline(never)]
pub fn error(message: impl Display) -> Box<Error> {
    Box::new(Error::Runtime(format!("{message}\n")))
}

#[cold]
#[inline(never)]
pub fn wrong_arity(expected: u8, got: u8) -> Box<Error> {
    error(format_args!("Expected {expected} arguments but got {got}."))
}

#[inline(always)]
pub fn require<T>(value: Option<T>, message: &'static str) -> Result<T> {
    value.ok_or_else(|| error(message))
}

impl Vm<'_> {
    #[cold]
    #[inline(never)]
    pub(super) fn undefined(&self, what: &str, name: Name) -> Box<Error> {
        error(format_args!("Undefined {what} '{}'.", self.name(name)))
    }

    pub(super) fn add_trace(&self, mut error: Error, ip: Cursor, closure: ClosureId) -> Error {
        if let Error::Runtime(report) = &mut error {
            let callers = self.callers[..self.depth].iter().map(|frame| (frame.ip.clone(), frame.closure));
            for (ip, closure) in callers.chain([(ip, closure)]).rev() {
                let line = self.program.lines[ip.previous(&self.program.code)];
                *report += &match self.heap.closures[closure].function.name {
                    Some(name) => format!("[line {line}] in {}()\n", self.name(name)),
                    None => format!("[line {line}] in script\n"),
                };
            }
        }
        error
    }
}
