//! The value: a plain enum, or packed with the feature `packed`. The feature `derived` adds one attribute.

use std::cell::RefCell;
use std::rc::Rc;

#[cfg(not(feature = "packed"))]
pub use {Enum as Value, Enum as View};

pub type Result<T = Value> = std::result::Result<T, String>;

#[derive(Clone, PartialEq)]
#[cfg_attr(feature = "packed", derive(nanbox_core::NanBox), nanbox(packed = Value, view = View))]
#[cfg_attr(feature = "derived", nanbox(derived(Clone, PartialEq)))]
pub enum Enum {
    Nil,
    Void,
    Bool(bool),
    Int(i32),
    Float(f64),
    Char(char),
    Symbol(u32),
    Keyword(u32),
    Form(Form),
    Str(Rc<String>),
    Pair(Rc<Pair>),
    Vector(Rc<RefCell<Vec<Value>>>),
    Table(Rc<RefCell<Vec<(Value, Value)>>>),
    Cell(Rc<RefCell<Value>>),
    Range(Rc<(i32, i32)>),
    Complex(Rc<(f64, f64)>),
    Record(Rc<Record>),
    Error(Rc<String>),
    Lambda(Rc<Lambda>),
    Builtin(Rc<Builtin>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "packed", derive(nanbox_core::Payload))]
pub enum Form {
    Quote,
    If,
    Define,
    Lambda,
    Let,
    Begin,
}

#[derive(PartialEq)]
pub struct Pair {
    pub head: Value,
    pub tail: Value,
}

#[derive(PartialEq)]
pub struct Record {
    pub kind: Value,
    pub fields: Vec<Value>,
}

pub struct Lambda {
    pub parameters: Vec<u32>,
    pub body: Value,
    pub scope: Option<Rc<Scope>>,
}

/// The variables of one call or `let`.
pub struct Scope {
    pub variables: Vec<(u32, Value)>,
    pub parent: Option<Rc<Scope>>,
}

pub struct Builtin(pub fn(&[Value]) -> Result);

impl PartialEq for Lambda {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl PartialEq for Builtin {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Value {
    /// The plain enum is matched through a reference, with no conversion.
    #[cfg(not(feature = "packed"))]
    pub fn view(&self) -> &Self {
        self
    }

    pub fn pair(&self) -> Option<&Pair> {
        match self.view() {
            #[cfg(feature = "packed")]
            View::Pair(pair) => Some(pair.into_ref()),
            #[cfg(not(feature = "packed"))]
            View::Pair(pair) => Some(pair),
            _ => None,
        }
    }

    pub fn cons(head: Self, tail: Self) -> Self {
        Self::Pair(Rc::new(Pair { head, tail }))
    }

    pub fn list(items: &[Self]) -> Self {
        items.iter().rev().fold(Self::Nil, |tail, head| Self::cons(head.clone(), tail))
    }

    /// The elements of a list.
    pub fn items(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(self.pair(), |pair| pair.tail.pair()).map(|pair| &pair.head)
    }

    pub fn is_true(&self) -> bool {
        !matches!(self.view(), View::Nil | View::Bool(false))
    }
}
