//! The packed value itself. A generated type wraps a [`Word`], and each of its methods calls one
//! function of this module.
//!
//! From the bottom up:
//!
//! - `schema` is what the derive promises, and `value` has the word and its invariants, in the
//!   `storage` of the platform.
//! - `bits`, `address`, `cell` and `coder` turn a payload into a word and back.
//! - `sets`, `numbers` and `tags` tell which leaves a word belongs to.
//! - `found` and `classified` are proofs that a word is of one variant, known at compile time or at
//!   run time. With them, reading a word is safe. `parts` does the same within a nested variant.
//! - Each of the other files is one operation.

mod access;
mod address;
mod bits;
mod cell;
mod classified;
mod clone;
mod coder;
mod constant;
mod derived;
mod encode;
mod float;
mod found;
mod guard;
mod holder;
mod identity;
mod image;
mod inner;
mod integer;
mod lend;
mod mutate;
mod numbers;
mod pack;
mod parts;
mod schema;
mod sets;
mod share;
mod stand_in;
mod standby;
mod storage;
mod tags;
mod unpack;
mod value;
mod view;
mod wide;

pub(crate) use access::variant_of;
pub use access::{both, get, get_mut, in_group, is, take, variant};
pub use classified::dispatch;
pub use clone::clone;
pub(crate) use constant::word_from_scalar;
pub use constant::{construct_const, is_scalar, is_unit, join, number};
pub use derived::{clone_derived, clone_fields, eq_fields};
pub use float::{float_add, float_div, float_le, float_lt, float_mul, float_sub};
pub use found::Found;
pub use guard::Guard;
pub use holder::{Holding, Invariant, Owning, SharedByClones};
pub(crate) use identity::{address, is_identical};
pub use image::Image;
pub use inner::{Lender, Pattern, check_binding, inner};
pub use integer::{from_bits, to_bits, try_from_bits};
pub use lend::{eq, with, with_both};
pub use mutate::{GuardMut, spilled_mut, with_mut};
pub use pack::{construct, construct_spilled, pack, try_pack};
pub use schema::{Arms, Case, Opener, Schema, constant, layout};
pub use storage::{Niche, Plain};
pub use unpack::unpack;
pub use value::Word;
pub(crate) use value::WordOf;
pub use view::assemble;
pub use wide::{pack_in, wide_handle, wide_number};

/// Tells the optimiser that this path is rare.
#[cold]
#[inline]
const fn cold() {}
