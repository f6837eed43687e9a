//! The virtual machine's state.

mod call;
mod dispatch;
mod error;
mod print;
mod property;
mod upvalue;

use std::cell::Cell;
use std::io::Write;
use std::time::Instant;

use crate::bytecode::{CLOCK, Program};
use crate::heap::{Closure, Heap, Strings};
use crate::value::{ClosureId, UpvalueId, Value};
use call::{Frame, MAX_FRAMES, WINDOW};
pub use error::Error;

pub fn run(program: &Program, strings: Strings, out: &mut dyn Write) -> Result<(), Error> {
    let widest = program.functions.iter().fold(program.script.frame_size, |size, f| size.max(f.frame_size));
    let mut stack = vec![Value::Nil; MAX_FRAMES * widest + WINDOW];
    let stack = Cell::from_mut(&mut stack[..]).as_slice_of_cells();
    let mut globals = vec![Value::Undefined; program.names.len()];
    globals[CLOCK as usize] = Value::Clock;
    let mut heap = Heap::new(strings);
    let script = heap.new_closure(Closure { function: &program.script, upvalues: Box::default() });
    let frame = Frame::new(&program.code, stack, 0, script, &program.script);
    Vm {
        program,
        heap,
        stack,
        globals,
        callers: std::array::from_fn(|_| frame.clone()),
        depth: 0,
        open_upvalues: Vec::new(),
        out,
        started: Instant::now(),
    }
    .run(frame)
}

struct Vm<'a> {
    program: &'a Program,
    heap: Heap<'a>,
    /// Cells, because frames overlap and upvalues reach into them.
    stack: &'a [Cell<Value>],
    /// Indexed by name.
    globals: Vec<Value>,
    /// The first `depth` of these wait for a call to return. The running frame is a local of the loop.
    callers: [Frame<'a>; MAX_FRAMES - 1],
    depth: usize,
    /// The upvalues that point into the stack, ordered by their stack index.
    open_upvalues: Vec<(usize, UpvalueId)>,
    out: &'a mut dyn Write,
    started: Instant,
}

impl Vm<'_> {
    /// Call this after an allocation, once the new object is in a register.
    #[inline(always)]
    fn collect_if_full(&mut self, frame: &Frame) {
        if self.heap.is_full() {
            self.collect(frame.base, frame.closure);
        }
    }

    #[cold]
    fn collect(&mut self, base: usize, running: ClosureId) {
        let top = base + self.heap.closures[running].function.frame_size;
        let (live, dead) = self.stack[..self.stack.len() - WINDOW].split_at(top);
        // A later frame must not find handles to the objects that are about to be freed.
        dead.iter().for_each(|slot| slot.set(Value::Nil));

        let mut roots = vec![Value::Closure(running)];
        roots.extend(self.callers[..self.depth].iter().map(|frame| Value::Closure(frame.closure)));
        roots.extend(live.iter().map(Cell::get));
        roots.extend(&self.globals);
        roots.extend(self.program.literals.iter().copied().map(Value::Str));
        self.heap.collect(roots, self.open_upvalues.iter().map(|&(_, upvalue)| upvalue));
    }
}
