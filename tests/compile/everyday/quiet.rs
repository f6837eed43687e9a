//! The expansion adds no warning, whatever the fields are called and whatever the enum allows.

use std::convert::Infallible;
use std::rc::Rc;

use nanbox_core::{NanBox, Payload};

#[derive(Payload, Clone, Debug, PartialEq)]
pub enum Inner {
    Named { foo: u8, _unused: u8, r#type: u8, _1: u8 },
    Never(Infallible),
}

#[derive(NanBox, Clone, Debug, PartialEq)]
#[must_use]
pub enum Names {
    Letters {
        a: u8,
        b: u8,
        c: u8,
        d: u8,
        e: u8,
        f: u8,
    },
    Awkward {
        foo: bool,
        _hidden: bool,
        r#fn: bool,
        _1: bool,
        other: bool,
        value: bool,
        word: bool,
        x1: bool,
    },
    Doubled {
        _same: u8,
        same: u8,
    },
    Many(bool, bool, bool, bool, bool, bool, bool, bool, bool),
    #[nanbox(spill)]
    Spilled {
        baz: String,
        r#match: Vec<u8>,
    },
    New(Rc<u8>),
    Len(u8),
    Empty,
    Never(Infallible),
    #[nanbox(inner(named(foo: u8) = Inner::Named { foo, .. }, any = _))]
    Inner(Inner),
    #[non_exhaustive]
    Open {
        first: u8,
    },
}

#[derive(NanBox, Clone, Debug)]
pub enum Generic<'a, T: Payload, const N: usize> {
    Host(T),
    Borrowed(&'a [u8; N]),
    #[nanbox(spill, share)]
    Shared(Rc<str>, bool),
}

#[derive(NanBox)]
pub enum Lonely {
    Only(Infallible),
}

#[derive(Payload, Clone, Debug)]
pub enum Bounded<T: Copy>
where
    T: Payload,
{
    Host(T),
    #[deprecated]
    Old(u8),
}

#[derive(Payload, Clone, Copy, Debug, PartialEq)]
pub struct Dated {
    #[deprecated]
    pub old: u8,
    pub new: u8,
}

#[derive(Payload, Clone, Copy, Debug, PartialEq)]
pub struct Numbered(#[deprecated] pub u8);

#[derive(NanBox, Clone, Debug, PartialEq)]
pub enum Retiring {
    #[deprecated]
    Nothing,
    #[deprecated = "use `Float`"]
    #[nanbox(bits = 48, spill, group = number)]
    Int(i64),
    #[deprecated]
    Float(f64),
    #[deprecated]
    Boxed(Box<u8>),
    #[deprecated]
    #[nanbox(inner(first(foo: u8) = Inner::Named { foo, .. }))]
    Inner(Inner),
    Named {
        #[deprecated]
        old: Dated,
    },
    Numbered(#[deprecated] Numbered, u8),
}

#[derive(NanBox, Clone, Debug, PartialEq)]
#[deprecated]
#[nanbox(packed = Word, view = Seen, kind = Sort)]
pub enum Retired {
    Nil,
    Named {
        text: Rc<String>,
    },
    #[nanbox(spill)]
    Text(String),
}
