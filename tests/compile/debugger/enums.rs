//! The program's own packed enums, and their payloads.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::marker::PhantomData;
use std::net::Ipv4Addr;
use std::num::NonZero;
use std::pin::Pin;
use std::ptr::NonNull;
use std::rc::{Rc, Weak};
use std::sync::Arc;

use nanbox_core::{Convert, InlineBytes, InlineStr, NanBox, Payload};

#[derive(Payload, Clone, Copy)]
#[repr(i64)]
pub enum Operator {
    Add = 1 << 40,
    Subtract = -3,
}

#[derive(Payload, Clone, Copy)]
pub enum Only {
    One = 5,
}

#[derive(Payload, Clone, Copy)]
pub struct Marked(pub Only, pub Option<()>, pub i8, pub Only);

#[derive(Payload, Clone, Copy)]
pub struct Slot {
    #[nanbox(bits = 20)]
    pub index: isize,
    pub marker: PhantomData<u8>,
    pub pair: (bool, u8),
    pub operator: Operator,
}

#[derive(Payload, Clone, Copy)]
pub enum Number {
    #[nanbox(bits = 40, spill)]
    Int(i64),
    #[nanbox(spill)]
    Ratio(#[nanbox(bits = 16)] i64, #[nanbox(bits = 16)] u64),
    Maybe(Option<Sign>),
}

#[derive(Payload, Clone, Copy)]
pub enum Sign {
    Zero,
    Plus { by: u8 },
}

#[derive(Payload, Clone, Copy)]
pub struct Wrapped(pub Number);

#[derive(Payload, Clone, Copy)]
#[nanbox(spill)]
pub struct Span(#[nanbox(bits = 8)] pub u32, #[nanbox(bits = 8)] pub u32);

#[derive(Payload, Clone)]
pub struct Name(pub Box<u16>);

#[derive(Clone)]
#[repr(align(64))]
pub struct Aligned(pub u8);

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

#[derive(NanBox, Clone)]
pub enum Value {
    Float(f64),
    Int(i32),
    Nil,
    Char(char),
    Single(f32),
    Order(Ordering),
    Count(Option<NonZero<u16>>),
    Flag(Option<Option<i8>>),
    Bytes([u8; 3]),
    Short(InlineStr),
    Few(InlineBytes),
    Point {
        x: i16,
        unit: (),
        y: bool,
    },
    Slot(Slot),
    Marked(Marked),
    Number(Wrapped),
    Span(Span),
    Native(fn() -> u8),
    #[nanbox(spill)]
    Pair(u64, u64),
    #[nanbox(spill, share)]
    Long(String),
    #[nanbox(spill)]
    Labelled(#[nanbox(bits = 0)] Option<Rc<str>>, u8, #[nanbox(bits = 0)] Operator),
    Host(#[nanbox(with = AsNumber)] Ipv4Addr),
}

#[derive(NanBox, Clone)]
pub enum Pointer {
    Int(i32),
    Boxed(Box<i64>),
    Shared(Rc<u32>),
    Atomic(Arc<Aligned>),
    Weak(Weak<u32>),
    Raw(*const u64),
    NonNull(NonNull<u64>),
    Optional(Option<Box<u64>>),
    Pinned(Pin<Box<u64>>),
    Name(Name),
    Link(Box<PackedPointer>),
    List(Rc<RefCell<Vec<PackedPointer>>>),
    Knot(Rc<RefCell<PackedPointer>>),
}

/// Declares an enum with a float, an integer and a pointer.
macro_rules! encoded {
    ($Name:ident [$($options:tt)*] [$($float:tt)*]) => {
        #[derive(NanBox, Clone)]
        #[nanbox($($options)*)]
        pub enum $Name {
            $($float)*
            Float(f64),
            #[nanbox(bits = 32, spill)]
            Int(i64),
            Boxed(Box<u64>),
        }
    };
}

encoded!(Niche [niche] []);
encoded!(Offset [encoding = offset, niche] []);
encoded!(Tagged [encoding = tagged] [#[nanbox(spill)]]);
encoded!(SelfTagged [encoding = tagged, niche] [#[nanbox(self_tag, spill)]]);

#[derive(Payload, Clone, Copy)]
#[nanbox(spill)]
pub struct FloatBits(#[nanbox(float)] pub u64);

#[derive(NanBox, Clone)]
pub enum Exact {
    Float(FloatBits),
}

#[derive(NanBox, Clone, Copy)]
#[nanbox(copy, wide = &'static i64)]
pub enum Wide {
    #[nanbox(bits = 32, spill)]
    Int(i64),
}

/// Its tags are pinned, so that a test can forge its words.
#[derive(NanBox)]
pub enum Pinned {
    Float(f64),
    #[nanbox(tag = 0xFFF9 << 48)]
    Char(char),
    #[nanbox(tag = 0xFFFA << 48)]
    Shared(Rc<u64>),
    #[nanbox(spill, heap_tag = 0xFFFB << 48)]
    Text(String),
}
