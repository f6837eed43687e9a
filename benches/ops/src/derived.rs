//! Both enums under `#[derive(NanBox)]`: in each encoding, with and without `niche`.

#![forbid(unsafe_code)]

use std::rc::Rc;

use nanbox_core::NanBox;
use probe::enums::{Forty, Six};
use probe::suite::Suite;
use probe::{Contender, cases, enum_methods, forty, six};

macro_rules! derived {
    ($plain:ident, $name:literal, ($($options:tt)*), ($($float:tt)*), $object:tt;
        scalars [$($scalar:ident($type:ty) $s:literal),*]
        constants [$($constant:ident $c:literal),*]
        pointers [$($pointer:ident($owner:ident) $p:literal),*]
    ) => {
        #[derive(NanBox, Clone, PartialEq)]
        #[nanbox($($options)*)]
        enum Value {
            #[nanbox(group = number, $($float)*)]
            Float(f64),
            #[nanbox(group = number)]
            Int(i32),
            Bool(bool),
            Nil,
            $($scalar($type),)*
            $($constant,)*
            #[nanbox $object]
            Str(Rc<String>),
            #[nanbox $object]
            Obj(Box<u64>),
            $(#[nanbox $object] $pointer($owner<probe::enums::Object<$p>>),)*
        }

        impl Contender for PackedValue {
            type Plain = $plain;
            const NAME: &str = $name;

            enum_methods!(ValueRef, view;
                scalars [$($scalar($type) $s),*]
                constants [$($constant $c),*]
                pointers [$($pointer($owner) $p),*]
            );

            #[inline(always)]
            fn is_float(&self) -> bool {
                self.is_float()
            }

            #[inline(always)]
            fn as_float(&self) -> Option<f64> {
                self.as_float()
            }

            #[inline(always)]
            fn as_int(&self) -> Option<i32> {
                self.as_int()
            }

            #[inline(always)]
            fn as_str(&self) -> Option<&String> {
                self.as_str().map(|text| text.into_ref())
            }

            #[inline(always)]
            fn is_number(&self) -> bool {
                self.is_number()
            }

            #[inline(always)]
            fn is_object(&self) -> bool {
                self.is_object()
            }

            #[inline(always)]
            fn is_float_by_match(&self) -> bool {
                matches!(self.view(), ValueRef::Float(_))
            }

            #[inline(always)]
            fn as_int_by_match(&self) -> Option<i32> {
                if let ValueRef::Int(value) = self.view() { Some(value) } else { None }
            }

            #[inline(always)]
            fn as_str_by_match(&self) -> Option<&String> {
                if let ValueRef::Str(text) = self.view() { Some(text.into_ref()) } else { None }
            }

            #[inline(always)]
            fn float_add(&self, other: &Self) -> Option<Self> {
                self.float_add(other)
            }

            #[inline(always)]
            fn int_add(&self, other: &Self) -> Option<Self> {
                let (a, b) = Self::both_int(self, other)?;
                a.checked_add(b).map(Self::Int)
            }
        }
    };
}

/// Gives each type a module, and so a codegen unit, of its own.
macro_rules! layouts {
    ($($module:ident: $variants:ident!($($argument:tt)*);)*) => {
        $(mod $module {
            use super::*;

            $variants!(derived!($($argument)*));

            pub fn add(suite: &mut Suite) {
                #[cfg(feature = "all")]
                cases::add::<PackedValue>(suite);
                #[cfg(not(feature = "all"))]
                cases::add_limited::<PackedValue>(suite);
            }
        })*

        pub fn add_all(suite: &mut Suite) {
            $($module::add(suite);)*
        }
    };
}

layouts! {
    nan_6: six!(Six, "nan", (encoding = nan), (), (group = object));
    nan_niche_6: six!(Six, "nan+niche", (encoding = nan, niche), (), (group = object));
    offset_6: six!(Six, "offset", (encoding = offset), (), (group = object));
    offset_niche_6: six!(Six, "offset+niche", (encoding = offset, niche), (), (group = object));
    tagged_6: six!(Six, "tagged", (encoding = tagged), (self_tag, spill), (group = object));
    tagged_niche_6: six!(Six, "tagged+niche", (encoding = tagged, niche), (self_tag, spill), (group = object));
    nan_40: forty!(Forty, "nan", (encoding = nan), (), (group = object));
    nan_niche_40: forty!(Forty, "nan+niche", (encoding = nan, niche), (), (group = object));
    offset_40: forty!(Forty, "offset", (encoding = offset), (), (group = object));
    offset_niche_40: forty!(Forty, "offset+niche", (encoding = offset, niche), (), (group = object));
    tagged_40: forty!(Forty, "tagged", (encoding = tagged), (self_tag, spill), (group = object, bits = 48));
    tagged_niche_40: forty!(Forty, "tagged+niche", (encoding = tagged, niche), (self_tag, spill), (group = object, bits = 48));
}
