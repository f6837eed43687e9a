//! Scheme: 37 variants, more than have a slot to themselves.
#![expect(unpredictable_function_pointer_comparisons, reason = "builtins come from one table")]

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::num::NonZeroU32;
use std::rc::Rc;
use std::sync::Arc;

use nanbox_core::{InlineStr, NanBox, Payload};

use crate::model::{Seed, Subject, packed};

pub type Builtin = fn(&mut Vec<PackedScheme>, &[PackedScheme]) -> PackedScheme;

static BUILTINS: [Builtin; 2] = [
    |stack, _| stack.pop().unwrap_or(PackedScheme::Void),
    |_, arguments| PackedScheme::Boolean(arguments.is_empty()),
];
static FEATURES: [u64; 2] = [5, 7];

#[derive(Payload, Clone, Copy, Debug, PartialEq)]
pub enum Form {
    Quote,
    Lambda,
    If = -1,
}

#[derive(Payload, Clone, Debug, PartialEq)]
pub struct Port(Rc<RefCell<String>>);

#[derive(Clone, Debug, PartialEq)]
pub enum Condition {
    Arity { wanted: u8, given: u8 },
    Raised(PackedScheme),
}

#[derive(NanBox, Clone, Debug, PartialEq)]
#[nanbox(encoding = offset)]
pub enum Scheme {
    Void,
    Null,
    Eof,
    Undefined,
    Boolean(bool),
    Char(char),
    Byte(u8),
    #[nanbox(bits = 48, spill)]
    Fixnum(i64),
    Flonum(f64),
    Single(f32),
    Ratio(i16, u16),
    #[nanbox(spill)]
    Complex(f64, f64),
    #[nanbox(spill)]
    Bignum(i128),
    Symbol(NonZeroU32),
    Keyword(InlineStr),
    Form(Form),
    Local {
        depth: u8,
        slot: u16,
    },
    #[nanbox(bits = 32, spill)]
    Global(usize),
    #[nanbox(spill)]
    String(Rc<str>),
    #[nanbox(spill)]
    Literal(&'static str),
    Buffer(Rc<RefCell<String>>),
    Pair(Rc<(PackedScheme, PackedScheme)>),
    Vector(Rc<Vec<PackedScheme>>),
    Values(Box<Vec<PackedScheme>>),
    Box(Rc<RefCell<PackedScheme>>),
    Promise(Option<Rc<PackedScheme>>),
    #[nanbox(spill)]
    Bytevector(Box<[u8]>),
    #[nanbox(spill)]
    Uuid([u8; 16]),
    #[nanbox(spill)]
    Table(BTreeMap<u8, PackedScheme>),
    Set(Rc<BTreeSet<u8>>),
    Builtin(Builtin),
    #[nanbox(spill)]
    Closure {
        code: Arc<[u8]>,
        captured: Vec<PackedScheme>,
    },
    Syntax(Box<Self>),
    Port(Port),
    Thread(Arc<u64>),
    Feature(&'static u64),
    #[nanbox(spill)]
    Condition(Condition),
}

packed!(PackedScheme, Scheme, SchemeKind);

fn datum(seed: Seed) -> PackedScheme {
    Scheme::make((), seed).into()
}

impl Subject for Scheme {
    type Packed = PackedScheme;
    type Context = ();

    fn make((): (), seed: Seed) -> Self {
        let (int, pick) = (seed.int(), usize::from(seed.bool()));
        let (first, list) = (|| datum(seed.part(0)), || seed.parts().map(datum).collect());
        match seed.variant % 37 {
            0 => Self::Void,
            1 => Self::Null,
            2 => Self::Eof,
            3 => Self::Undefined,
            4 => Self::Boolean(seed.bool()),
            5 => Self::Char(seed.char()),
            6 => Self::Byte(int as u8),
            7 => Self::Fixnum(int),
            8 => Self::Flonum(seed.float()),
            9 => Self::Single(f32::from_bits(seed.bits as u32)),
            10 => Self::Ratio(int as i16, (seed.bits >> 48) as u16),
            11 => Self::Complex(seed.float(), seed.part(0).float()),
            12 => Self::Bignum(i128::from(int) << 40),
            13 => Self::Symbol(NonZeroU32::MIN.saturating_add(int as u32)),
            14 => Self::Keyword(seed.inline_str()),
            15 => Self::Form([Form::Quote, Form::Lambda, Form::If][usize::from(seed.style % 3)]),
            16 => Self::Local { depth: seed.style, slot: int as u16 },
            17 => Self::Global(int as usize),
            18 => Self::String(seed.text().into()),
            19 => Self::Literal(["", "literal"][pick]),
            20 => Self::Buffer(Rc::new(seed.text().into())),
            21 => Self::Pair(Rc::new((first(), datum(seed.part(1))))),
            22 => Self::Vector(Rc::new(list())),
            23 => Self::Values(Box::new(list())),
            24 => Self::Box(Rc::new(first().into())),
            25 => Self::Promise(seed.bool().then(|| Rc::new(first()))),
            26 => Self::Bytevector(seed.text().into_bytes().into()),
            27 => Self::Uuid(i128::from(int).to_le_bytes()),
            28 => Self::Table(seed.parts().map(|seed| (seed.style, datum(seed))).collect()),
            29 => Self::Set(Rc::new(seed.bits.to_le_bytes().into())),
            30 => Self::Builtin(BUILTINS[pick]),
            31 => Self::Closure { code: int.to_le_bytes().into(), captured: list() },
            32 => Self::Syntax(Box::new(first().unpack())),
            33 => Self::Port(Port(Rc::new(seed.text().into()))),
            34 => Self::Thread(Arc::new(seed.bits)),
            35 => Self::Feature(&FEATURES[pick]),
            _ if seed.bool() => Self::Condition(Condition::Raised(first())),
            _ => Self::Condition(Condition::Arity { wanted: seed.style, given: int as u8 }),
        }
    }

    fn mutate(&mut self, (): (), seed: Seed) {
        match self {
            Self::Buffer(text) | Self::Port(Port(text)) => text.borrow_mut().push(seed.char()),
            Self::Vector(vector) => Rc::get_mut(vector).into_iter().for_each(Vec::clear),
            Self::Box(cell) => *cell.borrow_mut() = datum(seed),
            Self::Closure { captured, .. } => captured.push(datum(seed)),
            Self::Syntax(inner) => **inner = Self::make((), seed),
            _ => {}
        }
    }

    fn access(packed: &mut PackedScheme, (): (), seed: Seed) {
        match packed.view() {
            SchemeRef::Buffer(text) => text.borrow_mut().push(seed.char()),
            SchemeRef::Port(port) => port.0.borrow_mut().push(seed.char()),
            SchemeRef::Box(cell) => *cell.borrow_mut() = datum(seed),
            _ => {}
        }
        if let Some(vector) = packed.as_vector_mut() {
            vector.clear();
        } else if let Some((_, captured)) = packed.as_closure_mut() {
            captured.push(datum(seed));
        } else if let Some(inner) = packed.as_syntax_mut() {
            *inner = Self::make((), seed);
        }
    }

    super::float_variant!(Flonum);

    fn owners(&self) -> Option<usize> {
        match self {
            Self::String(text) => Some(Rc::strong_count(text)),
            Self::Buffer(text) | Self::Port(Port(text)) => Some(Rc::strong_count(text)),
            Self::Pair(pair) => Some(Rc::strong_count(pair)),
            Self::Vector(vector) => Some(Rc::strong_count(vector)),
            Self::Promise(promise) => promise.as_ref().map(Rc::strong_count),
            Self::Closure { code, .. } => Some(Arc::strong_count(code)),
            Self::Thread(thread) => Some(Arc::strong_count(thread)),
            _ => None,
        }
    }
}
