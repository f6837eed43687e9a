//! Lua: full 64-bit integers, and objects that a tracing collector owns.

use gc_arena::lock::RefLock;
use gc_arena::{Arena, Collect, Gc, Mutation, Rootable};
use nanbox_core::{InlineStr, NanBox, Payload};

use crate::model::{Action, Machine, Op, Seed, Subject, packed};

#[derive(Payload, Collect, Clone, Copy, Debug, PartialEq)]
#[collect(no_drop)]
pub struct Table<'gc>(Gc<'gc, RefLock<Vec<PackedLua<'gc>>>>);

#[derive(Collect, Clone, Copy, Debug, PartialEq)]
#[collect(no_drop)]
pub enum Function<'gc> {
    Closure(Gc<'gc, u32>),
    Builtin(u8),
}

#[derive(NanBox, Collect, Clone, Debug, PartialEq)]
#[collect(no_drop)]
pub enum Lua<'gc> {
    Nil,
    Boolean(bool),
    #[nanbox(bits = 48, spill)]
    Integer(i64),
    Number(f64),
    ShortString(InlineStr),
    String(Gc<'gc, String>),
    Table(Table<'gc>),
    #[nanbox(spill)]
    Function(Function<'gc>),
    Upvalue(Option<Gc<'gc, PackedLua<'gc>>>),
}

packed!(PackedLua<'gc>, Lua<'gc>, LuaKind, 'gc);

/// Runs a program, with a full collection after each drop and a partial one after other steps.
pub fn run(ops: &[Op]) {
    let mut arena = Arena::<Rootable![Machine<Lua<'_>>]>::new(|_| Machine::default());
    for &op in ops {
        arena.mutate_root(|context, machine| machine.step(context, op));
        if op.action == Action::Drop {
            arena.finish_cycle();
        } else {
            arena.collect_debt();
        }
    }
}

impl<'gc> Table<'gc> {
    /// Tables are never stored in a table that exists, so there is no cycle for `Debug` to follow.
    fn push(self, context: &Mutation<'gc>, seed: Seed) {
        self.0.borrow_mut(context).push(PackedLua::String(Gc::new(context, seed.text())));
    }
}

impl<'gc> Subject for Lua<'gc> {
    type Packed = PackedLua<'gc>;
    type Context = &'gc Mutation<'gc>;

    fn make(context: Self::Context, seed: Seed) -> Self {
        let part = |seed| Self::make(context, seed).into();
        match seed.variant % 9 {
            0 => Self::Nil,
            1 => Self::Boolean(seed.bool()),
            2 => Self::Integer(seed.int()),
            3 => Self::Number(seed.float()),
            4 => Self::ShortString(seed.inline_str()),
            5 => Self::String(Gc::new(context, seed.text())),
            6 => Self::Table(Table(Gc::new(context, RefLock::new(seed.parts().map(part).collect())))),
            7 if seed.bool() => Self::Function(Function::Builtin(seed.style)),
            7 => Self::Function(Function::Closure(Gc::new(context, seed.bits as u32))),
            _ => Self::Upvalue(seed.bool().then(|| Gc::new(context, part(seed.part(0))))),
        }
    }

    fn mutate(&mut self, context: Self::Context, seed: Seed) {
        match self {
            Self::Integer(integer) => *integer = integer.wrapping_add(seed.int()),
            Self::Table(table) => table.push(context, seed),
            Self::Function(function) => *function = Function::Closure(Gc::new(context, seed.bits as u32)),
            _ => {}
        }
    }

    fn access(packed: &mut Self::Packed, context: Self::Context, seed: Seed) {
        if let Some(integer) = packed.as_integer() {
            *packed = PackedLua::Integer(integer.wrapping_add(seed.int()));
        } else if let Some(table) = packed.as_table() {
            table.push(context, seed);
        } else if let Some(function) = packed.as_function_mut() {
            *function = Function::Closure(Gc::new(context, seed.bits as u32));
        }
    }

    super::float_variant!(Number);
}
