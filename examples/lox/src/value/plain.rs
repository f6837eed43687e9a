//! The baseline: the methods of the packed value, written by hand for the ordinary enum.

use super::{ClassId, ClosureId, InstanceId, StrId, Value, View};

macro_rules! accessors {
    ($($name:ident: $variant:ident($payload:ty),)*) => {$(
        #[inline]
        pub fn $name(&self) -> Option<$payload> {
            if let Self::$variant(payload) = *self { Some(payload) } else { None }
        }
    )*};
}

macro_rules! float_operations {
    ($($name:ident: $result:ty = |$a:ident, $b:ident| $body:expr,)*) => {$(
        #[inline]
        pub fn $name(&self, other: &Self) -> Option<$result> {
            if let (Self::Number($a), Self::Number($b)) = (self, other) { Some($body) } else { None }
        }
    )*};
}

impl Value {
    accessors! {
        as_number: Number(f64),
        as_str: Str(StrId),
        as_closure: Closure(ClosureId),
        as_class: Class(ClassId),
        as_instance: Instance(InstanceId),
    }

    float_operations! {
        float_add: Self = |a, b| Self::Number(a + b),
        float_sub: Self = |a, b| Self::Number(a - b),
        float_mul: Self = |a, b| Self::Number(a * b),
        float_div: Self = |a, b| Self::Number(a / b),
        float_lt: bool = |a, b| a < b,
    }

    #[inline]
    pub fn view(&self) -> View {
        *self
    }

    #[inline]
    pub fn is_undefined(&self) -> bool {
        matches!(self, Self::Undefined)
    }

    #[inline]
    pub fn is_truthy(&self) -> bool {
        !matches!(self, Self::Nil | Self::Bool(false))
    }
}
