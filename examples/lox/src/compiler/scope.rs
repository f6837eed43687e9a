//! Variables: declaring them, and resolving a name to a local, an upvalue or a global.

use super::Compiler;
use super::limits::{ChunkSize, MAX_LOCALS, MAX_UPVALUES};
use super::operands::Operand;
use super::scanner::Kind;
use crate::bytecode::{Address, Capture, Function, Name, Op, Reg};

#[derive(Clone, Copy, PartialEq)]
pub enum FunctionKind {
    Script,
    Function,
    Method,
    Initializer,
}

/// A function that is being compiled.
pub struct Scope<'s> {
    pub kind: FunctionKind,
    pub function: Function,
    pub stack: Vec<Operand>,
    /// No slot below this one waits to read a local.
    pub settled: usize,
    pub size: ChunkSize,
    /// The address and operand of each return.
    pub returns: Vec<(Address, Reg)>,
    /// Whether a closure captures any local.
    has_captured: bool,
    /// Local `n` is register `n`.
    locals: Vec<Local<'s>>,
    /// How many blocks are open. At 0, variables are global.
    depth: usize,
}

struct Local<'s> {
    name: &'s [u8],
    depth: usize,
    initialized: bool,
    captured: bool,
}

impl<'s> Compiler<'s> {
    pub fn begin_function(&mut self, kind: FunctionKind, name: Option<Name>) {
        let is_method = matches!(kind, FunctionKind::Method | FunctionKind::Initializer);
        self.scopes.push(Scope {
            kind,
            function: Function { name, entry: self.code.label(), ..Function::default() },
            stack: Vec::new(),
            settled: 0,
            size: ChunkSize::default(),
            returns: Vec::new(),
            has_captured: false,
            locals: Vec::new(),
            depth: usize::from(kind != FunctionKind::Script),
        });
        self.add_local(if is_method { b"this" } else { b"" });
        self.mark_initialized();
        self.push(Operand::Placed);
    }

    pub fn end_function(&mut self) -> Function {
        self.return_nothing();
        let scope = self.scopes.pop().expect("a function was begun");
        // Only now is this known: in a loop, a return can run after a capture that is written below it.
        if scope.has_captured {
            for (address, src) in scope.returns {
                self.code.ops[address as usize] = Op::CloseAndReturn { src };
            }
        }
        scope.function
    }

    pub fn begin_block(&mut self) {
        self.scope().depth += 1;
    }

    pub fn end_block(&mut self) {
        let scope = self.scope();
        scope.depth -= 1;
        let kept = scope.locals.partition_point(|local| local.depth <= scope.depth);
        let dropped = scope.locals.split_off(kept);
        scope.stack.truncate(kept);
        if dropped.iter().any(|local| local.captured) {
            self.emit(Op::CloseUpvalues { from: kept as Reg });
        }
        self.count_bytes(dropped.len());
    }

    /// Parses and declares a variable. Returns its name if it is global.
    pub fn new_variable(&mut self, message: &str) -> Option<Name> {
        let text = self.parser.expect(Kind::Identifier, message);
        self.declare(text).inspect(|_| self.count_constant())
    }

    /// Returns the variable's name if it is global.
    pub fn declare(&mut self, text: &'s [u8]) -> Option<Name> {
        let Scope { locals, depth, .. } = self.scope();
        if *depth == 0 {
            return Some(self.name(text));
        }
        if locals.iter().any(|local| local.depth == *depth && local.name == text) {
            self.parser.error("Already a variable with this name in this scope.");
        }
        self.add_local(text);
        None
    }

    /// Gives the top value to the variable just declared.
    pub fn define(&mut self, global: Option<Name>) {
        if let Some(name) = global {
            let src = self.pop();
            self.emit(Op::DefineGlobal { name, src });
            self.count_bytes(2);
        } else {
            self.place();
            self.mark_initialized();
        }
    }

    pub fn add_local(&mut self, name: &'s [u8]) {
        let scope = self.scope();
        if scope.locals.len() == MAX_LOCALS {
            return self.parser.error("Too many local variables in function.");
        }
        scope.locals.push(Local { name, depth: scope.depth, initialized: false, captured: false });
    }

    pub fn mark_initialized(&mut self) {
        self.scope().locals.last_mut().expect("slot 0 is a local").initialized = true;
    }

    /// Pushes a variable or, if `=` may and does follow, assigns to it.
    pub fn variable(&mut self, text: &'s [u8], can_assign: bool) {
        let place = self.resolve(text).ok_or_else(|| self.constant_name(text));
        if can_assign && self.parser.eat(Kind::Equal) {
            self.expression();
            match place {
                Ok(Capture::Local(reg)) => self.store_local(reg),
                Ok(Capture::Upvalue(index)) => self.store(|src| Op::SetUpvalue { index, src }),
                Err(name) => self.store(|src| Op::SetGlobal { name, src }),
            }
        } else {
            match place {
                Ok(Capture::Local(reg)) => _ = self.push(Operand::Local(reg)),
                Ok(Capture::Upvalue(index)) => self.push_op(|dst| Op::GetUpvalue { dst, index }),
                Err(name) => self.push_op(|dst| Op::GetGlobal { dst, name }),
            }
        }
        self.count_bytes(2);
    }

    /// Finds the innermost local of this name, and threads it through the functions in between.
    fn resolve(&mut self, text: &[u8]) -> Option<Capture> {
        let (owner, slot) = self.scopes.iter().enumerate().rev().find_map(|(level, scope)| {
            Some((level, scope.locals.iter().rposition(|local| local.name == text)?))
        })?;
        let (outer, inner) = self.scopes.split_at_mut(owner + 1);
        let local = &mut outer[owner].locals[slot];
        if !local.initialized {
            self.parser.error("Can't read local variable in its own initializer.");
        }
        if !inner.is_empty() {
            local.captured = true;
            outer[owner].has_captured = true;
        }

        let mut place = Capture::Local(slot as Reg);
        for scope in inner {
            let captures = &mut scope.function.captures;
            let index = captures.iter().position(|&capture| capture == place).unwrap_or(captures.len());
            if index == MAX_UPVALUES {
                self.parser.error("Too many closure variables in function.");
            } else if index == captures.len() {
                captures.push(place);
            }
            place = Capture::Upvalue(index as u8);
        }
        Some(place)
    }
}
