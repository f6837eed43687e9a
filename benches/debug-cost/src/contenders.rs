//! One enum of 20 variants and the code that uses it: plain, packed, and packed with `derived`.

/// `$value` is the type that the code stores. `$look` takes one named `$name` to what is matched as `$view`,
/// and the method `$to_rc` gives an `Rc` from a field of that.
macro_rules! contender {
    ($module:ident, $(#[$attribute:meta])* $value:ident, $view:ident, |$name:ident| $look:expr, $to_rc:ident) => {
        pub mod $module {
            use std::hint::black_box;
            use std::rc::Rc;

            use crate::stack::{self, Marker};

            $(#[$attribute])*
            pub enum Value {
                Nil,
                Float(f64),
                Int(i32),
                Shared(Rc<($value, $value)>),
                Owned(Box<($value, $value)>),
                Marker(Box<Marker>),
                Text(Rc<String>),
                P0(Rc<u64>),
                P1(Rc<u64>),
                P2(Rc<u64>),
                P3(Rc<u64>),
                P4(Rc<u64>),
                P5(Rc<u64>),
                P6(Rc<u64>),
                S0(u32),
                S1(u32),
                S2(u32),
                S3(u32),
                S4(u32),
                S5(u32),
            }

            /// Each turn clones a value, matches on the clone, constructs a value, compares it and drops both.
            pub fn run_loop(operand: &str, turns: i32) -> i32 {
                let operand = match operand {
                    "int" => $value::Int(3),
                    "float" => $value::Float(0.5),
                    "Rc" => $value::Text(Rc::new("text".to_owned())),
                    _ => panic!("OPERAND is `int`, `float` or `Rc`"),
                };
                let (mut turn, mut equal) = (0, 0);
                while turn < turns {
                    let $name = black_box(&operand).clone();
                    let made = match $look {
                        $view::Int(int) => $value::Int(int & turn),
                        $view::Float(float) => $value::Float(float * (turn & 1) as f64),
                        $view::Text(text) => $value::Text(text.$to_rc()),
                        _ => $value::Nil,
                    };
                    if made == operand {
                        equal += 1;
                    }
                    turn += 1;
                }
                equal
            }

            pub fn print_stack() {
                let list = |depth, cons: fn(($value, $value)) -> $value| {
                    (0..depth).fold($value::Marker(Box::new(Marker(0))), |tail, at| cons(($value::Int(at), tail)))
                };
                let owned = |depth| list(depth, |pair| $value::Owned(Box::new(pair)));
                let shared = |depth| list(depth, |pair| $value::Shared(Rc::new(pair)));
                stack::print("clone, through `Box`", owned, |a, _| a.clone());
                stack::print("`==`, through `Box`", owned, |a, b| a == b);
                stack::print("`==`, through `Rc`", shared, |a, b| a == b);
                stack::print("drop, through `Box`", owned, |a, _| *a = $value::Nil);
                stack::print("drop, through `Rc`", shared, |a, _| *a = $value::Nil);
            }
        }
    };
}

contender!(
    plain,
    #[derive(Clone, PartialEq)]
    #[expect(dead_code, reason = "some variants are there only to give the enum a realistic size")]
    Value,
    Value,
    |value| &value,
    clone
);
contender!(
    packed,
    #[derive(nanbox_core::NanBox, Clone, PartialEq)]
    PackedValue,
    ValueRef,
    |value| value.view(),
    to_rc
);
contender!(
    derived,
    #[derive(nanbox_core::NanBox, Clone, PartialEq)]
    #[nanbox(derived(Clone, PartialEq))]
    PackedValue,
    ValueRef,
    |value| value.view(),
    to_rc
);
