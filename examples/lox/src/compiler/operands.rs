//! Register allocation: the compiler runs a stack machine, and each stack slot is a register.
//!
//! Pushing a local or a constant emits nothing. The instruction that pops it reads it where it is, so
//! `a = b + 1` is one instruction.

use super::Compiler;
use crate::bytecode::{Address, Op, Reg};
use crate::value::Value;

/// Where the value of a stack slot is.
#[derive(Clone, Copy)]
pub enum Operand {
    /// In the slot's own register.
    Placed,
    /// In the slot's own register, as the outcome of the conditional jump at this address.
    Comparison(Address),
    Local(Reg),
    Constant(Value),
}

impl Compiler<'_> {
    pub fn emit(&mut self, op: Op) -> Address {
        self.code.push(op, self.parser.previous.line)
    }

    pub fn push(&mut self, operand: Operand) -> Reg {
        let scope = self.scope();
        scope.settled = scope.settled.min(scope.stack.len());
        scope.stack.push(operand);
        scope.function.frame_size = scope.function.frame_size.max(scope.stack.len());
        if scope.stack.len() > Reg::MAX.into() {
            self.parser.abandon("Too many temporary values in function.");
        }
        self.top()
    }

    /// Pushes the result of an instruction, given its destination.
    pub fn push_op(&mut self, op: impl FnOnce(Reg) -> Op) {
        let dst = self.push(Operand::Placed);
        self.emit(op(dst));
    }

    /// Pushes the outcome of a conditional jump, given its target: false if it is taken.
    pub fn push_comparison(&mut self, op: impl FnOnce(Address) -> Op) {
        let jump = self.emit(op(self.code.end() + 3));
        let dst = self.push(Operand::Comparison(jump));
        self.emit(Op::Load { dst, k: Value::Bool(true) });
        self.emit(Op::Jump { to: jump + 4 });
        self.emit(Op::Load { dst, k: Value::Bool(false) });
    }

    /// Pops a value and returns a register that holds it until the next push.
    pub fn pop(&mut self) -> Reg {
        let reg = self.read_top();
        self.scope().stack.pop();
        reg
    }

    pub fn pop_constant(&mut self) -> Option<Value> {
        let Operand::Constant(value) = self.peek() else { return None };
        self.scope().stack.pop();
        Some(value)
    }

    /// Pops a value that nothing will read.
    pub fn discard(&mut self) {
        if let Some(Op::Move { .. }) = self.producer() {
            self.code.truncate(self.code.end() - 1);
        }
        self.scope().stack.pop();
    }

    /// Pops a condition and emits a jump, yet to be landed, for when it is falsey.
    pub fn pop_and_jump_if_false(&mut self) -> Address {
        match self.peek() {
            // No boolean is needed: keep only the comparison's own jump.
            Operand::Comparison(jump) => {
                self.code.truncate(jump + 1);
                self.scope().stack.pop();
                jump
            }
            _ => {
                let src = self.pop();
                self.emit(Op::JumpTruthy { src, when: false, to: self.code.end() })
            }
        }
    }

    /// Emits an instruction that reads the top value, which stays on the stack.
    pub fn store(&mut self, op: impl FnOnce(Reg) -> Op) {
        let src = self.read_top();
        self.emit(op(src));
    }

    /// Copies the top value to a local variable.
    pub fn store_local(&mut self, local: Reg) {
        let value = self.peek();
        self.scope().stack.pop();
        self.read_locals();
        self.push(value);
        if let Some(dst) = self.producer().and_then(Op::dst_mut) {
            *dst = local;
        } else {
            self.copy_top_to(local);
        }
        self.scope().stack.pop();
        self.push(Operand::Local(local));
    }

    /// Makes sure that the top value is in its own register.
    pub fn place(&mut self) -> Reg {
        let top = self.top();
        self.copy_top_to(top);
        self.scope().stack.pop();
        self.push(Operand::Placed)
    }

    /// Reads the locals that wait on the stack, before a call or an assignment can change them.
    pub fn read_locals(&mut self) {
        let end = self.scope().stack.len();
        for slot in std::mem::replace(&mut self.scope().settled, end)..end {
            if let Operand::Local(src) = self.scope().stack[slot] {
                self.scope().stack[slot] = Operand::Placed;
                self.emit(Op::Move { dst: slot as Reg, src });
            }
        }
    }

    pub fn peek(&mut self) -> Operand {
        *self.scope().stack.last().expect("slot 0 is never popped")
    }

    pub fn top(&mut self) -> Reg {
        (self.scope().stack.len() - 1) as Reg
    }

    fn read_top(&mut self) -> Reg {
        match self.peek() {
            Operand::Local(reg) => reg,
            _ => self.place(),
        }
    }

    fn copy_top_to(&mut self, dst: Reg) {
        let op = match self.peek() {
            Operand::Constant(k) => Op::Load { dst, k },
            Operand::Local(src) => Op::Move { dst, src },
            _ if dst == self.top() => return,
            _ => Op::Move { dst, src: self.top() },
        };
        self.emit(op);
    }

    /// The last instruction, if it alone computes the top value.
    fn producer(&mut self) -> Option<&mut Op> {
        let top = self.top();
        if !matches!(self.peek(), Operand::Placed) || self.code.at_label() {
            return None;
        }
        let op = self.code.ops.last_mut()?;
        (*op.dst_mut()? == top).then_some(op)
    }
}
