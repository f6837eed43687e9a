//! What the shared enums see. Generated code that uses any of these fails to compile.
#![allow(dead_code, unused_macros, nonstandard_style)]

pub use ::nanbox_core::{Convert, InlineStr, NanBox, Payload};

/// Unit structs, which take a name as a type, as a value and as a pattern.
macro_rules! decoys {
    ($($name:ident)*) => { $(pub struct $name;)* };
}

decoys!(Option Some None Result Ok Err Box Vec String Rc Arc PhantomData ManuallyDrop MaybeUninit);
decoys!(Copy Send Sync Sized Drop Fn FnMut FnOnce From Into Iterator Display Formatter Hasher Ordering);
decoys!(Clone Debug Default PartialEq Eq PartialOrd Ord Hash);
decoys!(Layout Schema Codec Field Raw Shape View Lent Unique PackError Encoding Nan Offset);
decoys!(Adapter Deref Sink Source Position Misfit With Gc GcWeak Collect Infallible);
decoys!(bool str u64 usize i128 u128 isize);
decoys!(drop size_of transmute identity read);
// Named like locals and parameters: `let bits = …` would be a pattern that matches the decoy.
decoys!(a b f bits word value other field view raw state formatter variant visitor encoder number tracer);
decoys!(serializer deserializer error sink source allocate handle lasting);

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

decoy_macros!(class image collect collect_for gc_adapter serde_impls);

/// A method that takes `self` is found before an inherent one that takes `&self`.
macro_rules! capturing_methods {
    ($($name:ident)*) => {
        pub trait Capturing: ::core::marker::Sized {
            $(fn $name(self) {})*
        }
    };
}

capturing_methods! {
    variant dispatch is get get_mut whole_mut both take view with with_mut with_both equals duplicate in_group
    to_bits float_add float_sub float_mul float_div unit fields whole and bits map map_err name write_str
    clone fmt eq cmp partial_cmp hash trace serialize into put inline spilled index raw pack_in wide_handle
}

impl<T> Capturing for T {}
