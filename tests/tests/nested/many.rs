//! Many inner variants, and many outer ones, which are dispatched in other ways than a few.

use std::collections::BTreeSet;
use std::rc::Rc;

use nanbox_core::{NanBox, Payload};
use seq_macro::seq;

use crate::{Object, assert_round_trips};

seq!(N in 0..50 {
    #[derive(Payload, Clone, Debug, PartialEq)]
    enum Heap {
        #(Kind~N(Rc<Object>),)*
    }

    const KINDS: [fn(Rc<Object>) -> Heap; 50] = [#(Heap::Kind~N,)*];
});

#[derive(NanBox, Clone, Debug, PartialEq)]
enum Value {
    Float(f64),
    Int(i32),
    #[nanbox(inner(last(object: Rc<Object>) = Heap::Kind49(object)))]
    Heap(Heap),
}

#[test]
fn fifty_inner_pointers_stay_apart() {
    let object = Rc::new(Object(5));
    let values = KINDS.map(|kind| PackedValue::Heap(kind(Rc::clone(&object))));
    assert_eq!(values.iter().map(PackedValue::to_bits).collect::<BTreeSet<_>>().len(), 50);
    for (at, (kind, packed)) in KINDS.into_iter().zip(values).enumerate() {
        assert_eq!((packed.kind(), packed.is_int()), (ValueKind::Heap, false));
        assert_eq!(packed.as_last().map(|last| last.0), (at == 49).then_some(5));
        assert_round_trips!(PackedValue, cells = 0 => Value::Heap(kind(Rc::clone(&object))));
    }
    assert_eq!(Rc::strong_count(&object), 1);
}

#[derive(Payload, Clone, Copy, Debug, PartialEq)]
enum Number {
    #[nanbox(bits = 32, spill)]
    Int(i64),
    Float(f64),
}

#[derive(Payload, Clone, Debug, PartialEq)]
enum Text {
    Empty,
    Interned(Rc<Object>),
    Boxed(Box<Object>),
    #[nanbox(spill, share)]
    Rope(String),
}

/// An enum with four variants of the kinds under test, and `$units` more.
macro_rules! padded {
    ($module:ident, $units:literal $(, $setting:meta)?) => {
        mod $module {
            use super::*;

            seq!(N in 0..$units {
                #[derive(NanBox, Clone, Debug, PartialEq)]
                $(#[nanbox($setting)])?
                enum Value {
                    Text(Text),
                    #(Unit~N,)*
                    #[nanbox(spill)]
                    Span(#[nanbox(bits = 8)] u32, #[nanbox(bits = 0)] Option<String>),
                    #[nanbox(spill, share)]
                    Shared(Vec<u8>),
                    #[nanbox(inner(int(n: i64) = Number::Int(n)))]
                    Number(Number),
                }
            });

            #[test]
            fn every_leaf_comes_back() {
                assert_round_trips!(PackedValue, cells = 0 =>
                    Value::Unit4,
                    Value::Text(Text::Empty),
                    Value::Text(Text::Interned(Rc::new(Object(1)))),
                    Value::Text(Text::Boxed(Box::new(Object(2)))),
                    Value::Span(255, None),
                    Value::Number(Number::Int(-1)),
                    Value::Number(Number::Float(0.5)),
                );
                assert_round_trips!(PackedValue, cells = 1 =>
                    Value::Text(Text::Rope("rope".into())),
                    Value::Span(256, None),
                    Value::Span(0, Some("name".into())),
                    Value::Shared(vec![1]),
                    Value::Number(Number::Int(i64::MIN)),
                );
            }

            #[test]
            fn leaves_are_told_apart() {
                let values = [
                    (ValueKind::Text, PackedValue::Text(Text::Empty)),
                    (ValueKind::Text, PackedValue::Text(Text::Rope(String::new()))),
                    (ValueKind::Unit0, PackedValue::Unit0),
                    (ValueKind::Span, PackedValue::Span(0, None)),
                    (ValueKind::Span, PackedValue::Span(256, None)),
                    (ValueKind::Shared, PackedValue::Shared(Vec::new())),
                    (ValueKind::Number, PackedValue::Number(Number::Float(0.0))),
                    (ValueKind::Number, PackedValue::Number(Number::Int(0))),
                    (ValueKind::Number, PackedValue::Number(Number::Int(1 << 40))),
                ];
                for (at, (kind, packed)) in values.iter().enumerate() {
                    assert_eq!((packed.kind(), packed.is_int()), (*kind, at >= 7));
                    for (other_at, (_, other)) in values.iter().enumerate() {
                        assert_eq!(packed == other, at == other_at, "{packed:?} == {other:?}");
                    }
                }
            }
        }
    };
}

padded!(nine_variants, 5);
padded!(fourteen_derived_variants, 10, derived(Clone, PartialEq));
