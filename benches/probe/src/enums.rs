//! The two enums. Each has `Float(f64)`, `Int(i32)`, `Bool(bool)`, `Nil`, `Str(Rc<String>)` and
//! `Obj(Box<u64>)`; the larger adds 4 scalars, 8 constants, 4 boxes and 18 `Rc`s.

use std::rc::Rc;

use crate::Contender;

/// What the sample `Obj` points to.
pub const OBJ: u64 = 99;
/// What `Nil` weighs.
pub const NIL: u64 = 7;

/// One of the two ordinary enums.
pub trait Plain: Contender {
    const VARIANTS: usize;
}

/// A heap object; each variant has its own type.
#[derive(Clone, PartialEq, Eq)]
pub struct Object<const N: u64>(Vec<u64>);

impl<const N: u64> Object<N> {
    pub fn sample() -> Self {
        Self(vec![N])
    }

    #[inline(always)]
    pub fn weigh(&self) -> u64 {
        self.0.len() as u64 + N
    }
}

/// Calls a macro with the further variants of the small enum: none.
#[macro_export]
macro_rules! six {
    ($then:ident!($($argument:tt)*)) => {
        $then!($($argument)*; scalars [] constants [] pointers []);
    };
}

/// Calls a macro with the further variants of the large enum, and a number for each.
#[macro_export]
macro_rules! forty {
    ($then:ident!($($argument:tt)*)) => {
        $then!($($argument)*;
            scalars [Byte(u8) 3, Opcode(u16) 4, Symbol(u32) 5, Keyword(u32) 6]
            constants [Void 7, Eof 8, Undefined 9, Unbound 10, Empty 11, Hole 12, Done 13, Missing 14]
            pointers [
                BigInt(Box) 1, Ratio(Box) 2, Complex(Box) 3, Range(Box) 4,
                Pair(Rc) 8, Vector(Rc) 9, Bytes(Rc) 10, Map(Rc) 11, Set(Rc) 12, Record(Rc) 13,
                Closure(Rc) 14, Native(Rc) 15, Macro(Rc) 16, Class(Rc) 17, Instance(Rc) 18, Method(Rc) 19,
                Module(Rc) 20, Port(Rc) 21, Promise(Rc) 22, Thread(Rc) 23, Error(Rc) 25, Cell(Rc) 26
            ]
        );
    };
}

/// The methods of [`Contender`] that read the same on an enum and on its packed type. `$view` is the
/// enum to match on, and the method `$open` gives it.
#[macro_export]
macro_rules! enum_methods {
    ($view:ident, $open:ident;
        scalars [$($scalar:ident($type:ty) $s:literal),*]
        constants [$($constant:ident $c:literal),*]
        pointers [$($pointer:ident($owner:ident) $p:literal),*]
    ) => {
        #[inline(always)]
        fn float(value: f64) -> Self {
            Self::Float(value)
        }

        #[inline(always)]
        fn int(value: i32) -> Self {
            Self::Int(value)
        }

        #[inline(always)]
        fn str(value: Rc<String>) -> Self {
            Self::Str(value)
        }

        fn others() -> Vec<Self> {
            vec![
                Self::Bool(true),
                Self::Nil,
                Self::Obj(Box::new($crate::enums::OBJ)),
                $(Self::$scalar($s),)*
                $(Self::$constant,)*
                $(Self::$pointer($owner::new($crate::enums::Object::sample())),)*
            ]
        }

        #[inline(always)]
        fn weigh(&self) -> u64 {
            match self.$open() {
                $view::Float(value) => value.to_bits(),
                $view::Int(value) => i64::from(value.to_owned()).cast_unsigned(),
                $view::Bool(value) => u64::from(value.to_owned()),
                $view::Nil => $crate::enums::NIL,
                $view::Str(value) => value.len() as u64,
                $view::Obj(value) => u64::clone(value),
                $($view::$scalar(value) => u64::from(value.to_owned()) + 100 * $s,)*
                $($view::$constant => 1000 * $c,)*
                $($view::$pointer(value) => value.weigh(),)*
            }
        }
    };
}

macro_rules! plain {
    ($name:ident;
        scalars [$($scalar:ident($type:ty) $s:literal),*]
        constants [$($constant:ident $c:literal),*]
        pointers [$($pointer:ident($owner:ident) $p:literal),*]
    ) => {
        #[derive(Clone, PartialEq)]
        pub enum $name {
            Float(f64),
            Int(i32),
            Bool(bool),
            Nil,
            $($scalar($type),)*
            $($constant,)*
            Str(Rc<String>),
            Obj(Box<u64>),
            $($pointer($owner<Object<$p>>),)*
        }

        impl $name {
            #[inline(always)]
            fn itself(&self) -> &Self {
                self
            }
        }

        impl Plain for $name {
            const VARIANTS: usize = 6 + <[u64]>::len(&[$($s,)* $($c,)* $($p,)*]);
        }

        impl Contender for $name {
            type Plain = Self;
            const NAME: &str = PLAIN;

            enum_methods!(Self, itself;
                scalars [$($scalar($type) $s),*]
                constants [$($constant $c),*]
                pointers [$($pointer($owner) $p),*]
            );

            #[inline(always)]
            fn is_float(&self) -> bool {
                matches!(self, Self::Float(_))
            }

            #[inline(always)]
            fn as_float(&self) -> Option<f64> {
                if let Self::Float(value) = self { Some(*value) } else { None }
            }

            #[inline(always)]
            fn as_int(&self) -> Option<i32> {
                if let Self::Int(value) = self { Some(*value) } else { None }
            }

            #[inline(always)]
            fn as_str(&self) -> Option<&String> {
                if let Self::Str(value) = self { Some(value) } else { None }
            }

            #[inline(always)]
            fn is_number(&self) -> bool {
                matches!(self, Self::Float(_) | Self::Int(_))
            }

            #[inline(always)]
            fn is_object(&self) -> bool {
                matches!(self, Self::Str(_) | Self::Obj(_) $(| Self::$pointer(_))*)
            }
        }
    };
}

/// The plain enums' name in the tables.
pub const PLAIN: &str = "enum";

six!(plain!(Six));
forty!(plain!(Forty));
