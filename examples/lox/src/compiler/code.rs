//! The instructions emitted so far: appending, patching and moving them.

use crate::bytecode::{Address, Op};

#[derive(Default)]
pub struct Code {
    pub ops: Vec<Op>,
    pub lines: Vec<u32>,
    /// The highest address that a jump lands on.
    last_label: Address,
}

/// The code of an expression, taken out to be emitted later.
pub struct Fragment {
    origin: Address,
    ops: Vec<Op>,
    lines: Vec<u32>,
}

impl Code {
    pub fn end(&self) -> Address {
        self.ops.len() as Address
    }

    pub fn push(&mut self, op: Op, line: u32) -> Address {
        self.ops.push(op);
        self.lines.push(line);
        self.end() - 1
    }

    pub fn truncate(&mut self, end: Address) {
        self.ops.truncate(end as usize);
        self.lines.truncate(end as usize);
    }

    /// The address of the next instruction, for use as a jump target.
    pub fn label(&mut self) -> Address {
        self.last_label = self.end();
        self.last_label
    }

    /// Whether a jump lands on the next instruction.
    pub fn at_label(&self) -> bool {
        self.last_label == self.end()
    }

    /// Makes the jump at `jump` land on the next instruction.
    pub fn land(&mut self, jump: Address) {
        let here = self.label();
        if let Some((to, _)) = self.ops[jump as usize].jump_mut() {
            *to = here;
        }
    }

    pub fn copy_from(&self, origin: Address) -> Fragment {
        let start = origin as usize;
        Fragment { origin, ops: self.ops[start..].to_vec(), lines: self.lines[start..].to_vec() }
    }

    pub fn paste(&mut self, mut fragment: Fragment) {
        for (to, _) in fragment.ops.iter_mut().filter_map(Op::jump_mut) {
            *to += self.end() - fragment.origin;
        }
        self.ops.extend(fragment.ops);
        self.lines.extend(fragment.lines);
        self.label();
    }

    /// Makes the last instruction, a conditional jump, go to `target` in the opposite case.
    pub fn invert_last_jump(&mut self, target: Address) {
        if let Some((to, Some(when))) = self.ops.last_mut().and_then(Op::jump_mut) {
            (*to, *when) = (target, !*when);
        }
    }
}
