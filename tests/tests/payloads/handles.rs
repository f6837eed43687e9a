//! Handles of a garbage collector, which implement `Payload` by hand.

use std::cell::Cell;
use std::ptr::NonNull;

use nanbox_core::{Lent, Payload, Raw, Shape};
use nanbox_tests::each_encoding;

#[derive(Default)]
#[repr(align(8))]
struct Object {
    roots: Cell<u32>,
}

/// Keeps a count in its object, which must outlive it.
struct Root(NonNull<Object>);

impl Root {
    fn new(object: &Object) -> Self {
        object.roots.update(|roots| roots + 1);
        Self(object.into())
    }

    fn object(&self) -> &Object {
        // SAFETY: each test keeps the object for longer than its roots.
        unsafe { self.0.as_ref() }
    }
}

impl Clone for Root {
    fn clone(&self) -> Self {
        Self::new(self.object())
    }
}

impl Drop for Root {
    fn drop(&mut self) {
        self.object().roots.update(|roots| roots - 1);
    }
}

// SAFETY: a root is its pointer, which came from a reference, and a borrowed copy counts nothing.
unsafe impl Payload for Root {
    const SHAPE: Shape = Shape::pointer::<Object>().nonzero().aligned();
    type View<'a> = Lent<'a, Self>;

    fn to_raw(&self) -> Raw {
        Raw::from_ptr(self.0.as_ptr())
    }

    unsafe fn from_raw(raw: Raw) -> Self {
        Self(NonNull::new(raw.ptr()).unwrap())
    }

    unsafe fn view<'a>(raw: Raw) -> Self::View<'a> {
        // SAFETY: the caller makes the same promise.
        unsafe { Lent::new(raw) }
    }
}

/// An index that only its arena may hand out.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Index(u64);

// SAFETY: an index is its number, and the tests make none of more than 40 bits.
unsafe impl Payload for Index {
    const SHAPE: Shape = Shape::opaque(40);
    type View<'a> = Self;

    fn to_raw(&self) -> Raw {
        Raw::from_bits(self.0)
    }

    unsafe fn from_raw(raw: Raw) -> Self {
        Self(raw.bits())
    }

    unsafe fn view<'a>(raw: Raw) -> Self::View<'a> {
        Self(raw.bits())
    }
}

each_encoding!(
    #[derive(Clone)]
    enum Value {
        Float(f64),
        Root(Root),
        Maybe(Option<Root>),
        Index(Index),
    }

    #[test]
    fn a_counting_handle_is_cloned_and_dropped_as_in_the_enum() {
        let object = Object::default();
        let mut root = PackedValue::Root(Root::new(&object));
        let maybe = PackedValue::Maybe(Some(Root::new(&object)));
        assert_eq!(root.as_root().unwrap().object().roots.get(), 2);
        assert_eq!(root.with(|_| maybe.with(|_| object.roots.get())), 2);
        let clones = [root.clone(), maybe.clone(), PackedValue::Maybe(None).clone()];
        assert_eq!(object.roots.get(), 4);
        root.with_mut(|value| *value = Value::Float(0.0));
        drop((clones, maybe));
        assert_eq!(object.roots.get(), 0);
    }

    #[test]
    fn an_opaque_index_survives_but_cannot_be_forged() {
        for index in [0, (1 << 40) - 1].map(Index) {
            let packed = PackedValue::Index(index);
            assert_eq!(packed.as_index(), Some(index));
            assert!(PackedValue::try_from_bits(packed.to_bits()).is_none());
        }
    }
);
