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
//! can hold, and [`Plan`] the ways to look at the bits. The repository's `docs` folder has the manual.
//!
//! | feature | gives |
//! |---|---|
//! | `alloc` (default) | `Box`, `Rc`, `Arc` and their `Weak`s as payloads, and `spill` |
//! | `serde` | `Serialize` and `Deserialize` for the packed type, when the enum has them |
//! | `gc-arena` | `Gc` and `GcWeak` as payloads, and `Collect` for the packed type |
#![no_std]
#![warn(missing_docs)]

#[cfg(feature = "alloc")]
extern crate alloc;

#[macro_use]
mod macros;

#[allow(missing_docs, reason = "only generated code sees it")]
mod debug;
mod debugger;
mod error;
mod features;
mod layout;
mod message;
mod num;
mod payload;
mod report;
mod shape;
mod text;
#[allow(missing_docs, reason = "only generated code sees it")]
mod word;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

pub use error::PackError;
pub use layout::{DEFAULT_NAN, DEFAULT_OFFSET, Encoding, Form, Layout, Plan, Set, Storage, Test, Variant};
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
/// | `#[nanbox(…)]` on the enum | meaning |
/// |---|---|
/// | `packed = Name`, `view = Name`, `kind = Name` | names the three types |
/// | `crate = path` | where this crate is, if it is renamed or re-exported |
/// | `copy` | the packed type is `Copy` |
/// | `derived(Clone, PartialEq)` | these impls of the enum are the derived ones, so the packed type's can be faster |
/// | `niche` | `Option` of the packed type is 8 bytes too |
/// | `encoding = nan`, `offset` or `tagged`; `offset = N` | how floats are stored |
/// | `nan = 0x…`, `signalling` | the canonical NaN; whether pins may be signalling NaNs |
///
/// | `#[nanbox(…)]` on a variant | meaning |
/// |---|---|
/// | `bits = N` | the width of its number or address, checked when packing; also on a field |
/// | `spill` | it lives on the heap, so any fields will do |
/// | `bits = N, spill` | an integer is inline if it fits and on the heap if not |
/// | `self_tag, spill` | under `tagged`, common floats are inline |
/// | `tag = 0x…`, `shift = N`, `heap_tag = 0x…`, `heap_bits = N` | pin its words |
/// | `group = name` | it passes the test `is_name()` |
/// | `rename = name` | its methods are `is_name`, `as_name` and so on |
///
/// Tags that are not pinned are unspecified, like `repr(Rust)`.
pub use nanbox_derive::NanBox;
/// Makes a newtype, a fieldless enum or a small struct a [`Payload`](trait@Payload).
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
/// A struct holds scalars of up to 64 bits in all, the first field lowest, or else one pointer or
/// `f64`. An enum is stored as its discriminant, or as its position if a discriminant needs more
/// than 32 bits. A `Copy` type is viewed by value, and any other as a [`Lent`].
///
/// `try_from_bits` and float arithmetic can make a value from any valid fields, private or not.
/// For a type with an invariant of its own, implement the trait with [`Shape::opaque`].
pub use nanbox_derive::Payload;
pub use payload::codec::View;
#[cfg(feature = "alloc")]
pub use payload::counted::rc::{RcRef, RcWeakRef};
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
pub use payload::counted::sync::{ArcRef, ArcWeakRef};
pub use payload::{Adapter, Convert, Lent, Payload, Raw, Unique};
pub use report::{Attributes, CHeader, Content, Explanation, FieldValue, Flaw, Svg};
pub use shape::{FieldSpec, Repr, Shape, Sharing, Unfit};
pub use text::{InlineBytes, InlineStr, TooLong};

#[cfg(all(doctest, feature = "alloc", not(nanbox_wide_pointers)))]
#[doc = include_str!(concat!("../", env!("CARGO_PKG_README")))]
struct Readme;
