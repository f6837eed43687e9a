//! Source to [`Program`], in one pass.

mod code;
mod declaration;
mod expression;
mod limits;
mod operands;
mod parser;
mod scanner;
mod scope;
mod statement;

use std::{panic, thread};

use rustc_hash::FxHashMap;

use crate::bytecode::{Function, KNOWN_NAMES, Name, Program};
use crate::heap::Strings;
use crate::value::StrId;
use code::Code;
use parser::Parser;
use scanner::Kind;
use scope::{FunctionKind, Scope};

/// The compiler recurses as deep as the source nests. It stops here, on a stack that has room for that.
const MAX_NESTING: usize = 16_384;
const STACK_BYTES: usize = MAX_NESTING * 4096;

/// Fails with the text of all compile errors.
pub fn compile(source: &[u8], strings: &mut Strings) -> Result<Program, Vec<u8>> {
    thread::scope(|threads| {
        thread::Builder::new()
            .stack_size(STACK_BYTES)
            .spawn_scoped(threads, || Compiler::new(source, strings).program())
            .map_err(|error| format!("Could not start the compiler: {error}.\n"))?
            .join()
            .unwrap_or_else(|payload| panic::resume_unwind(payload))
    })
}

struct Compiler<'s> {
    parser: Parser<'s>,
    code: Code,
    /// The functions being compiled, innermost last.
    scopes: Vec<Scope<'s>>,
    /// Inside a class, whether it has a superclass.
    class_inherits: Option<bool>,
    nesting: usize,
    functions: Vec<Function>,
    names: Vec<String>,
    name_indices: FxHashMap<&'s [u8], Name>,
    strings: &'s mut Strings,
    literals: Vec<StrId>,
}

impl<'s> Compiler<'s> {
    fn new(source: &'s [u8], strings: &'s mut Strings) -> Self {
        Self {
            parser: Parser::new(source),
            code: Code::default(),
            scopes: Vec::new(),
            class_inherits: None,
            nesting: 0,
            functions: Vec::new(),
            names: KNOWN_NAMES.map(String::from).into(),
            name_indices: KNOWN_NAMES.map(str::as_bytes).into_iter().zip(0..).collect(),
            strings,
            literals: Vec::new(),
        }
    }

    fn program(mut self) -> Result<Program, Vec<u8>> {
        self.begin_function(FunctionKind::Script, None);
        while !self.parser.eat(Kind::End) {
            self.declaration();
        }
        let script = self.end_function();
        let Self { parser, code, functions, names, literals, .. } = self;
        if !parser.report.is_empty() {
            return Err(parser.report);
        }
        Ok(Program { code: code.ops, lines: code.lines, script, functions, names, literals })
    }

    fn scope(&mut self) -> &mut Scope<'s> {
        self.scopes.last_mut().expect("the script is always being compiled")
    }

    fn name(&mut self, text: &'s [u8]) -> Name {
        *self.name_indices.entry(text).or_insert_with(|| {
            self.names.push(String::from_utf8_lossy(text).into_owned());
            self.names.len() as Name - 1
        })
    }

    /// A name that clox would store among the function's constants.
    fn constant_name(&mut self, text: &'s [u8]) -> Name {
        self.count_constant();
        self.name(text)
    }

    /// Every cycle in the grammar passes through here.
    fn nested(&mut self, rule: impl FnOnce(&mut Self)) {
        self.nesting += 1;
        if self.nesting > MAX_NESTING {
            self.parser.abandon("Too much nesting.");
        }
        rule(self);
        self.nesting -= 1;
    }
}
