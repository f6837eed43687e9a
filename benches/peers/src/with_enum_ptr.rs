//! `enum-ptr`: safe and owning, with tags in the alignment bits. A float goes in a box.

use std::rc::Rc;

use enum_ptr::{Compact, EnumPtr, ShiftIsize, ShiftUsize, Unit, get_ref};
use probe::Contender;
use probe::enums::{NIL, OBJ, Six};

#[derive(EnumPtr, Clone, PartialEq)]
#[repr(C, usize)]
enum Open {
    Float(Box<f64>),
    Int(ShiftIsize<3>),
    Bool(ShiftUsize<3>),
    Nil(Unit),
    Str(Rc<String>),
    Obj(Box<u64>),
}

#[derive(Clone, PartialEq)]
pub struct Value(Compact<Open>);

impl Contender for Value {
    type Plain = Six;
    const NAME: &str = "enum-ptr";

    #[inline(always)]
    fn float(value: f64) -> Self {
        Self(Open::Float(Box::new(value)).into())
    }

    #[inline(always)]
    fn int(value: i32) -> Self {
        Self(Open::Int(ShiftIsize::new(value as isize)).into())
    }

    #[inline(always)]
    fn str(value: Rc<String>) -> Self {
        Self(Open::Str(value).into())
    }

    fn others() -> Vec<Self> {
        let others = [Open::Bool(ShiftUsize::new(1)), Open::Nil(Unit::new()), Open::Obj(Box::new(OBJ))];
        others.map(|value| Self(value.into())).into()
    }

    #[inline(always)]
    fn is_float(&self) -> bool {
        self.0.map_ref(|value| matches!(value, Open::Float(_)))
    }

    #[inline(always)]
    fn as_float(&self) -> Option<f64> {
        get_ref!(self.0, Open::Float).copied()
    }

    #[inline(always)]
    fn as_int(&self) -> Option<i32> {
        self.0.map_ref(|value| if let Open::Int(value) = value { Some(value.get() as i32) } else { None })
    }

    #[inline(always)]
    fn as_str(&self) -> Option<&String> {
        get_ref!(self.0, Open::Str)
    }

    #[inline(always)]
    fn is_number(&self) -> bool {
        self.0.map_ref(|value| matches!(value, Open::Float(_) | Open::Int(_)))
    }

    #[inline(always)]
    fn is_object(&self) -> bool {
        self.0.map_ref(|value| matches!(value, Open::Str(_) | Open::Obj(_)))
    }

    #[inline(always)]
    fn weigh(&self) -> u64 {
        self.0.map_ref(|value| match value {
            Open::Float(value) => value.to_bits(),
            Open::Int(value) => value.get() as u64,
            Open::Bool(value) => value.get() as u64,
            Open::Nil(_) => NIL,
            Open::Str(text) => text.len() as u64,
            Open::Obj(value) => **value,
        })
    }
}
