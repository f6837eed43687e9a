//! What every case can name.

pub use std::cell::Cell;
pub use std::marker::PhantomData;
pub use std::net::Ipv4Addr;
pub use std::ptr::NonNull;
pub use std::rc::Rc;

pub use gc_arena::Gc;
pub use nanbox_auxiliary::repeat;
pub use nanbox_core::{Convert, InlineStr, NanBox, Payload};

#[repr(align(8))]
pub struct Aligned(u8);

/// An adapter that stores any `Copy` type. No case runs it.
pub struct AsNumber;

impl<T: Copy> Convert<T> for AsNumber {
    type Stored = u32;

    fn store(_: T) -> u32 {
        unimplemented!()
    }

    fn load(_: u32) -> T {
        unimplemented!()
    }
}
