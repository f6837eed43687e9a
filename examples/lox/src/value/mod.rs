//! The Lox value: one enum, packed into 8 bytes or, with the feature `plain-enum`, left as it is.
//!
//! The rest of the VM builds values with `Value::Number(1.0)` and matches `value.view()` against [`View`].

#[cfg(not(feature = "plain-enum"))]
mod packed;
#[cfg(feature = "plain-enum")]
mod plain;

#[cfg(feature = "plain-enum")]
pub use {Enum as Value, Enum as View};

/// An index into one of the heap's arenas.
pub trait Handle: Copy {
    fn new(index: u32) -> Self;
    fn index(self) -> usize;
}

macro_rules! handles {
    ($($name:ident),*) => {$(
        #[derive(Clone, Copy, Debug, PartialEq)]
        #[cfg_attr(not(feature = "plain-enum"), derive(nanbox_core::Payload))]
        pub struct $name(u32);

        impl Handle for $name {
            fn new(index: u32) -> Self {
                Self(index)
            }

            fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

handles!(StrId, ClosureId, UpvalueId, ClassId, InstanceId, BoundId);

/// Strings are interned and other objects are equal only to themselves, so `==` is Lox's equality.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(not(feature = "plain-enum"), derive(nanbox_core::NanBox))]
#[cfg_attr(not(feature = "plain-enum"), nanbox(copy, packed = Value, view = View, derived(PartialEq)))]
pub enum Enum {
    Number(f64),
    Nil,
    Bool(bool),
    Str(StrId),
    Closure(ClosureId),
    Class(ClassId),
    Instance(InstanceId),
    Bound(BoundId),
    /// The one native function.
    Clock,
    /// Fills a global or a field that has not been set. A Lox program never sees it.
    Undefined,
}
