//! Everything that generated code names. It is no part of the public API.
//!
//! Items of `core` are here too, since a user's module can redefine any of their names.

pub use core::clone::Clone;
pub use core::cmp::{Eq, Ord, Ordering, PartialEq, PartialOrd};
pub use core::convert::{From, Infallible};
pub use core::default::Default;
pub use core::fmt::{self, Debug, Display, Formatter};
pub use core::hash::{Hash, Hasher};
pub use core::hint::unreachable_unchecked;
pub use core::marker::{Copy, PhantomData};
pub use core::mem::{MaybeUninit, transmute, transmute_copy};
pub use core::ops::{Drop, FnOnce};
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, i64, i128, str, u8, u16, u64, usize};
pub use core::ptr::from_ref;
pub use core::result::Result::{self, Err, Ok};

pub use crate::__record as record;
pub use crate::constant::{Number, constant_of, typed};
pub use crate::debug::{Hidden, Shown, debug_variant};
pub use crate::debugger::Record;
pub use crate::error::Misfit;
#[allow(unused_imports, reason = "empty without the optional features")]
pub use crate::features::exports::*;
pub use crate::layout::{
    Bounds, Decoder, Depth, Fault, Planned, Spec, capacity, main_integer, numbers_test, plan, shares, verify,
};
pub use crate::payload::adapter::With;
pub use crate::payload::codec::{
    ABSENT, ABSENT_VALUE, ADAPTED, ADAPTED_VALUE, BORROWED, Both, ByValue, Codec, FUNCTION, Field, InCell,
    Mentioning, OPTIONAL_FUNCTION, OTHER, Unit, VALUE, documented,
};
pub use crate::payload::derived::{
    REPORTED, Traits, bytes_are_numbers, check_struct, enum_numbers, enum_shape, fills, nested_shape, no_raw,
    raw_or_raise, struct_shape,
};
pub use crate::payload::lent::{OverAligned, Rooms, is_over_aligned, words};
pub use crate::payload::narrowed::{Fitted, FloatBits, Resized};
pub use crate::payload::option::optional_pointer;
pub use crate::payload::parts::{Position, Sink, Source, Within, has_part};
pub use crate::payload::probe::{
    Answer, AskedIf, Derived, Fallback, Handle, Probe, ThreadSafe, Through, adapted_class, class_of,
    or_absent, refuse_drop,
};
pub use crate::payload::scalar::count;
pub use crate::payload::several_parts;
pub use crate::shape::{Fit, VariantSpec};
pub use crate::word::*;
pub use crate::{
    __class as class, __collect as collect, __collect_for as collect_for, __gc_adapter as gc_adapter,
    __serde as serde_impls, DEFAULT_NAN, DEFAULT_OFFSET, Encoding, FieldSpec, Layout, Lent, PackError,
    Packed, Payload, Raw, Shape, Sharing, Shorten, Unique, View,
};
