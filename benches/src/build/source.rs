//! Writes the enums whose build cost is measured.

/// The most pointer variants, which is what the planner promises room for.
const POINTERS: usize = 100;

/// A crate with an enum of a float, an integer, a bool, a spilled `String`, and then by turns two
/// pointers, a constant and a scalar. Once there are [`POINTERS`], only the last two take turns.
pub fn source(variants: usize, derived: bool) -> String {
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
