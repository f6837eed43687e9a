//! One variant for each way of storing a payload, in every encoding.

use std::cell::Cell;
use std::mem;
use std::rc::Rc;
use std::sync::Arc;

use nanbox_core::{InlineBytes, InlineStr, Payload};

use crate::model::{Seed, Subject, packed};
use crate::subjects::float_variant;

#[derive(Payload, Clone, Debug, PartialEq)]
pub struct Owned(Box<u64>);

crate::each_encoding!(
    both_halves
    #[derive(Clone, Debug, PartialEq)]
    pub enum Mixed {
        Float(f64),
        Nil,
        Bool(bool),
        #[nanbox(bits = 40, spill)]
        Int(i64),
        #[nanbox(bits = 20)]
        Narrow(i32),
        Fields(i8, char, u16),
        Text(InlineStr),
        Bytes(InlineBytes),
        #[nanbox(bits = 48)]
        List(Box<Vec<PackedMixed>>),
        #[nanbox(bits = 48)]
        Maybe(Option<Owned>),
        #[nanbox(bits = 48)]
        Shared(Rc<Cell<u8>>),
        #[nanbox(spill)]
        Name(Rc<str>),
        #[nanbox(spill)]
        Atom(Arc<str>),
        #[nanbox(spill)]
        Record {
            name: String,
            hits: Cell<u32>,
        },
    }

    packed!(PackedMixed, Mixed, MixedKind);

    impl Subject for Mixed {
        type Packed = PackedMixed;
        type Context = ();

        fn make((): (), seed: Seed) -> Self {
            let parts = seed.parts().map(|seed| Self::make((), seed)).filter(Self::fits);
            match seed.variant % 14 {
                0 => Self::Float(seed.float()),
                1 => Self::Nil,
                2 => Self::Bool(seed.bool()),
                3 => Self::Int(seed.int()),
                4 => Self::Narrow(seed.int() as i32),
                5 => Self::Fields(seed.int() as i8, seed.char(), (seed.bits >> 48) as u16),
                6 => Self::Text(seed.inline_str()),
                7 => Self::Bytes(seed.inline_bytes()),
                8 => Self::List(Box::new(parts.map(Into::into).collect())),
                9 => Self::Maybe(seed.bool().then(|| Owned(Box::new(seed.bits)))),
                10 => Self::Shared(Rc::new(Cell::new(seed.style))),
                11 => Self::Name(seed.text().into()),
                12 => Self::Atom(seed.text().into()),
                _ => Self::Record { name: seed.text(), hits: Cell::new(0) },
            }
        }

        fn mutate(&mut self, (): (), seed: Seed) {
            match self {
                Self::Int(int) => *int ^= seed.int(),
                Self::List(list) => list.push(PackedMixed::Int(seed.int())),
                Self::Maybe(maybe) => *maybe = maybe.take().xor(Some(Owned(Box::new(seed.bits)))),
                Self::Shared(cell) => cell.set(seed.style),
                Self::Name(name) => *name = seed.text().into(),
                Self::Atom(atom) => *atom = seed.text().into(),
                Self::Record { hits, .. } => hits.set(seed.bits as u32),
                _ => {}
            }
        }

        fn access(packed: &mut PackedMixed, (): (), seed: Seed) {
            if let Some(int) = packed.as_int() {
                *packed = PackedMixed::Int(int ^ seed.int());
            } else if let Some(list) = packed.as_list_mut() {
                list.push(PackedMixed::Int(seed.int()));
            } else if packed.is_maybe() {
                let maybe = mem::replace(packed, PackedMixed::Nil).into_maybe().expect("it was tested");
                *packed = PackedMixed::Maybe(maybe.xor(Some(Owned(Box::new(seed.bits)))));
            } else if let Some(cell) = packed.as_shared() {
                cell.set(seed.style);
            } else if let Some(name) = packed.as_name_mut() {
                *name = seed.text().into();
            } else if let Some(atom) = packed.as_atom_mut() {
                *atom = seed.text().into();
            } else if let Some((_, hits)) = packed.as_record() {
                hits.set(seed.bits as u32);
            }
        }

        float_variant!(Float);

        fn fits(&self) -> bool {
            !matches!(self, Self::Narrow(narrow) if !(-1 << 19..1 << 19).contains(narrow))
        }

        fn owners(&self) -> Option<usize> {
            match self {
                Self::Shared(cell) => Some(Rc::strong_count(cell)),
                Self::Name(name) => Some(Rc::strong_count(name)),
                Self::Atom(atom) => Some(Arc::strong_count(atom)),
                _ => None,
            }
        }
    }
);
