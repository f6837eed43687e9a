//! Lox: a `Copy` value whose objects are handles into arenas.

use std::marker::PhantomData;
use std::num::NonZeroU32;

use nanbox_core::{NanBox, Payload};

use crate::model::{Seed, Subject, packed};

/// An index into the arena of `T`.
#[derive(Payload, Clone, Copy, Debug, PartialEq)]
pub struct Id<T>(u32, PhantomData<T>);

/// An index with the generation that detects a stale handle.
#[derive(Payload, Clone, Copy, Debug, PartialEq)]
pub struct Slot {
    index: NonZeroU32,
    generation: u16,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Class {}

#[derive(NanBox, Clone, Copy, Debug, PartialEq)]
#[nanbox(copy, niche)]
pub enum Lox {
    Nil,
    Bool(bool),
    Number(f64),
    #[nanbox(bits = 24)]
    String(usize),
    Class(Id<Class>),
    Instance(Slot),
    Bound {
        receiver: u32,
        method: u16,
    },
}

packed!(PackedLox, Lox, LoxKind);

impl Subject for Lox {
    type Packed = PackedLox;
    type Context = ();

    fn make((): (), seed: Seed) -> Self {
        let (index, small) = (seed.int() as u32, (seed.bits >> 48) as u16);
        match seed.variant % 7 {
            0 => Self::Nil,
            1 => Self::Bool(seed.bool()),
            2 => Self::Number(seed.float()),
            3 => Self::String(seed.int() as usize),
            4 => Self::Class(Id(index, PhantomData)),
            5 => Self::Instance(Slot { index: NonZeroU32::MIN.saturating_add(index), generation: small }),
            _ => Self::Bound { receiver: index, method: small },
        }
    }

    fn mutate(&mut self, (): (), seed: Seed) {
        match self {
            Self::Number(number) => *number = -*number,
            Self::Instance(slot) => slot.generation = slot.generation.wrapping_add(1),
            Self::Bound { method, .. } => *method = seed.int() as u16,
            _ => {}
        }
    }

    fn access(packed: &mut PackedLox, (): (), seed: Seed) {
        if let Some(number) = packed.as_number() {
            *packed = PackedLox::Number(-number);
        } else if let Ok(slot) = packed.into_instance() {
            *packed = PackedLox::Instance(Slot { generation: slot.generation.wrapping_add(1), ..slot });
        } else if let Some((receiver, _)) = packed.as_bound() {
            *packed = PackedLox::Bound(receiver, seed.int() as u16);
        }
    }

    super::float_variant!(Number);

    fn fits(&self) -> bool {
        !matches!(self, Self::String(0x100_0000..))
    }
}
