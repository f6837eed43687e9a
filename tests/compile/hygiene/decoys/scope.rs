//! What the shared enums see. Generated code that uses any of these fails to compile.
#![allow(dead_code, unused_macros, nonstandard_style)]

pub use ::nanbox_core::{InlineStr, NanBox, Payload};

/// Unit structs, which take a name as a type, as a value and as a pattern.
macro_rules! decoys {
    ($($name:ident)*) => { $(pub struct $name;)* };
}

decoys!(Option Some None Result Ok Err Box Vec String Rc Arc PhantomData ManuallyDrop MaybeUninit);
decoys!(Copy Send Sync Sized Drop Fn FnMut FnOnce From Into Iterator Display Formatter Hasher Ordering);
decoys!(Clone Debug Default PartialEq Eq PartialOrd Ord Hash);
decoys!(Layout Schema Codec Field Raw Shape View Lent Unique PackError Encoding Nan Offset);
decoys!(bool str u64 usize i128 u128 isize);
decoys!(drop size_of transmute identity read);
// Named like locals and parameters: `let bits = …` would be a pattern that matches the decoy.
decoys!(a b f bits word value other field view raw state formatter variant visitor encoder number tracer);
decoys!(serializer deserializer error);

pub mod core {}
pub mod std {}
pub mod alloc {}
pub mod fmt {}
pub mod nanbox_core {}
pub mod serde {}
pub mod gc_arena {}

macro_rules! decoy_macros {
    ($($name:ident)*) => { $(macro_rules! $name { (decoy) => {}; })* };
}

decoy_macros!(class image collect serde_impls);
