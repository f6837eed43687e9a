use std::rc::Rc;

use nanbox_core::{NanBox, Payload};

#[derive(Payload)]
struct Token(u32);

#[derive(NanBox)]
#[nanbox(copy)]
enum Value {
    Float(f64),
    Shared(Rc<String>),
    #[nanbox(bits = 48, spill)]
    Int(i64),
    Token(Token),
}

fn main() {
    let value = PackedValue::Shared(Rc::default());
    let _ = (value, value);
}
