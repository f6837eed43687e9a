//! Which words belong to which variant: plain numbers in, plain numbers out.
//!
//! The derive describes an enum as a [`Spec`], and [`plan`] turns that into a [`Plan`]:
//!
//! 1. `nesting` lists the parts of nested variants as variants of their own, and `check` gives each
//!    variant its storage and its *leaves*, which are sets of words with one tag.
//! 2. `tags` chooses the tags that no attribute pins, by the rule that is stated there.
//! 3. `verifier` proves the result unambiguous, knowing nothing of that rule.
//!
//! `membership` then answers how to test a word for a variant, a group or the owners of memory.
//!
//! All of it runs in the compiler's interpreter, in every `cargo check` of the user's crate. That
//! pays for each statement and call, so the loops over leaves are few and plain.

/// `for $item in $slice`, which a `const fn` cannot write. It costs the interpreter less than an
/// index does. After `mut`, the slice and the item are mutable references.
macro_rules! for_each {
    ($item:ident in mut $slice:expr => $body:expr) => {{
        let mut rest: &mut [_] = $slice;
        while let [$item, tail @ ..] = rest {
            rest = tail;
            $body
        }
    }};
    ($item:ident in $slice:expr => $body:expr) => {{
        let mut rest: &[_] = $slice;
        while let [$item, tail @ ..] = rest {
            rest = tail;
            $body
        }
    }};
}

mod advice;
#[allow(missing_docs, reason = "only the word and tests see it")]
mod bounds;
mod check;
mod decoder;
#[allow(missing_docs, reason = "only generated code sees it")]
mod fault;
mod floats;
mod form;
mod integer;
mod membership;
mod model;
mod nesting;
mod planner;
mod predicate;
mod self_tag;
#[allow(missing_docs, reason = "only generated code sees it")]
mod spec;
mod tags;
mod unused;
mod verifier;

pub(crate) use advice::Subject;
pub use bounds::Bounds;
pub use decoder::{Decoder, Depth, MAX_KEY_BITS};
pub use fault::Fault;
pub(crate) use floats::is_nan;
pub use form::Form;
pub use integer::{main_integer, numbers_test};
pub use membership::Set;
pub(crate) use model::Leaf;
pub use model::{DEFAULT_NAN, DEFAULT_OFFSET, Encoding, Layout, Plan, Storage, Variant};
pub use nesting::{capacity, shares};
pub use planner::{Planned, plan};
pub use predicate::Test;
pub(crate) use self_tag::{SELF_TAG_MASK, from_self_tagged, to_self_tagged};
pub use spec::Spec;
pub use verifier::verify;
