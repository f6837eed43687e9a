//! The compiled program: register instructions, and the functions that they belong to.

use crate::value::{StrId, Value};

/// A slot in the running function's frame. Slot 0 holds the callee or `this`; then come the parameters,
/// the locals and the temporaries.
pub type Reg = u16;

/// An index into [`Program::code`].
pub type Address = u32;

/// The name of a global, a property or a class: an index into [`Program::names`].
pub type Name = u32;

/// The names that the VM itself uses. They come first in every program.
pub const KNOWN_NAMES: [&str; 2] = ["init", "clock"];
pub const INIT: Name = 0;
pub const CLOCK: Name = 1;

/// One instruction. A name that ends in `K` takes a constant as its right operand.
/// A conditional jump is taken if its test comes out as `when`.
/// A call finds the callee or receiver in `base` and the arguments after it, and leaves the result in `base`.
#[derive(Clone, Copy)]
pub enum Op {
    Load { dst: Reg, k: Value },
    Move { dst: Reg, src: Reg },
    DefineGlobal { name: Name, src: Reg },
    GetGlobal { dst: Reg, name: Name },
    SetGlobal { name: Name, src: Reg },
    GetUpvalue { dst: Reg, index: u8 },
    SetUpvalue { index: u8, src: Reg },
    CloseUpvalues { from: Reg },
    GetProperty { dst: Reg, object: Reg, name: Name },
    SetProperty { object: Reg, name: Name, src: Reg },
    GetSuper { dst: Reg, this: Reg, class: Reg, name: Name },
    Add { dst: Reg, a: Reg, b: Reg },
    AddK { dst: Reg, a: Reg, k: Value },
    Sub { dst: Reg, a: Reg, b: Reg },
    SubK { dst: Reg, a: Reg, k: Value },
    Mul { dst: Reg, a: Reg, b: Reg },
    MulK { dst: Reg, a: Reg, k: Value },
    Div { dst: Reg, a: Reg, b: Reg },
    DivK { dst: Reg, a: Reg, k: Value },
    Negate { dst: Reg, src: Reg },
    Not { dst: Reg, src: Reg },
    Print { src: Reg },
    Jump { to: Address },
    JumpTruthy { src: Reg, when: bool, to: Address },
    JumpEqual { a: Reg, b: Reg, when: bool, to: Address },
    JumpEqualK { a: Reg, k: Value, when: bool, to: Address },
    JumpLess { a: Reg, b: Reg, when: bool, to: Address },
    JumpLessK { a: Reg, k: Value, when: bool, to: Address },
    JumpGreaterK { a: Reg, k: Value, when: bool, to: Address },
    Call { base: Reg, args: u8 },
    Invoke { base: Reg, args: u8, name: Name },
    InvokeSuper { base: Reg, args: u8, class: Reg, name: Name },
    Return { src: Reg },
    CloseAndReturn { src: Reg },
    Closure { dst: Reg, function: u32 },
    Class { dst: Reg, name: Name },
    Inherit { class: Reg, superclass: Reg },
    Method { class: Reg, name: Name, src: Reg },
}

impl Op {
    /// The register that takes the result, for the common instructions that could write it anywhere.
    pub fn dst_mut(&mut self) -> Option<&mut Reg> {
        use Op::*;
        match self {
            Move { dst, .. } | GetGlobal { dst, .. } | GetUpvalue { dst, .. } => Some(dst),
            GetProperty { dst, .. } | Negate { dst, .. } | Not { dst, .. } => Some(dst),
            Add { dst, .. } | Sub { dst, .. } | Mul { dst, .. } | Div { dst, .. } => Some(dst),
            AddK { dst, .. } | SubK { dst, .. } | MulK { dst, .. } | DivK { dst, .. } => Some(dst),
            _ => None,
        }
    }

    /// The target of a jump, and `when` if it is conditional.
    pub fn jump_mut(&mut self) -> Option<(&mut Address, Option<&mut bool>)> {
        match self {
            Op::Jump { to } => Some((to, None)),
            Op::JumpTruthy { to, when, .. }
            | Op::JumpEqual { to, when, .. }
            | Op::JumpEqualK { to, when, .. }
            | Op::JumpLess { to, when, .. }
            | Op::JumpLessK { to, when, .. }
            | Op::JumpGreaterK { to, when, .. } => Some((to, Some(when))),
            _ => None,
        }
    }
}

/// Where a new closure finds an upvalue in the function that creates it.
#[derive(Clone, Copy, PartialEq)]
pub enum Capture {
    Local(Reg),
    Upvalue(u8),
}

#[derive(Default)]
pub struct Function {
    /// `None` for the top-level script.
    pub name: Option<Name>,
    pub arity: u8,
    pub entry: Address,
    /// How many registers the function uses.
    pub frame_size: usize,
    pub captures: Vec<Capture>,
}

pub struct Program {
    /// The code of all functions.
    pub code: Vec<Op>,
    /// The source line of each instruction.
    pub lines: Vec<u32>,
    pub script: Function,
    pub functions: Vec<Function>,
    pub names: Vec<String>,
    /// The strings that `code` mentions, which the collector must keep.
    pub literals: Vec<StrId>,
}
