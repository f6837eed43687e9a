//! The register of a Lua 5.4: `Copy`, with wide integers and nested handles in a tracing collector.

use gc_arena::{Arena, Collect, Gc, Mutation, Rootable};
use nanbox_core::{NanBox, Payload};

use crate::model::{Action, Machine, Op, Seed, Subject, packed};

#[derive(Payload, Collect, Clone, Copy, Debug, PartialEq)]
#[collect(no_drop)]
#[nanbox(gc_arena = "0.7")]
pub enum Function<'gc> {
    Closure(Gc<'gc, Vec<PackedRegister<'gc>>>),
    Callback(Gc<'gc, u32>),
    #[nanbox(bits = 16, spill)]
    Builtin(i64),
}

#[derive(NanBox, Collect, Clone, Copy, Debug, PartialEq)]
#[collect(no_drop)]
#[nanbox(copy, niche, derived(Clone, PartialEq), gc_arena = "0.7", wide = Gc<'gc, i64>)]
pub enum Register<'gc> {
    Nil,
    #[nanbox(bits = 48, spill)]
    Integer(i64),
    Number(f64),
    Function(Function<'gc>),
    String(Option<Gc<'gc, String>>),
}

packed!(PackedRegister<'gc>, Register<'gc>, RegisterKind, 'gc);

/// Runs a program, with a full collection after each drop and a partial one after other steps.
pub fn run(ops: &[Op]) {
    let mut arena = Arena::<Rootable![Machine<Register<'_>>]>::new(|_| Machine::default());
    for &op in ops {
        arena.mutate_root(|context, machine| machine.step(context, op));
        if op.action == Action::Drop {
            arena.finish_cycle();
        } else {
            arena.collect_debt();
        }
    }
}

impl<'gc> Subject for Register<'gc> {
    type Packed = PackedRegister<'gc>;
    type Context = &'gc Mutation<'gc>;

    fn make(context: Self::Context, seed: Seed) -> Self {
        let part = |seed| Self::make(context, seed).pack_in(context);
        match seed.variant % 7 {
            0 => Self::Nil,
            1 => Self::Integer(seed.int()),
            2 => Self::Number(seed.float()),
            3 => Self::Function(Function::Closure(Gc::new(context, seed.parts().map(part).collect()))),
            4 => Self::Function(Function::Callback(Gc::new(context, seed.bits as u32))),
            5 => Self::Function(Function::Builtin(seed.int())),
            _ => Self::String(seed.bool().then(|| Gc::new(context, seed.text()))),
        }
    }

    /// An integer becomes narrow or stays as it is, since `with_mut` cannot make a wide one.
    fn mutate(&mut self, _: Self::Context, seed: Seed) {
        match self {
            Self::Integer(integer) if seed.bool() => *integer >>= 16,
            _ => {}
        }
    }

    fn access(packed: &mut Self::Packed, _: Self::Context, seed: Seed) {
        if let Some(integer) = packed.as_integer().filter(|_| seed.bool()) {
            *packed = PackedRegister::Integer(integer >> 16);
        }
    }

    super::float_variant!(Number);

    fn is_wide(&self) -> bool {
        match self {
            Self::Integer(integer) => !(-1 << 47..1 << 47).contains(integer),
            Self::Function(Function::Builtin(index)) => i16::try_from(*index).is_err(),
            _ => false,
        }
    }

    fn pack_in(self, context: Self::Context) -> Self::Packed {
        PackedRegister::pack_in(self, |wide| Gc::new(context, wide))
    }
}
