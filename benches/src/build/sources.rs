//! Writes the crates whose build cost is measured.

/// The most pointer variants, which is what the planner promises room for.
const POINTERS: usize = 100;

/// A crate with an enum of a float, an integer, a bool, a spilled `String`, and then by turns two
/// pointers, a constant and a scalar. Once there are [`POINTERS`], only the last two take turns.
pub fn lone_enum(variants: usize, derived: bool) -> String {
    let (derive, spill) = if derived { ("nanbox_core::NanBox, ", "#[nanbox(spill)] ") } else { ("", "") };
    let mut text = format!(
        "use std::rc::Rc;\n\
         #[derive(Clone, Debug, PartialEq)]\n\
         pub struct Object<const N: usize>(pub Vec<u64>);\n\
         #[derive({derive}Clone, Debug, PartialEq)]\n\
         pub enum Value {{\n\
         Float(f64),\nInt(i32),\nBool(bool),\n{spill}Str(String),\n"
    );
    for at in 0..variants - 4 {
        let has_room = at < 2 * POINTERS;
        text += &match at % 4 {
            0 if has_room => format!("Shared{at}(Rc<Object<{at}>>),\n"),
            1 if has_room => format!("Owned{at}(Box<Object<{at}>>),\n"),
            0 | 2 => format!("Constant{at},\n"),
            _ => format!("Scalar{at}({}),\n", ["u32", "char", "u8", "i16"][at / 4 % 4]),
        };
    }
    text + "}\n"
}

/// An enum of a float, an integer, a bool, a constant and `Rc`s, whose objects hold values in turn.
fn recursive_enum(variants: usize, packed: bool) -> String {
    let (derive, value) = if packed { ("nanbox_core::NanBox, ", "PackedValue") } else { ("", "Value") };
    let mut text = "use std::{hint::black_box, rc::Rc};\n".to_owned();
    let mut pointers = String::new();
    for at in 0..variants - 4 {
        text += &format!("#[derive(Debug, PartialEq)]\npub struct T{at}(Vec<{value}>, [u64; {}]);\n", at + 1);
        pointers += &format!("V{at}(Rc<T{at}>), ");
    }
    text + &format!(
        "#[derive({derive}Clone, Debug, PartialEq)]\n\
         pub enum Value {{ Float(f64), Int(i32), Bool(bool), Nil, {pointers}}}\n"
    )
}

/// A program of small functions like an interpreter's built-ins. Each one matches on a pair of values, and
/// constructs, compares, clones, drops and prints values.
pub fn builtins(variants: usize, functions: usize, packed: bool) -> String {
    let (value, view, operands) = if packed {
        ("PackedValue", "ValueRef", "args[0].view(), args[1].view()")
    } else {
        ("Value", "Value", "&args[0], &args[1]")
    };
    let (mut text, mut main) = (recursive_enum(variants, packed), String::new());
    for at in 0..functions {
        let pointer = at % (variants - 4);
        text += &format!(
            r#"#[inline(never)]
fn builtin{at}(args: &[{value}], out: &mut Vec<{value}>) -> Result<{value}, String> {{
    match ({operands}) {{
        ({view}::Int(a), {view}::Int(b)) => Ok({value}::Int(a + b + {at})),
        ({view}::V{pointer}(t), _) if args[1] == args[2] => {{ out.push(args[1].clone()); Ok(t.0[{at}].clone()) }}
        _ => {{ out.pop(); Err(format!("bad {{:?}}", args[0])) }}
    }}
}}
"#
        );
        main += &format!("    black_box(builtin{at} as fn(_, _) -> _);\n");
    }
    text + &format!("fn main() {{\n{main}}}\n")
}

/// A program whose one function packs and unpacks a value of each variant, and compares the result.
/// The plain enum only passes through `black_box`.
pub fn round_trips(variants: usize, packed: bool) -> String {
    let scalars = ["Float(0.5)", "Int(1)", "Bool(true)", "Nil"].map(str::to_owned);
    let pointers = (0..variants - 4).map(|at| format!("V{at}(Rc::new(T{at}(Vec::new(), [0; {}])))", at + 1));
    let trip = if packed {
        "black_box(PackedValue::pack(value.clone())).unpack()"
    } else {
        "black_box(value.clone())"
    };
    let mut main = String::new();
    for variant in scalars.into_iter().chain(pointers) {
        main += &format!("    {{ let value = Value::{variant}; assert_eq!({trip}, value); }}\n");
    }
    recursive_enum(variants, packed) + &format!("fn main() {{\n{main}}}\n")
}
