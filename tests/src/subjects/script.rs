//! A scripting language: nested numbers and objects, shared cells, and other crates' types.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::convert::Infallible;
use std::net::Ipv4Addr;
use std::num::Wrapping;
use std::pin::Pin;
use std::rc::Rc;

use nanbox_core::raw::{Adapter, Raw, Shape};
use nanbox_core::{Convert, NanBox, Payload};

use crate::model::{Seed, Subject, packed};

const CANONICAL_NAN: u64 = 0x7FF8 << 48;

/// The bits of a float. A NaN keeps its payload.
#[derive(Payload, Clone, Copy, Debug, PartialEq)]
#[nanbox(spill)]
pub struct Ieee(#[nanbox(float)] u64);

#[derive(Payload, Clone, Copy, Debug, PartialEq)]
pub enum Number {
    #[nanbox(bits = 40, spill)]
    Int(i64),
    Float(Ieee),
}

#[derive(Payload, Clone, Debug, PartialEq)]
pub enum Function {
    Builtin(u8),
    Closure(Rc<Vec<PackedScript>>),
    Thunk(Box<Script>),
}

#[derive(Payload, Clone, Debug, PartialEq)]
pub enum Object {
    Function(Function),
    Buffer(Rc<RefCell<String>>),
    #[nanbox(spill)]
    Bytes(Vec<u8>),
    #[nanbox(spill, share)]
    Text(String),
}

/// Stands for a handle that another crate defines.
#[derive(Clone, Debug, PartialEq)]
pub struct Foreign(Rc<String>);

pub struct Adapt;

// SAFETY: a `Foreign` is its pointer, and a copy that is never dropped leaves the count right.
unsafe impl Adapter<Foreign> for Adapt {
    const SHAPE: Shape = Shape::pointer::<String>().nonzero().aligned();

    fn to_raw(foreign: &Foreign) -> Raw {
        Raw::from_ptr(Rc::as_ptr(&foreign.0))
    }

    unsafe fn from_raw(raw: Raw) -> Foreign {
        // SAFETY: the pointer is that of an `Rc` whose count is still held.
        Foreign(unsafe { Rc::from_raw(raw.ptr()) })
    }
}

pub struct AsNumber;

impl Convert<Ipv4Addr> for AsNumber {
    type Stored = u32;

    fn store(address: Ipv4Addr) -> u32 {
        address.to_bits()
    }

    fn load(number: u32) -> Ipv4Addr {
        Ipv4Addr::from_bits(number)
    }
}

#[derive(NanBox, Clone, Debug, PartialEq)]
#[nanbox(encoding = offset, niche)]
pub enum Script {
    Nil,
    #[nanbox(inner(int(n: i64) = Number::Int(n)))]
    Number(Number),
    #[nanbox(inner(buffer(text: Rc<RefCell<String>>) = Object::Buffer(text)))]
    Object(Object),
    #[nanbox(spill)]
    Range(#[nanbox(bits = 20)] i64, #[nanbox(bits = 20)] i64),
    #[nanbox(spill, share)]
    Table {
        items: Box<Vec<PackedScript>>,
        #[nanbox(bits = 0)]
        name: Option<Rc<str>>,
    },
    #[nanbox(spill, share)]
    Error(String, u32),
    Foreign(#[nanbox(with = Adapt)] Foreign),
    Socket(#[nanbox(with = AsNumber)] Ipv4Addr, u16),
    Order(Option<Ordering>),
    Peeked(Option<char>, Option<bool>),
    Point((i16, i16)),
    Hash(Wrapping<u32>),
    Task(Pin<Rc<u64>>),
    Custom(Option<Infallible>),
}

packed!(PackedScript, Script, ScriptKind);

fn element(seed: Seed) -> PackedScript {
    Script::make((), seed).into()
}

fn name(seed: Seed) -> Option<Rc<str>> {
    seed.bool().then(|| seed.text().into())
}

impl Subject for Script {
    type Packed = PackedScript;
    type Context = ();

    fn make((): (), seed: Seed) -> Self {
        let (int, list) = (seed.int(), || seed.parts().map(element).collect());
        let function = |function| Self::Object(Object::Function(function));
        match seed.variant % 20 {
            0 => Self::Nil,
            1 => Self::Number(Number::Int(int)),
            2 => Self::Number(Number::Float(Ieee(seed.float().to_bits()))),
            3 => function(Function::Builtin(seed.style)),
            4 => function(Function::Closure(Rc::new(list()))),
            5 => function(Function::Thunk(Box::new(Self::make((), seed.part(0))))),
            6 => Self::Object(Object::Buffer(Rc::new(seed.text().into()))),
            7 => Self::Object(Object::Bytes(seed.text().into())),
            8 => Self::Object(Object::Text(seed.text())),
            9 => Self::Range(int, seed.part(0).int()),
            10 => Self::Table { items: Box::new(list()), name: name(seed.part(1)) },
            11 => Self::Error(seed.text(), int as u32),
            12 => Self::Foreign(Foreign(Rc::new(seed.text()))),
            13 => Self::Socket(Ipv4Addr::from_bits(int as u32), (seed.bits >> 48) as u16),
            14 => Self::Order(seed.float().partial_cmp(&0.0)),
            15 => Self::Peeked(seed.text().pop(), (int > 0).then_some(seed.bool())),
            16 => Self::Point((int as i16, (seed.bits >> 48) as i16)),
            17 => Self::Hash(Wrapping(int as u32)),
            18 => Self::Task(Rc::pin(seed.bits)),
            _ => Self::Custom(None),
        }
    }

    fn mutate(&mut self, (): (), seed: Seed) {
        match self {
            Self::Number(Number::Int(int)) => *int ^= seed.int(),
            Self::Object(Object::Buffer(text)) => text.borrow_mut().push(seed.char()),
            Self::Object(Object::Text(text)) => text.push(seed.char()),
            Self::Range(start, _) => *start = seed.int(),
            Self::Table { name: old, .. } => *old = name(seed),
            Self::Error(text, _) => text.push(seed.char()),
            _ => {}
        }
    }

    fn access(packed: &mut PackedScript, (): (), seed: Seed) {
        if let Some(int) = packed.as_int() {
            *packed = PackedScript::Number(Number::Int(int ^ seed.int()));
        } else if let Some(text) = packed.as_buffer() {
            text.borrow_mut().push(seed.char());
        } else if let Some((_, end)) = packed.as_range() {
            *packed = PackedScript::Range(seed.int(), end);
        } else if let Some((text, _)) = packed.as_error_mut() {
            text.push(seed.char());
        } else {
            *packed = match std::mem::replace(packed, PackedScript::Nil).into_object() {
                Ok(Object::Text(text)) => {
                    PackedScript::Object(Object::Text(format!("{text}{}", seed.char())))
                }
                Ok(object) => PackedScript::Object(object),
                Err(other) => other
                    .into_table()
                    .map_or_else(|other| other, |(items, _)| PackedScript::Table(items, name(seed))),
            };
        }
    }

    fn from_float(float: f64) -> Self {
        Self::Number(Number::Float(Ieee(if float.is_nan() { CANONICAL_NAN } else { float.to_bits() })))
    }

    fn to_float(&self) -> Option<f64> {
        let Self::Number(Number::Float(Ieee(bits))) = *self else { return None };
        Some(f64::from_bits(bits)).filter(|float| !float.is_nan() || bits == CANONICAL_NAN)
    }

    fn owners(&self) -> Option<usize> {
        match self {
            Self::Object(Object::Function(Function::Closure(captured))) => Some(Rc::strong_count(captured)),
            Self::Object(Object::Buffer(text)) => Some(Rc::strong_count(text)),
            Self::Foreign(foreign) => Some(Rc::strong_count(&foreign.0)),
            _ => None,
        }
    }
}
