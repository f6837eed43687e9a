//! Runtime errors and stack traces.

use std::io;

use super::Vm;
use super::call::Frame;
use crate::bytecode::Name;

pub enum Error {
    /// The message and the stack trace.
    Runtime(String),
    Output(io::Error),
}

/// Why an instruction failed. It holds no text, to keep the dispatch loop small.
#[derive(Clone, Copy)]
pub enum Fault {
    Arity { expected: u8, got: u8 },
    NoFields,
    NoMethods,
    NoProperties,
    NotAddable,
    NotCallable,
    NotClass,
    NotNumber,
    NotNumbers,
    Output(io::ErrorKind),
    StackOverflow,
    UndefinedProperty(Name),
    UndefinedVariable(Name),
}

impl Vm<'_> {
    #[cold]
    pub(super) fn error(&self, fault: Fault, running: Frame) -> Error {
        let message = match fault {
            Fault::Arity { expected, got } => &format!("Expected {expected} arguments but got {got}."),
            Fault::NoFields => "Only instances have fields.",
            Fault::NoMethods => "Only instances have methods.",
            Fault::NoProperties => "Only instances have properties.",
            Fault::NotAddable => "Operands must be two numbers or two strings.",
            Fault::NotCallable => "Can only call functions and classes.",
            Fault::NotClass => "Superclass must be a class.",
            Fault::NotNumber => "Operand must be a number.",
            Fault::NotNumbers => "Operands must be numbers.",
            Fault::Output(kind) => return Error::Output(kind.into()),
            Fault::StackOverflow => "Stack overflow.",
            Fault::UndefinedProperty(name) => &format!("Undefined property '{}'.", self.name(name)),
            Fault::UndefinedVariable(name) => &format!("Undefined variable '{}'.", self.name(name)),
        };
        let mut report = format!("{message}\n");
        for frame in self.callers[..self.depth].iter().chain([&running]).rev() {
            let line = self.program.lines[self.program.code.len() - frame.ip.len() - 1];
            report += &match self.heap.closures[frame.closure].function.name {
                Some(name) => format!("[line {line}] in {}()\n", self.name(name)),
                None => format!("[line {line}] in script\n"),
            };
        }
        Error::Runtime(report)
    }
}
