//! The virtual machine's state.

mod call;
mod dispatch;
mod error;
mod print;
mod property;
mod stack;
mod upvalue;

use std::io::Write;
use std::time::Instant;

use crate::bytecode::{CLOCK, Program};
use crate::heap::{Closure, Heap, Strings};
use crate::value::{ClosureId, UpvalueId, Value};
use call::{Frame, MAX_FRAMES};
pub use error::Error;
use stack::Stack;

pub fn run(program: &Program, strings: Strings, out: &mut dyn Write) -> Result<(), Error> {
    let mut globals = vec![Value::Undefined; program.names.len()];
    globals[CLOCK as usize] = Value::Clock;
    let mut heap = Heap::new(strings);
    let closure = heap.new_closure(Closure::new(&program.script, &program.code, Box::default()));
    let frame = Frame { ip: heap.closures[closure].entry.clone(), base: 0, closure };
    let widest = program.functions.iter().fold(program.script.frame_size, |size, f| size.max(f.frame_size));
    Vm {
        program,
        heap,
        globals,
        callers: std::array::from_fn(|_| frame.clone()),
        depth: 0,
        reach: MAX_FRAMES * widest,
        open_upvalues: Vec::new(),
        out,
        started: Instant::now(),
    }
    .run(&mut stack::new(), closure)
}

/// The stack and the running frame are not here: as locals of the loop, they stay in machine registers.
struct Vm<'a> {
    program: &'a Program,
    heap: Heap<'a>,
    /// Indexed by name.
    globals: Vec<Value>,
    /// The first `depth` of these wait for a call to return.
    callers: [Frame<'a>; MAX_FRAMES - 1],
    depth: usize,
    /// How much of the stack this program could ever use.
    reach: usize,
    /// The upvalues that point into the stack, ordered by their stack index.
    open_upvalues: Vec<(usize, UpvalueId)>,
    out: &'a mut dyn Write,
    started: Instant,
}

impl Vm<'_> {
    /// Call this after an allocation, once the new object is in a register.
    #[inline(always)]
    fn collect_if_full(&mut self, stack: &mut Stack, frame: &Frame) {
        if self.heap.is_full() {
            self.collect(stack, frame.slot(0), frame.closure);
        }
    }

    #[cold]
    fn collect(&mut self, stack: &mut Stack, base: usize, running: ClosureId) {
        let top = base + self.heap.closures[running].function.frame_size;
        // A later frame must not find handles to the objects that are about to be freed.
        stack.iter_mut().take(self.reach).skip(top).for_each(|slot| *slot = Value::Nil);

        let mut roots = [&stack[..top], &self.globals].concat();
        roots.push(Value::Closure(running));
        roots.extend(self.callers[..self.depth].iter().map(|frame| Value::Closure(frame.closure)));
        roots.extend(self.program.literals.iter().copied().map(Value::Str));
        self.heap.collect(roots, self.open_upvalues.iter().map(|&(_, upvalue)| upvalue));
    }
}

/// Tells the optimiser that the branch which calls this is rarely taken.
#[cold]
#[inline]
fn cold_path() {}
