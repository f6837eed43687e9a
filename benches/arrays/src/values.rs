//! The representations of a value that is a float, an integer, a bool, nil or one of two pointers.

use std::convert::identity;
use std::rc::Rc;

use nanbox_core::NanBox;

/// What to put in an array. No array holds the second pointer, so that no clone measures `malloc`.
#[derive(Clone, Copy)]
pub enum Sample {
    Float(f64),
    Int(i32),
    Bool(bool),
    Nil,
    Str(&'static Rc<String>),
}

pub trait Value: Clone + 'static {
    fn new(sample: Sample) -> Self;
    fn is_float(&self) -> bool;
    /// Zero if it is not a number.
    fn number(&self) -> f64;
}

#[derive(NanBox, Clone, Copy)]
#[nanbox(copy)]
pub enum Borrowing {
    Float(f64),
    Int(i32),
    Bool(bool),
    Nil,
    Str(&'static Rc<String>),
    Obj(&'static u64),
}

#[derive(NanBox, Clone)]
#[nanbox(encoding = tagged)]
pub enum Tagged {
    #[nanbox(self_tag, spill)]
    Float(f64),
    Int(i32),
    Bool(bool),
    Nil,
    Str(&'static Rc<String>),
    Obj(&'static u64),
}

#[derive(NanBox, Clone)]
pub enum Owning {
    Float(f64),
    Int(i32),
    Bool(bool),
    Nil,
    Str(Rc<String>),
    Obj(Box<u64>),
}

/// `$open` gives the `$view` to match on, and `$hold` makes the payload of `Str`.
macro_rules! enum_value {
    ($type:ty, $view:ident, $open:path, $hold:path) => {
        impl Value for $type {
            #[inline]
            fn new(sample: Sample) -> Self {
                match sample {
                    Sample::Float(value) => Self::Float(value),
                    Sample::Int(value) => Self::Int(value),
                    Sample::Bool(value) => Self::Bool(value),
                    Sample::Nil => Self::Nil,
                    Sample::Str(text) => Self::Str($hold(text)),
                }
            }

            #[inline]
            fn is_float(&self) -> bool {
                matches!($open(self), $view::Float(_))
            }

            #[inline]
            fn number(&self) -> f64 {
                match $open(self) {
                    $view::Float(value) => value.to_owned(),
                    $view::Int(value) => value.to_owned().into(),
                    _ => 0.0,
                }
            }
        }
    };
}

enum_value!(Borrowing, Self, identity, identity);
enum_value!(Owning, Self, identity, Rc::clone);
enum_value!(PackedBorrowing, BorrowingRef, Self::view, identity);
enum_value!(PackedOwning, OwningRef, Self::view, Rc::clone);
enum_value!(PackedTagged, TaggedRef, Self::view, identity);

/// A struct with a field for every variant.
macro_rules! struct_value {
    ($(#[$attribute:meta])* $name:ident, $size:literal) => {
        #[derive(Clone, Copy)]
        #[allow(dead_code, reason = "fields that are never read still take their room")]
        $(#[$attribute])*
        pub struct $name {
            kind: BorrowingKind,
            float: f64,
            int: i32,
            str: Option<&'static Rc<String>>,
            bool: bool,
            obj: Option<&'static u64>,
        }

        const _: () = assert!(size_of::<$name>() == $size);

        impl Value for $name {
            #[inline]
            fn new(sample: Sample) -> Self {
                let nil = Self { kind: BorrowingKind::Nil, float: 0.0, int: 0, str: None, bool: false, obj: None };
                match sample {
                    Sample::Float(float) => Self { kind: BorrowingKind::Float, float, ..nil },
                    Sample::Int(int) => Self { kind: BorrowingKind::Int, int, ..nil },
                    Sample::Bool(bool) => Self { kind: BorrowingKind::Bool, bool, ..nil },
                    Sample::Nil => nil,
                    Sample::Str(text) => Self { kind: BorrowingKind::Str, str: Some(text), ..nil },
                }
            }

            #[inline]
            fn is_float(&self) -> bool {
                self.kind == BorrowingKind::Float
            }

            #[inline]
            fn number(&self) -> f64 {
                match self.kind {
                    BorrowingKind::Float => self.float,
                    BorrowingKind::Int => self.int.into(),
                    _ => 0.0,
                }
            }
        }
    };
}

struct_value!(
    #[repr(C)]
    Padded,
    48
);
struct_value!(Reordered, 32);
