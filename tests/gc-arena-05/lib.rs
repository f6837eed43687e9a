//! `gc_arena = "0.5"`: inline handles and wide integers live through real collections.
#![cfg(test)]
#![forbid(unsafe_code)]

use std::rc::Rc;

use gc_arena::lock::Lock;
use gc_arena::{Arena, Collect, Gc, GcWeak, Mutation, Rootable};
use nanbox_core::{NanBox, Payload};

/// Holds a count of its witness until it is collected.
#[derive(Collect)]
#[collect(require_static)]
struct Object(Rc<u8>);

#[derive(Payload, Collect)]
#[collect(no_drop)]
#[nanbox(gc_arena = "0.5")]
struct Handle<'gc, T: 'gc>(Gc<'gc, T>);

impl<T> Clone for Handle<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Handle<'_, T> {}

#[derive(Payload, Collect, Clone, Copy)]
#[collect(no_drop)]
#[nanbox(gc_arena = "0.5")]
enum Function<'gc> {
    Closure(Gc<'gc, Object>),
    Native(Handle<'gc, Rc<u8>>),
}

type Upvalue<'gc> = Gc<'gc, Lock<PackedValue<'gc>>>;

#[derive(NanBox, Collect, Clone, Copy)]
#[collect(no_drop)]
#[nanbox(copy, gc_arena = "0.5", wide = Gc<'gc, i64>)]
enum Value<'gc> {
    Nil,
    Number(f64),
    #[nanbox(bits = 48, spill)]
    Integer(i64),
    Function(Function<'gc>),
    Maybe(Option<Gc<'gc, Object>>),
    Weak(GcWeak<'gc, Object>),
    MaybeWeak(Option<GcWeak<'gc, Object>>),
    Upvalue(Upvalue<'gc>),
}

type Heap = Arena<Rootable![Vec<PackedValue<'_>>]>;

fn object<'gc>(context: &Mutation<'gc>, witness: &Rc<u8>) -> Gc<'gc, Object> {
    Gc::new(context, Object(Rc::clone(witness)))
}

fn collect(heap: &mut Heap) {
    // The first cycle may have begun before the last change.
    heap.collect_all();
    heap.collect_all();
}

#[test]
fn each_strong_handle_keeps_its_object_alive() {
    let witness = Rc::new(7);
    let mut heap = Heap::new(|context| {
        let closure = || PackedValue::Function(Function::Closure(object(context, &witness)));
        let _garbage = closure();
        vec![
            closure(),
            PackedValue::Function(Function::Native(Handle(Gc::new(context, Rc::clone(&witness))))),
            PackedValue::Maybe(Some(object(context, &witness))),
            PackedValue::Upvalue(Gc::new(context, Lock::new(closure()))),
            PackedValue::Maybe(None),
        ]
    });
    for live in [4, 4, 3, 2, 1, 0] {
        collect(&mut heap);
        assert_eq!(Rc::strong_count(&witness) - 1, live);
        heap.mutate_root(|_, values| values.pop().is_some());
    }
}

#[test]
fn a_weak_handle_upgrades_only_while_a_strong_one_is_rooted() {
    let witness = Rc::new(7);
    let mut heap = Heap::new(|context| {
        let strong = object(context, &witness);
        let weak = Gc::downgrade(strong);
        vec![PackedValue::Weak(weak), PackedValue::MaybeWeak(Some(weak)), PackedValue::Maybe(Some(strong))]
    });
    for expected in [Some(7), None] {
        collect(&mut heap);
        heap.mutate_root(|context, values| {
            let weaks = [values[0].as_weak(), values[1].as_maybe_weak().flatten()];
            assert_eq!(
                weaks.map(|weak| weak.unwrap().upgrade(context).map(|object| *object.0)),
                [expected; 2]
            );
            values.truncate(2);
        });
    }
}

#[test]
fn only_a_wide_integer_is_in_the_arena_and_only_while_it_is_rooted() {
    let mut heap = Heap::new(|context| {
        let integer = |integer| PackedValue::pack_in(Value::Integer(integer), |wide| Gc::new(context, wide));
        assert_eq!(integer(-1 << 47).as_integer(), Some(-1 << 47));
        assert_eq!(context.metrics().total_gc_allocation(), 0);
        vec![integer(i64::MIN)]
    });
    collect(&mut heap);
    assert_ne!(heap.metrics().total_gc_allocation(), 0);
    heap.mutate_root(|_, values| assert_eq!(values.pop().unwrap().as_integer(), Some(i64::MIN)));
    collect(&mut heap);
    assert_eq!(heap.metrics().total_gc_allocation(), 0);
}

#[test]
fn values_written_during_incremental_collection_survive() {
    let mut heap =
        Heap::new(|context| vec![PackedValue::Upvalue(Gc::new(context, Lock::new(PackedValue::Nil)))]);
    for step in 0..2000 {
        heap.mutate(|context, values| {
            let upvalue = values[0].as_upvalue().unwrap();
            assert_eq!(upvalue.get().as_integer(), (step > 0).then(|| i64::MAX - (step - 1)));
            let wide = PackedValue::pack_in(Value::Integer(i64::MAX - step), |wide| Gc::new(context, wide));
            upvalue.set(context, wide);
        });
        heap.collect_debt();
    }
    assert!(heap.metrics().total_gc_allocation() < 2000 * size_of::<i64>());
}

#[test]
fn a_cycle_through_a_packed_value_is_collected() {
    let mut heap = Heap::new(|context| {
        let upvalue = Gc::new(context, Lock::new(PackedValue::Number(0.5)));
        upvalue.set(context, PackedValue::Upvalue(upvalue));
        vec![upvalue.get()]
    });
    collect(&mut heap);
    heap.mutate_root(|_, values| assert!(values.pop().unwrap().as_upvalue().unwrap().get().is_upvalue()));
    collect(&mut heap);
    assert_eq!(heap.metrics().total_gc_allocation(), 0);
}
