//! [`#[derive(NanBox)]`](NanBox) packs an interpreter's value enum into 8 bytes.
//!
//! ```
//! use nanbox_core::NanBox;
//!
//! #[derive(NanBox)]
//! enum Value {
//!     Float(f64),
//!     Int(i32),
//!     Name(&'static &'static str),
//!     Nil,
//! }
//!
//! let value = PackedValue::Int(-7);
//! assert!(matches!(value.view(), ValueRef::Int(-7)));
//! ```
//!
//! [`NanBox`] lists what is generated and the attributes, [`Payload`](trait@Payload) what a variant
//! can hold, and [`Packed`] what every packed type can do. The repository's `docs` folder has the manual.
//!
//! | feature | gives |
//! |---|---|
//! | `alloc` (default) | `Box`, `Rc`, `Arc` and their `Weak`s as payloads, and `spill` |
//! | `serde` | `Serialize` and `Deserialize` for the packed type, when the enum has them |
//! | `gc-arena` | `Gc` and `GcWeak` of gc-arena 0.7 as payloads, and `Collect` for the packed type |
#![no_std]
#![warn(missing_docs)]

#[cfg(feature = "alloc")]
extern crate alloc;

#[macro_use]
mod macros;

#[allow(missing_docs, reason = "only generated code sees it")]
mod constant;
#[allow(missing_docs, reason = "only generated code sees it")]
mod debug;
mod error;
mod features;
mod layout;
mod message;
mod num;
mod packed;
mod payload;
mod report;
mod shape;
mod text;
#[allow(missing_docs, reason = "only generated code sees it")]
mod word;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

/// The layout of a packed type as data, and the ways to show it. Start from [`Plan`].
pub mod inspect {
    #[doc(inline)]
    pub use crate::layout::{
        DEFAULT_NAN, DEFAULT_OFFSET, Encoding, Form, Layout, Plan, Set, Storage, Test, Variant,
    };
    #[doc(inline)]
    pub use crate::report::{Attributes, CHeader, Content, Explanation, FieldValue, Flaw, Svg};
    #[doc(inline)]
    pub use crate::shape::{FieldSpec, Repr, Sharing, Unfit};
}

/// What a hand-written [`Payload`](trait@Payload) or an adapter for an owning handle needs.
pub mod raw {
    #[doc(inline)]
    pub use crate::payload::{Adapter, Raw, Unique};
    #[doc(inline)]
    pub use crate::shape::Shape;
}

pub use error::PackError;
#[doc(hidden)]
pub use inspect::*;
/// Generates an 8-byte form of an enum.
///
/// For `enum Value` it declares, with the enum's visibility, generics and docs:
///
/// | type | what it is |
/// |---|---|
/// | `PackedValue` | the 8-byte value, with constructors named as the variants |
/// | `ValueRef<'_>` | what `view()` gives: the same variants, borrowed |
/// | `ValueKind` | what `kind()` gives: the same variants, without fields |
///
/// The packed type has `pack`, `try_pack`, `unpack`, `with`, `with_mut`, `float_add`, `to_bits`,
/// `LAYOUT` and more, and `is_x`, `as_x`, `into_x` and `both_x` for each variant `X`; your own
/// `cargo doc` describes each. It has `Clone`, `Debug`, `PartialEq` and the other standard traits
/// exactly when the enum does.
///
#[doc = include_str!("../attributes.md")]
pub use nanbox_derive::NanBox;
/// Makes a newtype, an enum or a small struct a [`Payload`](trait@Payload).
///
/// ```
/// use nanbox_core::{NanBox, Payload};
///
/// #[derive(Payload, Clone, Copy, Debug, PartialEq)]
/// struct Slot {
///     #[nanbox(bits = 24)]
///     index: usize,
///     generation: u16,
/// }
///
/// #[derive(NanBox)]
/// enum Value { Number(f64), Object(Slot) }
///
/// let slot = Slot { index: 7, generation: 1 };
/// assert_eq!(PackedValue::Object(slot).as_object(), Some(slot));
/// ```
///
/// A struct holds scalars of up to 64 bits in all, the first field lowest, or else one pointer, `f64` or
/// enum with fields. A fieldless enum is stored as its discriminant, or as its position if a discriminant
/// needs more than 32 bits. Each variant of any other enum gets a tag of its own in the packed type.
/// A `Copy` type is viewed by value, and any other as a [`Lent`]. [`NanBox`] lists the attributes.
///
/// `try_from_bits` and float arithmetic can make a value from any valid fields, private or not.
/// For a type with an invariant of its own, implement the trait with [`Shape::opaque`].
pub use nanbox_derive::Payload;
pub use packed::{Packed, Shorten};
pub use payload::codec::View;
#[cfg(feature = "alloc")]
pub use payload::counted::rc::{RcRef, RcWeakRef};
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
pub use payload::counted::sync::{ArcRef, ArcWeakRef};
pub use payload::{Convert, Lent, Payload};
#[doc(hidden)]
pub use raw::*;
pub use text::{InlineBytes, InlineStr, TooLong};
pub use word::{Guard, GuardMut};

#[cfg(all(doctest, feature = "alloc", not(nanbox_wide_pointers)))]
#[doc = include_str!(concat!("../", env!("CARGO_PKG_README")))]
struct Readme;
