//! Closures and the variables that they capture.

use super::Vm;
use super::call::Frame;
use super::stack::Stack;
use crate::bytecode::{Capture, Reg};
use crate::heap::{Closure, Upvalue};
use crate::value::{ClosureId, UpvalueId, Value};

impl Vm<'_> {
    /// Makes a closure in the frame that runs `enclosing` at stack index `base`.
    #[inline(never)]
    pub(super) fn new_closure(&mut self, function: u32, enclosing: ClosureId, base: usize) -> ClosureId {
        let function = &self.program.functions[function as usize];
        let upvalues = function.captures.iter().map(|&capture| match capture {
            Capture::Local(reg) => self.capture(base + usize::from(reg)),
            Capture::Upvalue(index) => self.heap.closures[enclosing].upvalues[usize::from(index)],
        });
        let upvalues = upvalues.collect();
        self.heap.new_closure(Closure::new(function, &self.program.code, upvalues))
    }

    /// The variable that the running closure captured as number `index`.
    #[inline(always)]
    pub(super) fn upvalue<'v>(&'v mut self, stack: &'v mut Stack, frame: &Frame, index: u8) -> &'v mut Value {
        let upvalue = self.heap.closures[frame.closure].upvalues[usize::from(index)];
        match &mut self.heap.upvalues[upvalue] {
            Upvalue::Open(slot) => &mut stack[*slot],
            Upvalue::Closed(value) => value,
        }
    }

    /// Moves the captured variables in register `from` and above to the heap.
    #[inline(always)]
    pub(super) fn close_upvalues(&mut self, stack: &Stack, frame: &Frame, from: Reg) {
        while let Some(&(slot, upvalue)) = self.open_upvalues.last() {
            if slot < frame.slot(from) {
                break;
            }
            self.open_upvalues.pop();
            self.heap.upvalues[upvalue] = Upvalue::Closed(stack[slot]);
        }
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
