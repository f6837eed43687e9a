//! A comment `//: type` gives what the editor must show for the variable that its line declares.

use std::rc::Rc;

use nanbox_core::{InlineStr, NanBox, Packed, Payload};

#[derive(Payload, Clone, Copy)]
pub struct Symbol(pub u32);

#[derive(Payload)]
pub struct Name(pub Rc<String>);

#[derive(Payload)]
pub enum Object {
    Empty,
    Cell(Rc<u64>),
}

type Int = i32;

#[derive(NanBox)]
pub enum Value<'h> {
    Float(f64),
    Int(Int),
    Str(Rc<String>),
    List(Box<[u64; 3]>),
    Short(InlineStr),
    Symbol(Symbol),
    Name(Name),
    #[nanbox(inner(cell(cell: Rc<u64>) = Object::Cell(cell)))]
    Object(Object),
    Borrowed(&'h u64),
    Maybe(Option<Rc<u64>>),
    #[nanbox(spill)]
    Long(String),
}

pub fn hover(value: &PackedValue<'_>) -> Option<()> {
    let _float = value.as_float()?; //: f64
    let _int = value.as_int()?; //: i32
    let _text = value.as_str()?; //: RcRef<'_, String>
    let _length = value.as_str()?.len(); //: usize
    let _list = value.as_list()?; //: &[u64; 3]
    let _short = value.as_short()?; //: &str
    let _symbol = value.as_symbol()?; //: Symbol
    let _owner = value.as_name()?.0.clone(); //: Rc<String>
    let _object = &*value.as_object()?; //: &Object
    let _cell = value.as_cell()?; //: RcRef<'_, u64>
    let _borrowed = value.as_borrowed()?; //: &u64
    let _maybe = value.as_maybe()?; //: Option<RcRef<'_, u64>>
    let _long = value.as_long()?; //: &String
    let _lent = &*value.lend(); //: &Value<'_>
    if let ValueRef::Str(text) = value.view() {
        let _matched = text; //: RcRef<'_, String>
    }
    None
}
