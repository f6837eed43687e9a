//! A position in the running program.

use std::slice;

use crate::bytecode::{Address, Op};

/// The instructions that have yet to run, up to the end of the program.
///
/// Stepping adds to a pointer, so finding the next instruction waits for no load.
#[derive(Clone)]
pub struct Cursor<'p>(slice::Iter<'p, Op>);

impl<'p> Cursor<'p> {
    #[inline(always)]
    pub fn new(code: &'p [Op], address: Address) -> Self {
        Self(code[address as usize..].iter())
    }

    #[inline(always)]
    pub fn step(&mut self) -> &'p Op {
        self.0.next().expect("every function ends in a return")
    }

    /// The address of the instruction that [`Self::step`] gave last.
    pub fn previous(&self, code: &[Op]) -> usize {
        code.len() - self.0.len() - 1
    }
}
