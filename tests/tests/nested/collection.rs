//! `gc_arena = "0.7"`: inline handles and wide integers live through real collections.

use gc_arena::{Arena, Collect, Gc, GcWeak, Rootable};
use nanbox_core::{NanBox, Payload};
use nanbox_tests::probes::{Ledger, Token};

use crate::allocations;

#[derive(Collect)]
#[collect(require_static)]
struct Object(#[allow(dead_code, reason = "it reports the drop")] Token);

#[derive(Payload, Collect, Clone, Copy)]
#[collect(no_drop)]
#[nanbox(gc_arena = "0.7")]
struct Closure<'gc>(Gc<'gc, Object>);

#[derive(Payload, Collect, Clone, Copy)]
#[collect(no_drop)]
#[nanbox(gc_arena = "0.7")]
enum Function<'gc> {
    Closure(Closure<'gc>),
    Callback(Gc<'gc, Object>),
    #[nanbox(bits = 8, spill)]
    Builtin(i64),
}

#[derive(NanBox, Collect, Clone, Copy)]
#[collect(no_drop)]
#[nanbox(copy, gc_arena = "0.7", wide = Gc<'gc, i64>)]
enum Value<'gc> {
    Number(f64),
    #[nanbox(bits = 48, spill)]
    Integer(i64),
    Function(Function<'gc>),
    Upvalue(Option<Gc<'gc, PackedValue<'gc>>>),
    Weak(GcWeak<'gc, Object>),
}

type Heap = Arena<Rootable![Vec<PackedValue<'_>>]>;

fn collect(heap: &mut Heap) {
    // The first cycle may have begun before the last change.
    heap.finish_cycle();
    heap.finish_cycle();
}

#[test]
fn nested_handles_keep_their_objects_alive_and_weak_ones_do_not() {
    let ledger = Ledger::new();
    let mut heap = Heap::new(|context| {
        let object = || Gc::new(context, Object(ledger.token()));
        let callback = Function::Callback(object());
        assert_eq!(allocations(|| PackedValue::Function(callback)), 0);
        vec![
            PackedValue::Weak(Gc::downgrade(object())),
            PackedValue::Function(Function::Closure(Closure(object()))),
            PackedValue::Upvalue(Some(Gc::new(context, PackedValue::Function(callback)))),
            PackedValue::Upvalue(None),
        ]
    });
    collect(&mut heap);
    assert_eq!(ledger.live(), 2);
    heap.mutate_root(|context, values| {
        assert!(values[0].as_weak().unwrap().upgrade(context).is_none());
        values.truncate(2);
    });
    collect(&mut heap);
    assert_eq!(ledger.live(), 1);
}

#[test]
fn a_wide_integer_lives_as_long_as_a_value_has_it() {
    let mut heap = Heap::new(|context| {
        let values = [Value::Integer(i64::MIN), Value::Function(Function::Builtin(128)), Value::Integer(1)];
        values.map(|value| PackedValue::pack_in(value, |wide| Gc::new(context, wide))).into()
    });
    collect(&mut heap);
    assert_eq!(heap.metrics().total_gc_count(), 2);
    heap.mutate_root(|_, values| {
        assert_eq!(values[0].as_integer(), Some(i64::MIN));
        assert!(matches!(values[1].as_function(), Some(Function::Builtin(128))));
        values.clear();
    });
    collect(&mut heap);
    assert_eq!(heap.metrics().total_gc_count(), 0);
}

#[test]
fn handles_in_a_shared_cell_are_traced() {
    #[derive(NanBox, Collect, Clone)]
    #[collect(no_drop)]
    #[nanbox(gc_arena = "0.7")]
    enum Method<'gc> {
        #[nanbox(spill, share)]
        Bound(Gc<'gc, Object>, #[nanbox(bits = 0)] Option<Gc<'gc, Object>>),
    }

    let ledger = Ledger::new();
    let mut heap = Arena::<Rootable![Vec<PackedMethod<'_>>]>::new(|context| {
        let object = || Gc::new(context, Object(ledger.token()));
        let bound = PackedMethod::Bound(object(), Some(object()));
        vec![PackedMethod::Bound(object(), None), bound.clone(), bound]
    });
    for live in [3, 3, 1, 0] {
        heap.finish_cycle();
        heap.finish_cycle();
        assert_eq!(ledger.live(), live);
        heap.mutate_root(|_, methods| drop(methods.pop()));
    }
}
