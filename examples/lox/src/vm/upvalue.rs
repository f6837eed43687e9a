//! Closures and the variables that they capture.

use super::Vm;
use super::call::Frame;
use crate::bytecode::Capture;
use crate::heap::{Closure, Upvalue};
use crate::value::{ClosureId, UpvalueId, Value};

impl Vm<'_> {
    /// Makes a closure in the frame that runs `enclosing` at `base`.
    #[inline(never)]
    pub(super) fn new_closure(&mut self, function: u32, enclosing: ClosureId, base: usize) -> ClosureId {
        let function = &self.program.functions[function as usize];
        let upvalues = function.captures.iter().map(|&capture| match capture {
            Capture::Local(reg) => self.capture(base + usize::from(reg)),
            Capture::Upvalue(index) => self.upvalue(enclosing, index),
        });
        let closure = Closure { function, upvalues: upvalues.collect() };
        self.heap.new_closure(closure)
    }

    #[inline(always)]
    pub(super) fn get_upvalue(&self, frame: &Frame, index: u8) -> Value {
        match self.heap.upvalues[self.upvalue(frame.closure, index)] {
            Upvalue::Open(slot) => self.stack[slot].get(),
            Upvalue::Closed(value) => value,
        }
    }

    #[inline(always)]
    pub(super) fn set_upvalue(&mut self, frame: &Frame, index: u8, value: Value) {
        let upvalue = self.upvalue(frame.closure, index);
        match &mut self.heap.upvalues[upvalue] {
            Upvalue::Open(slot) => self.stack[*slot].set(value),
            Upvalue::Closed(closed) => *closed = value,
        }
    }

    /// Moves the captured variables at stack index `from` and above to the heap.
    #[inline(always)]
    pub(super) fn close_upvalues(&mut self, from: usize) {
        while let Some((slot, upvalue)) = self.open_upvalues.pop_if(|&mut (slot, _)| slot >= from) {
            self.heap.upvalues[upvalue] = Upvalue::Closed(self.stack[slot].get());
        }
    }

    #[inline(always)]
    fn upvalue(&self, closure: ClosureId, index: u8) -> UpvalueId {
        self.heap.closures[closure].upvalues[usize::from(index)]
    }

    /// Closures that capture the same variable share one upvalue.
    fn capture(&mut self, slot: usize) -> UpvalueId {
        match self.open_upvalues.binary_search_by_key(&slot, |&(slot, _)| slot) {
            Ok(position) => self.open_upvalues[position].1,
            Err(position) => {
                let upvalue = self.heap.new_upvalue(slot);
                self.open_upvalues.insert(position, (slot, upvalue));
                upvalue
            }
        }
    }
}
