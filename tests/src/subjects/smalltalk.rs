//! Smalltalk: low-bit tags, shared mutable objects, and integers that grow.

use std::cell::RefCell;
use std::rc::Rc;

use nanbox_core::NanBox;

use crate::model::{Seed, Subject, packed};

pub type Shared<T> = Rc<RefCell<T>>;

#[derive(Clone, Debug, PartialEq)]
pub struct BigInteger {
    negative: bool,
    digits: Vec<u32>,
}

#[derive(Debug, PartialEq)]
pub struct Object {
    class: u64,
    fields: Vec<PackedSmalltalk>,
}

#[derive(NanBox, Clone, Debug, PartialEq)]
#[nanbox(encoding = tagged)]
pub enum Smalltalk {
    Nil,
    Boolean(bool),
    Character(char),
    #[nanbox(bits = 56)]
    SmallInteger(i64),
    #[nanbox(spill)]
    LargeInteger(BigInteger),
    #[nanbox(self_tag, spill)]
    Float(f64),
    #[nanbox(spill)]
    Symbol(Rc<str>),
    Object(Shared<Object>),
}

packed!(PackedSmalltalk, Smalltalk, SmalltalkKind);

impl Smalltalk {
    fn integer(value: i64) -> Self {
        let magnitude = value.unsigned_abs();
        let digits = vec![magnitude as u32, (magnitude >> 32) as u32];
        let large = Self::LargeInteger(BigInteger { negative: value < 0, digits });
        Some(Self::SmallInteger(value)).filter(Self::fits).unwrap_or(large)
    }
}

impl Subject for Smalltalk {
    type Packed = PackedSmalltalk;
    type Context = ();

    fn make((): (), seed: Seed) -> Self {
        match seed.variant % 8 {
            0 => Self::Nil,
            1 => Self::Boolean(seed.bool()),
            2 => Self::Character(seed.char()),
            3 => Self::SmallInteger(seed.int()),
            4 => Self::integer(seed.int()),
            5 => Self::Float(seed.float()),
            6 => Self::Symbol(seed.text().into()),
            _ => {
                let fields = seed.parts().map(|seed| Self::make((), seed)).filter(Self::fits);
                let object = Object { class: seed.bits, fields: fields.map(Into::into).collect() };
                Self::Object(Rc::new(RefCell::new(object)))
            }
        }
    }

    fn mutate(&mut self, (): (), seed: Seed) {
        match self {
            Self::SmallInteger(small) => *self = Self::integer(small.wrapping_mul(seed.int())),
            Self::LargeInteger(large) => large.digits.push(seed.bits as u32),
            Self::Symbol(symbol) => *symbol = seed.text().into(),
            Self::Object(object) => object.borrow_mut().fields.push(PackedSmalltalk::Float(seed.float())),
            _ => {}
        }
    }

    fn access(packed: &mut PackedSmalltalk, (): (), seed: Seed) {
        if let Some(small) = packed.as_small_integer() {
            *packed = Self::integer(small.wrapping_mul(seed.int())).into();
        } else if let Some(large) = packed.as_large_integer_mut() {
            large.digits.push(seed.bits as u32);
        } else if let Some(symbol) = packed.as_symbol_mut() {
            *symbol = seed.text().into();
        } else if let Some(object) = packed.as_object() {
            object.borrow_mut().fields.push(PackedSmalltalk::Float(seed.float()));
        }
    }

    super::float_variant!(Float);

    fn fits(&self) -> bool {
        !matches!(self, Self::SmallInteger(small) if !(-1 << 55..1 << 55).contains(small))
    }

    fn owners(&self) -> Option<usize> {
        match self {
            Self::Symbol(symbol) => Some(Rc::strong_count(symbol)),
            Self::Object(object) => Some(Rc::strong_count(object)),
            _ => None,
        }
    }
}
