//! What a handle stands for.

use crate::bytecode::{Function, Name, Op};
use crate::cursor::Cursor;
use crate::value::{ClassId, ClosureId, InstanceId, UpvalueId, Value};

pub struct Closure<'p> {
    pub function: &'p Function,
    pub upvalues: Box<[UpvalueId]>,
    /// A call needs only these two.
    pub entry: Cursor<'p>,
    pub arity: u8,
}

impl<'p> Closure<'p> {
    pub fn new(function: &'p Function, code: &'p [Op], upvalues: Box<[UpvalueId]>) -> Self {
        Self { function, upvalues, entry: Cursor::new(code, function.entry), arity: function.arity }
    }
}

#[derive(Clone, Copy)]
pub enum Upvalue {
    /// The variable is still on the stack, at this index.
    Open(usize),
    Closed(Value),
}

pub struct Class {
    pub name: Name,
    /// Indexed by name, so that finding a property takes no hashing.
    pub members: Vec<Member>,
    /// How many different fields the instances have been given.
    pub field_count: u32,
}

/// What one name means to the instances of a class.
#[derive(Clone, Copy)]
pub struct Member {
    /// An index into [`Instance::fields`].
    pub field: u32,
    pub method: Option<ClosureId>,
}

impl Member {
    /// Out of bounds in every instance.
    pub const NO_FIELD: u32 = u32::MAX;
    pub const NONE: Self = Self { field: Self::NO_FIELD, method: None };
}

impl Class {
    #[inline]
    pub fn field(&self, name: Name) -> Option<usize> {
        self.members.get(name as usize).map(|member| member.field as usize)
    }

    #[inline]
    pub fn method(&self, name: Name) -> Option<ClosureId> {
        self.members.get(name as usize)?.method
    }
}

pub struct Instance {
    pub class: ClassId,
    /// A field that this instance lacks is `Undefined` or past the end.
    pub fields: Vec<Value>,
}

#[derive(Clone, Copy)]
pub struct Bound {
    pub this: InstanceId,
    pub method: ClosureId,
}
