//! `nanoval`: a `Copy` value with one raw pointer. It owns nothing, and `==` compares the bits.

use std::rc::Rc;

use probe::enums::{NIL, OBJ, Six};
use probe::{Contender, Op};

use crate::Heap;

#[derive(Clone, PartialEq)]
pub struct Value(nanoval::Value);

impl Value {
    fn leak(heap: Heap) -> Self {
        Self(Box::into_raw(Box::new(heap)).cast_const().try_into().expect("the address fits"))
    }

    #[inline(always)]
    fn heap(&self) -> Option<&Heap> {
        // SAFETY: every pointer comes from `leak`, and is never freed.
        self.0.as_pointer().map(|pointer| unsafe { &*pointer })
    }
}

impl Contender for Value {
    type Plain = Six;
    const NAME: &str = "nanoval";
    const OWNS: bool = false;

    fn is_comparable(op: Op) -> bool {
        let does_less = matches!(op, Op::CloneInt | Op::DropInt | Op::EqFloat | Op::EqInt | Op::EqMixed);
        let needs_unsafe =
            matches!(op, Op::AsStr | Op::AsStrByMatch | Op::MatchFloat | Op::MatchInt | Op::MatchWorst);
        !does_less && !needs_unsafe
    }

    #[inline(always)]
    fn float(value: f64) -> Self {
        Self(value.into())
    }

    #[inline(always)]
    fn int(value: i32) -> Self {
        Self(value.into())
    }

    fn str(value: Rc<String>) -> Self {
        Self::leak(Heap::Str(value))
    }

    fn others() -> Vec<Self> {
        vec![Self(true.into()), Self(().into()), Self::leak(Heap::Obj(OBJ))]
    }

    #[inline(always)]
    fn is_float(&self) -> bool {
        self.0.is_f64()
    }

    #[inline(always)]
    fn as_float(&self) -> Option<f64> {
        self.0.as_f64()
    }

    #[inline(always)]
    fn as_int(&self) -> Option<i32> {
        self.0.as_int().map(|value| value as i32)
    }

    #[inline(always)]
    fn as_str(&self) -> Option<&String> {
        self.heap()?.as_str()
    }

    #[inline(always)]
    fn is_number(&self) -> bool {
        self.0.is_f64() || self.0.is_int()
    }

    #[inline(always)]
    fn is_object(&self) -> bool {
        self.0.is_pointer()
    }

    #[inline(always)]
    fn weigh(&self) -> u64 {
        if let Some(value) = self.0.as_f64() {
            value.to_bits()
        } else if let Some(value) = self.0.as_int() {
            value.cast_unsigned()
        } else if let Some(heap) = self.heap() {
            heap.weigh()
        } else {
            self.0.as_bool().map_or(NIL, u64::from)
        }
    }
}
