//! Frames, calls and returns.

use super::error::{Result, error, require, wrong_arity};
use super::stack::{MAX_BASE, Registers, Stack};
use super::{Vm, cold_path};
use crate::bytecode::{Address, INIT, Op, Reg};
use crate::cursor::Cursor;
use crate::heap::Closure;
use crate::value::{ClosureId, Value, View};

pub const MAX_FRAMES: usize = 64;

/// Whatever borrows the running frame is always inlined, so that the frame needs no address.
#[derive(Clone)]
pub struct Frame<'p> {
    pub ip: Cursor<'p>,
    /// The stack index of register 0.
    pub base: u32,
    pub closure: ClosureId,
}

impl<'p> Frame<'p> {
    /// The stack index of a register.
    #[inline(always)]
    pub fn slot(&self, reg: Reg) -> usize {
        self.base as usize + usize::from(reg)
    }

    #[inline(always)]
    pub fn jump_if(&mut self, taken: bool, code: &'p [Op], to: Address) {
        if taken {
            self.ip = Cursor::new(code, to);
        }
    }
}

impl<'p> Vm<'p> {
    /// Calls the value in register `base`.
    #[inline(always)]
    pub(super) fn call(&mut self, stack: &mut Stack, frame: &mut Frame<'p>, base: Reg, args: u8) -> Result {
        let callee = &mut Registers::new(stack, frame.base)[base];
        if let Some(closure) = callee.as_closure() {
            return self.enter(frame, closure, base, args);
        }
        // Keeps the test above out of the jump table below.
        cold_path();
        match callee.view() {
            View::Class(class) => {
                *callee = Value::Instance(self.heap.new_instance(class));
                self.collect_if_full(stack, frame);
                match self.heap.classes[class].method(INIT) {
                    Some(init) => self.enter(frame, init, base, args),
                    None if args == 0 => Ok(()),
                    None => Err(wrong_arity(0, args)),
                }
            }
            View::Bound(bound) => {
                let bound = self.heap.bounds[bound];
                *callee = Value::Instance(bound.this);
                self.enter(frame, bound.method, base, args)
            }
            View::Clock => {
                *callee = Value::Number(self.started.elapsed().as_secs_f64());
                Ok(())
            }
            _ => Err(error("Can only call functions and classes.")),
        }
    }

    /// Suspends `frame` and replaces it with one for `closure`.
    #[inline(always)]
    pub(super) fn enter(&mut self, frame: &mut Frame<'p>, closure: ClosureId, base: Reg, args: u8) -> Result {
        let Closure { ref entry, arity, .. } = self.heap.closures[closure];
        if args != arity {
            return Err(wrong_arity(arity, args));
        }
        *require(self.callers.get_mut(self.depth), "Stack overflow.")? = frame.clone();
        let base = frame.base + u32::from(base);
        if base > MAX_BASE {
            return Err(error("Stack overflow."));
        }
        *frame = Frame { ip: entry.clone(), base, closure };
        self.depth += 1;
        Ok(())
    }

    /// Resumes the caller of `frame`. Returns false if there is none.
    #[inline(always)]
    pub(super) fn leave(&mut self, frame: &mut Frame<'p>) -> bool {
        let Some(caller) = self.callers.get(self.depth.wrapping_sub(1)) else { return false };
        *frame = caller.clone();
        self.depth -= 1;
        true
    }
}
