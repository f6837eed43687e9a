//! Every feature that needs a heap.

#[allow(clippy::wildcard_imports, reason = "each crate chooses what is in scope")]
use crate::scope::*;

/// A newtype of an owning pointer as a payload.
#[derive(Payload, Clone, Debug, PartialEq, Eq)]
#[cfg_attr(renamed, nanbox(crate = ::runtime))]
pub struct Handle(pub ::alloc::boxed::Box<i64>);

/// Owning pointers, and every way to spill.
#[derive(NanBox, Clone, Debug)]
#[cfg_attr(renamed, nanbox(crate = ::runtime))]
#[nanbox(niche)]
pub enum Value {
    /// The float.
    Float(f64),
    /// A second float.
    #[nanbox(spill)]
    Time(f64),
    /// Inline when it is small.
    #[nanbox(bits = 48, spill)]
    Int(i64),
    /// A unit variant.
    Nil,
    /// A box of the packed type.
    List(::alloc::boxed::Box<::alloc::vec::Vec<PackedValue>>),
    /// A counted pointer.
    Shared(::alloc::rc::Rc<i32>),
    /// A weak one.
    Weak(::alloc::sync::Weak<i32>),
    /// A derived pointer, in a named field.
    Object {
        /// The pointer.
        handle: Handle,
    },
    /// A spilled fat pointer.
    #[nanbox(spill)]
    Name(::alloc::rc::Rc<::core::primitive::str>),
    /// Spilled fields.
    #[nanbox(spill)]
    Pair {
        /// The first.
        head: ::alloc::boxed::Box<Self>,
        /// The second.
        tail: ::alloc::boxed::Box<Self>,
    },
}

/// Cloned and compared field by field, in each storage.
#[derive(NanBox, Clone, Debug, PartialEq)]
#[cfg_attr(renamed, nanbox(crate = ::runtime))]
#[nanbox(derived(Clone, PartialEq))]
pub enum Fieldwise {
    /// The float.
    Float(f64),
    /// Inline when it is small.
    #[nanbox(bits = 48, spill)]
    Int(i64),
    /// A unit variant.
    Nil,
    /// A derived pointer.
    Object(Handle),
    /// Spilled fields.
    #[nanbox(spill)]
    Entry {
        /// The first.
        key: ::alloc::string::String,
        /// The second.
        value: i64,
    },
}

/// Low tags, with a parameter and without `Clone`.
#[derive(NanBox, Debug, PartialEq)]
#[cfg_attr(renamed, nanbox(crate = ::runtime))]
#[nanbox(encoding = tagged)]
pub enum Tagged<T> {
    /// Inline when it is common.
    #[nanbox(self_tag, spill)]
    Float(f64),
    /// Both forms are pinned.
    #[nanbox(bits = 61, shift = 3, tag = 1, spill, heap_tag = 2, heap_bits = 48)]
    Int(i64),
    /// Only its traits say that this is no float.
    #[nanbox(spill)]
    Text(::alloc::string::String),
    /// A pointer to the parameter.
    Boxed(::alloc::boxed::Box<T>),
    /// The parameter, spilled.
    #[nanbox(spill)]
    Many(::alloc::vec::Vec<T>),
}

/// A struct that is inline while it fits.
#[derive(Payload, Clone, Debug, PartialEq, Eq)]
#[cfg_attr(renamed, nanbox(crate = ::runtime))]
#[nanbox(spill, share)]
pub struct Symbol {
    /// Narrowed.
    #[nanbox(bits = 24)]
    pub id: u32,
    /// No payload, and without bits.
    #[nanbox(bits = 0)]
    pub doc: ::core::option::Option<::alloc::string::String>,
}

/// A nested enum that owns, in each storage.
#[derive(Payload, Clone, Debug, PartialEq, Eq)]
#[cfg_attr(renamed, nanbox(crate = ::runtime))]
pub enum Owner {
    /// A box.
    Boxed(::alloc::boxed::Box<i64>),
    /// Spilled.
    #[nanbox(spill)]
    Bytes(::alloc::vec::Vec<u8>),
    /// Shared.
    #[nanbox(spill, share)]
    Text(::alloc::string::String),
    /// One level further down.
    Symbol(Symbol),
}

/// Nested owners, shared cells, and variants that are inline when they fit.
#[derive(NanBox, Clone, Debug, PartialEq)]
#[cfg_attr(renamed, nanbox(crate = ::runtime))]
#[nanbox(derived(Clone, PartialEq))]
pub enum Sharing<T> {
    /// The float, beside a field without bits.
    #[nanbox(spill)]
    Measure(f64, #[nanbox(bits = 0)] ::core::option::Option<char>),
    /// With an accessor for a pointer. It repeats `share`, as an enum with a type parameter must.
    #[nanbox(share, inner(boxed(pointee: ::alloc::boxed::Box<i64>) = Owner::Boxed(pointee)))]
    Owner(Owner),
    /// The parameter, shared.
    #[nanbox(spill, share)]
    Items {
        /// The cell's only field.
        items: ::alloc::vec::Vec<T>,
    },
}

#[cfg(test)]
#[allow(redundant_imports, reason = "one crate has no prelude")]
mod tests {
    use ::alloc::boxed::Box;
    use ::alloc::rc::Rc;
    use ::alloc::{format, vec};
    use ::core::clone::Clone;
    use ::core::option::Option::Some;
    use ::core::{assert, assert_eq, assert_ne, matches};

    use super::{Handle, PackedFieldwise, PackedTagged, PackedValue, Tagged, Value, ValueRef};
    use super::{Owner, PackedSharing, Sharing, Symbol};

    #[test]
    fn owners_come_back() {
        let shared = Rc::new(5);
        let packed = PackedValue::Shared(Rc::clone(&shared));
        let copy = Clone::clone(&packed);
        assert_eq!(Rc::strong_count(&shared), 3);
        ::core::mem::drop((packed, copy));
        assert_eq!(Rc::strong_count(&shared), 1);

        let mut list = PackedValue::List(Box::new(vec![PackedValue::Nil]));
        list.as_list_mut().unwrap().push(PackedValue::Int(1 << 60));
        assert_eq!(format!("{list:?}"), "List([Nil, Int(1152921504606846976)])");
        assert_eq!(PackedValue::Object(Handle(Box::new(4))).into_object().unwrap(), Handle(Box::new(4)));
        let pair = PackedValue::Pair(Box::new(Value::Nil), Box::new(Value::Nil));
        assert!(matches!(pair.view(), ValueRef::Pair { .. }));
    }

    #[test]
    fn derived_clones_are_equal() {
        let entry = |value| PackedFieldwise::Entry(format!("key {}", 1), value);
        for value in [PackedFieldwise::Int(1 << 60), PackedFieldwise::Object(Handle(Box::new(4))), entry(1)] {
            assert_eq!(Clone::clone(&value), value);
            assert_ne!(value, entry(2));
        }
    }

    #[test]
    fn nested_and_shared_values_come_back() {
        assert_eq!(PackedSharing::<i64>::Owner(Owner::Boxed(Box::new(4))).as_boxed(), Some(&4));
        let symbol = Sharing::Owner(Owner::Symbol(Symbol { id: 1, doc: Some(format!("doc {}", 1)) }));
        for value in [symbol, Sharing::Measure(0.5, Some('m')), Sharing::Items { items: vec![1i64] }] {
            let packed = PackedSharing::pack(Clone::clone(&value));
            assert_eq!(Clone::clone(&packed).unpack(), value);
        }
    }

    #[test]
    fn tagged_values_come_back() {
        assert_eq!(PackedTagged::<i64>::Int(2).to_bits(), 17);
        assert_eq!(PackedTagged::<i64>::Float(1e300).unpack(), Tagged::Float(1e300));
        assert_eq!(PackedTagged::Boxed(Box::new(7i64)).as_boxed(), Some(&7));
        assert_eq!(PackedTagged::pack(Tagged::Many(vec![1i64])).unpack(), Tagged::Many(vec![1]));
    }
}
