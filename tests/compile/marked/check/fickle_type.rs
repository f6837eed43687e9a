//! A type macro gives the enum one type and the derive another.

use nanbox_auxiliary::fickle;
use nanbox_core::{NanBox, Payload};

#[derive(NanBox)] //~ E0308
enum Inline {
    Boxed(fickle!(inline (Box<u8>) (Box<[u64; 100]>))),
}

#[derive(NanBox)] //~ E0308
enum Spilled {
    #[nanbox(spill)]
    Text(fickle!(spilled (std::rc::Rc<str>) (String))),
}

#[derive(Payload)] //~ E0308
struct Handle(fickle!(payload (u32) (&'static u64)));

fn main() {}
