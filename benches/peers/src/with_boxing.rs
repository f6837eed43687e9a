//! `boxing`: safe and owning, with one boxed type. An `Rc` goes inside that box, and `Nil` is a null pointer.

use std::ptr;
use std::rc::Rc;

use boxing::nan::NanBox;
use probe::Contender;
use probe::enums::{NIL, OBJ, Six};

use crate::Heap;

#[derive(Clone, PartialEq)]
pub struct Value(NanBox<'static, Heap>);

impl Contender for Value {
    type Plain = Six;
    const NAME: &str = "boxing";

    #[inline(always)]
    fn float(value: f64) -> Self {
        Self(value.into())
    }

    #[inline(always)]
    fn int(value: i32) -> Self {
        Self(value.into())
    }

    #[inline(always)]
    fn str(value: Rc<String>) -> Self {
        Self(Box::new(Heap::Str(value)).into())
    }

    fn others() -> Vec<Self> {
        vec![Self(true.into()), Self(ptr::null::<Heap>().into()), Self(Box::new(Heap::Obj(OBJ)).into())]
    }

    #[inline(always)]
    fn is_float(&self) -> bool {
        self.0.is_float()
    }

    #[inline(always)]
    fn as_float(&self) -> Option<f64> {
        self.0.try_ref_float().copied()
    }

    #[inline(always)]
    fn as_int(&self) -> Option<i32> {
        self.0.try_ref_inline().copied()
    }

    #[inline(always)]
    fn as_str(&self) -> Option<&String> {
        self.0.try_ref_boxed()?.as_str()
    }

    #[inline(always)]
    fn is_number(&self) -> bool {
        self.is_float() || self.as_int().is_some()
    }

    #[inline(always)]
    fn is_object(&self) -> bool {
        self.0.try_ref_boxed().is_some()
    }

    #[inline(always)]
    fn weigh(&self) -> u64 {
        if let Some(value) = self.as_float() {
            value.to_bits()
        } else if let Some(value) = self.as_int() {
            i64::from(value).cast_unsigned()
        } else if let Some(heap) = self.0.try_ref_boxed() {
            heap.weigh()
        } else {
            // A `bool` can only be taken by value.
            self.0.clone().try_into_inline::<bool>().map_or(NIL, u64::from)
        }
    }
}
