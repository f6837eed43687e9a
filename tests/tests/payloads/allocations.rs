//! What allocates, and how often.

use std::hint::black_box;
use std::rc::Rc;
use std::sync::Arc;

use nanbox_tests::each_encoding;
use nanbox_tests::probes::hash_of;

/// How often `f` allocates.
fn allocations<R>(f: impl FnOnce() -> R) -> u64 {
    allocation_counter::measure(|| drop(black_box(f()))).count_total
}

#[derive(nanbox_core::Payload, Clone, Copy, PartialEq, PartialOrd)]
struct Number(f64);

impl std::hash::Hash for Number {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        (self.0 + 0.0).to_bits().hash(state);
    }
}

each_encoding!(
    #[derive(Clone, PartialEq, PartialOrd, Hash)]
    enum Value {
        Float(Number),
        #[nanbox(bits = 48, spill)]
        Int(i64),
        Boxed(Box<u64>),
        Counted(Rc<u64>),
        #[nanbox(spill)]
        String(String),
        #[nanbox(spill)]
        Local(Rc<str>),
        #[nanbox(spill)]
        Atomic(Arc<str>),
    }

    fn samples() -> [(Value, u64); 8] {
        [
            (Value::Int((1 << 47) - 1), 0),
            (Value::Int(-1 << 47), 0),
            (Value::Int(1 << 47), 1),
            (Value::Boxed(Box::new(1)), 0),
            (Value::Counted(Rc::new(1)), 0),
            (Value::String("text".into()), 1),
            (Value::Local("text".into()), 1),
            (Value::Atomic("text".into()), 1),
        ]
    }

    #[test]
    fn only_a_spilled_value_allocates_and_only_once() {
        for (value, expected) in samples() {
            assert_eq!(allocations(|| black_box(PackedValue::pack(value)).unpack()), expected);
        }
        assert_eq!([0, i64::MAX].map(|int| allocations(|| PackedValue::Int(int))), [0, 1]);
    }

    #[test]
    fn a_float_allocates_only_under_tagged() {
        let counts = [1.5, 1e200].map(|float| allocations(|| PackedValue::Float(Number(float))));
        let self_tagged = PackedValue::LAYOUT.variants[0].inline.is_some();
        assert_eq!(counts, [TAGGED && !self_tagged, TAGGED].map(u64::from));
    }

    #[test]
    fn looking_never_allocates() {
        let values = samples().map(|(value, _)| PackedValue::pack(value));
        for a in &values {
            assert_eq!(allocations(|| (a.view(), a.kind(), a.as_int(), hash_of(a), a.with(hash_of))), 0);
            for b in &values {
                assert_eq!(allocations(|| (a == b, a < b, PackedValue::both_int(a, b))), 0);
            }
        }
    }

    #[test]
    fn cloning_a_counted_pointer_never_allocates() {
        for value in [Value::Counted(Rc::new(1)), Value::Local("text".into()), Value::Atomic("text".into())] {
            let packed = PackedValue::pack(value);
            assert_eq!(allocations(|| black_box(packed.clone()).clone()), 0);
        }
    }

    #[test]
    fn cloning_an_owner_adds_at_most_its_cell() {
        let owners =
            [PackedValue::Boxed(Box::new(1)), PackedValue::Int(i64::MAX), PackedValue::String("a".into())];
        assert_eq!(owners.each_ref().map(|owner| allocations(|| owner.clone())), [1, 1, 2]);
    }
);

#[test]
fn an_alias_or_a_slice_is_shared_too() {
    type Name = Rc<str>;
    #[derive(nanbox_core::NanBox, Clone)]
    enum Value<'a, T> {
        #[nanbox(spill)]
        Name(Name),
        #[nanbox(spill)]
        Items { items: Arc<[T]> },
        #[nanbox(spill)]
        Source(&'a str),
    }
    for value in [PackedValue::Name("a".into()), PackedValue::Items([1].into()), PackedValue::Source("a")] {
        assert_eq!(allocations(|| value.clone()), 0, "{:?}", value.kind());
    }
}
