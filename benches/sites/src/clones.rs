//! Clones an integer of an enum with 40 variants.
//!
//! The optimiser inlines a large function that has one caller. So a packed clone that runs the enum's own
//! can change when the crate also clones the enum somewhere else, and each contender is here both ways.

use std::hint::black_box;
use std::rc::Rc;

use nanbox_core::NanBox;
use probe::enums::Object;
use probe::{Contender, forty};

const INT: i32 = -7;

enum Site {
    Alone,
    Elsewhere,
}

impl Site {
    fn name(self) -> &'static str {
        match self {
            Self::Alone => "clone an int",
            Self::Elsewhere => "clone an int, the enum being cloned elsewhere",
        }
    }
}

macro_rules! contender {
    ($module:ident, $site:expr, $name:literal, $(#[$attribute:meta])* $value:ident;
        scalars [$($scalar:ident($type:ty) $s:literal),*]
        constants [$($constant:ident $c:literal),*]
        pointers [$($pointer:ident($owner:ident) $p:literal),*]
    ) => {
        mod $module {
            use super::*;

            $(#[$attribute])*
            pub enum Value {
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

            pub fn count() {
                let clone = crate::count($site.name(), $name, |value, ()| value.clone(), &$value::Int(INT), ());
                assert!(clone == $value::Int(INT));
                if const { matches!($site, Site::Elsewhere) } {
                    // Two more callers of the enum's `clone`. In this module they share its codegen unit.
                    black_box::<fn(&Value) -> Value>(|value| value.clone());
                    black_box::<fn(&[Value]) -> Vec<Value>>(|values| values.to_vec());
                }
            }
        }
    };
}

macro_rules! contenders {
    ($alone:ident, $elsewhere:ident, $($rest:tt)*) => {
        forty!(contender!($alone, Site::Alone, $($rest)*));
        forty!(contender!($elsewhere, Site::Elsewhere, $($rest)*));
    };
}

contenders!(
    plain_alone,
    plain_elsewhere,
    "enum",
    #[derive(Clone, PartialEq)]
    #[expect(dead_code, reason = "only an integer is made")]
    Value
);
contenders!(
    packed_alone,
    packed_elsewhere,
    "packed",
    #[derive(NanBox, Clone, PartialEq)]
    PackedValue
);
contenders!(
    derived_alone,
    derived_elsewhere,
    "derived",
    #[derive(NanBox, Clone, PartialEq)]
    #[nanbox(derived(Clone, PartialEq))]
    PackedValue
);

pub fn count_all() {
    plain_alone::count();
    packed_alone::count();
    derived_alone::count();
    let clone = crate::count(
        Site::Alone.name(),
        "by hand",
        |value, ()| value.clone(),
        &hand::int_among_forty(INT),
        (),
    );
    assert_eq!(clone.as_int(), Some(INT));

    plain_elsewhere::count();
    packed_elsewhere::count();
    derived_elsewhere::count();
}
