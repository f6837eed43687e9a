//! Lends a `Box` that lies in a nested enum or beside other fields, without making a second one.
//!
//! Making or moving a `Box` asserts that nothing else points to its pointee, which is false while a view is
//! alive. An [`Image`](super::Image) cannot be made of these values, since constants cannot build them. So
//! the value is built at run time around a `Box` of memory that nothing else uses, and the real pointer is
//! then written over that one. The optimiser removes the detour.

use core::alloc::Layout;
use core::cell::Cell;
use core::marker::PhantomData;
use core::mem::MaybeUninit;
use core::ptr;

use super::cell::heap;
use super::parts::At;
use super::schema::{Schema, VariantOf};
use crate::error::Misfit;
use crate::payload::Raw;
use crate::payload::codec::Codec;
use crate::payload::parts::{Position, Sink, Source};
use crate::shape::{Repr, Shape};

/// Stack space for a stand-in. A larger one comes from the heap.
#[repr(align(16))]
pub(super) struct Room(#[allow(dead_code, reason = "it is only room")] [u8; 1024]);

/// Memory for one `Box` of the enum `E` to point to, and the pointer that this displaces.
pub(super) struct StandIn<'a, E> {
    room: *mut u8,
    /// Null until a `Box` is made.
    real: Cell<*mut u8>,
    allocated: Cell<Option<(*mut u8, Layout)>>,
    borrow: PhantomData<(&'a mut Room, E)>,
}

/// The layout of what a `Box` of this shape points to.
const fn pointee(shape: &Shape) -> Layout {
    let align = if let Repr::Pointer { align, .. } = shape.repr { 1 << align } else { 1 };
    match Layout::from_size_align(if shape.boxed == 0 { 1 } else { shape.boxed }, align) {
        Ok(layout) => layout,
        Err(_) => panic!("a type has a layout"),
    }
}

impl<'a, E: Schema> StandIn<'a, E> {
    #[inline(always)]
    pub(super) fn new(room: &'a mut MaybeUninit<Room>) -> Self {
        let (real, allocated) = (Cell::new(ptr::null_mut()), Cell::new(None));
        Self { room: room.as_mut_ptr().cast(), real, allocated, borrow: PhantomData }
    }

    /// Notes the `real` pointer, and gives one to use in its place.
    #[inline(always)]
    fn displace(&self, real: *mut u8, layout: Layout) -> *mut u8 {
        self.real.set(real);
        if layout.size() <= size_of::<Room>() && layout.align() <= align_of::<Room>() {
            return self.room;
        }
        // SAFETY: the size is not zero.
        let memory = unsafe { heap::alloc(layout) };
        if memory.is_null() {
            heap::handle_alloc_error(layout);
        }
        self.allocated.set(Some((memory, layout)));
        memory
    }

    /// Writes the real pointer over the stand-in, if a `Box` was made, and frees that.
    ///
    /// # Safety
    ///
    /// `place` points at live fields that were made with this stand-in. They lie in the memory that
    /// `slot` may write.
    #[inline(always)]
    pub(super) unsafe fn replace<C: Codec, P: Position>(self, slot: *mut u8, place: C::Place) {
        let real = self.real.get();
        if real.is_null() {
            return;
        }
        // SAFETY: the caller points at live fields.
        let Ok(Some(field)) = (unsafe { C::put::<_, P>(place, Locate) }) else {
            unreachable!("a value that was inline still is")
        };
        // SAFETY: a unique payload is one pointer, and this one lies at `field`, within the slot.
        unsafe { slot.with_addr(field.addr()).cast::<*mut u8>().write_unaligned(real) };
        if let Some((memory, layout)) = self.allocated.get() {
            // SAFETY: `displace` allocated it, and nothing points to it any more.
            unsafe { heap::dealloc(memory, layout) }
        }
    }
}

/// A source whose `Box` gets the stand-in.
impl<E: Schema, S: Source> Source for (S, &StandIn<'_, E>) {
    #[inline(always)]
    fn index(self) -> usize {
        self.0.index()
    }

    #[inline(always)]
    unsafe fn raw<P: Position>(self) -> Raw {
        // SAFETY: the part is that of the inner source, and this is the only call.
        let raw = unsafe { self.0.raw::<P>() };
        if const { At::<E, P>::PLAN.shape.unique } && raw.bits != 0 {
            return Raw::from_ptr(self.1.displace(raw.ptr, const { pointee(&At::<E, P>::PLAN.shape) }));
        }
        raw
    }
}

/// Gives the place of the `Box`.
#[derive(Clone, Copy)]
struct Locate;

impl Sink for Locate {
    type Output = Option<*const u8>;

    #[inline(always)]
    fn inline<P: Position>(self, _: Raw, field: *const u8) -> Result<Self::Output, Misfit> {
        Ok(if field.is_null() { None } else { Some(field) })
    }

    #[inline(always)]
    fn spilled<P: Position>(self) -> Self::Output {
        None
    }
}
