//! Each kind of type that can derive `Payload`.

use std::rc::Rc;

use nanbox_core::Payload;

#[derive(Payload)]
pub struct Symbol(pub Rc<String>);

#[derive(Payload)]
pub struct Position {
    #[nanbox(bits = 20)]
    pub line: u32,
    pub column: u16,
}

#[derive(Payload)]
pub enum Sign {
    Minus = -1,
    Plus = 1,
}
