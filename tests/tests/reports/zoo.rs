//! One enum with a variant of every kind, in each encoding. The C header's tests use it too.

#![allow(unpredictable_function_pointer_comparisons)]

use std::num::NonZero;
use std::rc::Rc;

use gallery::Object;
use nanbox_core::{InlineBytes, InlineStr, NanBox, Payload};

#[derive(Payload, Clone, Copy, Debug, PartialEq)]
pub enum Op {
    Add = -3,
    Neg = 0,
    Call = 5,
}

#[derive(Payload, Clone, Copy, Debug, PartialEq)]
pub struct Span(pub u8, pub i8);

macro_rules! zoo {
    ($module:ident, $encoding:ident, $($float:tt)*) => {
        pub mod $module {
            use super::*;

            #[derive(NanBox, Clone, Debug, PartialEq)]
            #[nanbox(encoding = $encoding)]
            pub enum Zoo {
                #[nanbox($($float)*)]
                Float(f64),
                Nil,
                Bool(bool),
                #[nanbox(group = number)]
                Int(i32),
                #[nanbox(bits = 12)]
                Narrow(i16),
                #[nanbox(bits = 40)]
                Wide(i32),
                #[nanbox(bits = 40, spill, heap_bits = 48, group = number)]
                Big(i64),
                Char(char),
                Single(f32),
                Id(NonZero<u16>),
                Op(Op),
                Point {
                    #[nanbox(bits = 5)]
                    x: i32,
                    op: Op,
                    span: Span,
                },
                #[nanbox(bits = 12)]
                Cut(Span),
                Flagged(bool, [u8; 2]),
                Bytes(InlineBytes),
                Text(InlineStr),
                #[nanbox(bits = 48)]
                Raw(*const Object),
                Native(fn() -> u8),
                #[nanbox(bits = 48)]
                Shared(Rc<Object>),
                #[nanbox(bits = 48)]
                Maybe(Option<Box<Object>>),
                #[nanbox(spill, heap_bits = 48)]
                Long(String),
            }
        }
    };
}

zoo!(nan, nan, group = number);
zoo!(offset, offset, group = number);
zoo!(tagged, tagged, self_tag, spill, heap_bits = 48, group = number);
zoo!(boxed, tagged, spill, heap_bits = 48, group = number);
