//! The enum of the README.

use std::rc::Rc;

use nanbox_core::NanBox;

#[derive(NanBox, Clone, Debug, PartialEq)]
pub enum Value {
    Float(f64),
    Int(i32),
    Bool(bool),
    Nil,
    Str(Rc<String>),
    List(Box<Vec<PackedValue>>),
}
