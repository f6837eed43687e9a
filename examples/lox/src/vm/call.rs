//! Frames, calls and returns.
//!
//! Whatever takes the running frame is always inlined, so that the frame can stay in machine registers.

use std::cell::Cell;
use std::{mem, slice};

use super::Vm;
use super::error::Fault;
use crate::bytecode::{Address, Function, INIT, Op, Reg};
use crate::value::{ClosureId, Value, View};

pub const MAX_FRAMES: usize = 64;

/// A frame sees as many stack slots as a `Reg` can name, so reading a register needs no bounds check.
pub const WINDOW: usize = 1 << Reg::BITS;

#[derive(Clone)]
pub struct Frame<'a> {
    /// The rest of the program's code.
    pub ip: slice::Iter<'a, Op>,
    registers: &'a [Cell<Value>; WINDOW],
    /// The stack index of register 0.
    pub base: usize,
    pub closure: ClosureId,
}

impl<'a> Frame<'a> {
    #[inline(always)]
    pub fn new(
        code: &'a [Op],
        stack: &'a [Cell<Value>],
        base: usize,
        closure: ClosureId,
        function: &Function,
    ) -> Self {
        let registers = stack[base..].first_chunk().expect("the stack has room for every frame");
        Self { ip: code[function.entry as usize..].iter(), registers, base, closure }
    }

    #[inline(always)]
    pub fn get(&self, reg: Reg) -> Value {
        self.registers[usize::from(reg)].get()
    }

    #[inline(always)]
    pub fn set(&self, reg: Reg, value: Value) {
        self.registers[usize::from(reg)].set(value);
    }

    #[inline(always)]
    pub fn jump_if(&mut self, taken: bool, code: &'a [Op], to: Address) {
        if taken {
            self.ip = code[to as usize..].iter();
        }
    }
}

impl<'a> Vm<'a> {
    /// Calls the value in register `base`.
    #[inline(always)]
    pub(super) fn call(&mut self, frame: &mut Frame<'a>, base: Reg, args: u8) -> Result<(), Fault> {
        let callee = frame.get(base);
        if let View::Closure(closure) = callee.view() {
            return self.enter(frame, closure, base, args);
        }
        match callee.view() {
            View::Bound(bound) => {
                let bound = self.heap.bounds[bound];
                frame.set(base, Value::Instance(bound.this));
                self.enter(frame, bound.method, base, args)
            }
            View::Class(class) => {
                frame.set(base, Value::Instance(self.heap.new_instance(class)));
                self.collect_if_full(frame);
                match self.heap.classes[class].member(INIT).method {
                    Some(init) => self.enter(frame, init, base, args),
                    None if args == 0 => Ok(()),
                    None => Err(Fault::Arity { expected: 0, got: args }),
                }
            }
            View::Clock => {
                frame.set(base, Value::Number(self.started.elapsed().as_secs_f64()));
                Ok(())
            }
            _ => Err(Fault::NotCallable),
        }
    }

    /// Suspends `frame` and replaces it with one for `closure`.
    #[inline(always)]
    pub(super) fn enter(
        &mut self,
        frame: &mut Frame<'a>,
        closure: ClosureId,
        base: Reg,
        args: u8,
    ) -> Result<(), Fault> {
        let function = self.heap.closures[closure].function;
        if args != function.arity {
            return Err(Fault::Arity { expected: function.arity, got: args });
        }
        let saved = self.callers.get_mut(self.depth).ok_or(Fault::StackOverflow)?;
        let base = frame.base + usize::from(base);
        *saved = mem::replace(frame, Frame::new(&self.program.code, self.stack, base, closure, function));
        self.depth += 1;
        Ok(())
    }

    /// Resumes the caller of `frame`. Returns false if there is none.
    #[inline(always)]
    pub(super) fn leave(&mut self, frame: &mut Frame<'a>, result: Reg) -> bool {
        self.close_upvalues(frame.base);
        frame.set(0, frame.get(result));
        let Some(caller) = self.callers.get(self.depth.wrapping_sub(1)) else { return false };
        *frame = caller.clone();
        self.depth -= 1;
        true
    }
}
