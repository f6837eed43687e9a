//! The value stack, sized so that the optimizer can see that every register is in bounds.

use std::ops::{Index, IndexMut};

use crate::bytecode::Reg;
use crate::value::Value;

/// The highest stack index at which a frame may start.
pub const MAX_BASE: u32 = 0xFFFF;

const WINDOW: usize = 1 << Reg::BITS;
const SLOTS: usize = MAX_BASE as usize + WINDOW;

pub type Stack = [Value; SLOTS];

pub fn new() -> Box<Stack> {
    vec![Value::Nil; SLOTS].try_into().expect("the lengths agree")
}

/// The stack as one frame sees it.
pub struct Registers<'s>(&'s mut [Value; WINDOW]);

impl<'s> Registers<'s> {
    #[inline(always)]
    pub fn new(stack: &'s mut Stack, base: u32) -> Self {
        Self(
            stack[(base & MAX_BASE) as usize..]
                .first_chunk_mut()
                .expect("there is a window above every base"),
        )
    }
}

impl Index<Reg> for Registers<'_> {
    type Output = Value;

    #[inline(always)]
    fn index(&self, reg: Reg) -> &Value {
        &self.0[usize::from(reg)]
    }
}

impl IndexMut<Reg> for Registers<'_> {
    #[inline(always)]
    fn index_mut(&mut self, reg: Reg) -> &mut Value {
        &mut self.0[usize::from(reg)]
    }
}
