//! `nanbox` 0.2: an `unsafe enum` of scalars and raw pointers. It owns nothing, and checks neither NaNs
//! nor addresses. A negative `i32` would overwrite its tag, so the integer is stored as a `u32`.

use std::rc::Rc;

use probe::enums::{NIL, OBJ, Six};
use probe::{Contender, Op};

nanbox::make_nanbox! {
    #[derive(Clone, Copy)]
    pub unsafe enum Value, Open {
        Float(f64),
        Int(u32),
        Bool(u8),
        Nil(u16),
        Str(*const String),
        Obj(*const u64)
    }
}

/// The crate's own `==` never returns: it calls a `From` impl that calls itself.
impl PartialEq for Value {
    #[inline(always)]
    fn eq(&self, other: &Self) -> bool {
        match (self.into_variant(), other.into_variant()) {
            (Open::Float(a), Open::Float(b)) => a == b,
            (Open::Int(a), Open::Int(b)) => a == b,
            (Open::Bool(a), Open::Bool(b)) => a == b,
            (Open::Nil(_), Open::Nil(_)) => true,
            (Open::Str(a), Open::Str(b)) => a == b,
            (Open::Obj(a), Open::Obj(b)) => a == b,
            _ => false,
        }
    }
}

impl Contender for Value {
    type Plain = Six;
    const NAME: &str = "nanbox 0.2";
    const OWNS: bool = false;

    fn is_comparable(_: Op) -> bool {
        false
    }

    #[inline(always)]
    fn float(value: f64) -> Self {
        value.into()
    }

    #[inline(always)]
    fn int(value: i32) -> Self {
        value.cast_unsigned().into()
    }

    fn str(value: Rc<String>) -> Self {
        Rc::into_raw(value).into()
    }

    fn others() -> Vec<Self> {
        [Open::Bool(1), Open::Nil(0), Open::Obj(&OBJ)].map(Self::from).into()
    }

    #[inline(always)]
    fn is_float(&self) -> bool {
        matches!(self.into_variant(), Open::Float(_))
    }

    #[inline(always)]
    fn as_float(&self) -> Option<f64> {
        if let Open::Float(value) = self.into_variant() { Some(value) } else { None }
    }

    #[inline(always)]
    fn as_int(&self) -> Option<i32> {
        if let Open::Int(value) = self.into_variant() { Some(value.cast_signed()) } else { None }
    }

    #[inline(always)]
    fn as_str(&self) -> Option<&String> {
        // SAFETY: `str` leaked the string.
        if let Open::Str(text) = self.into_variant() { Some(unsafe { &*text }) } else { None }
    }

    #[inline(always)]
    fn is_number(&self) -> bool {
        matches!(self.into_variant(), Open::Float(_) | Open::Int(_))
    }

    #[inline(always)]
    fn is_object(&self) -> bool {
        matches!(self.into_variant(), Open::Str(_) | Open::Obj(_))
    }

    #[inline(always)]
    fn weigh(&self) -> u64 {
        match self.into_variant() {
            Open::Float(value) => value.to_bits(),
            Open::Int(value) => i64::from(value.cast_signed()).cast_unsigned(),
            Open::Bool(value) => value.into(),
            Open::Nil(_) => NIL,
            // SAFETY: `str` leaked the string.
            Open::Str(text) => unsafe { &*text }.len() as u64,
            // SAFETY: it points to a constant.
            Open::Obj(value) => unsafe { *value },
        }
    }
}
