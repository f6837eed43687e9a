//! Packed values keep their objects alive through real collections, and nothing else.

use std::rc::Rc;

use gc_arena::lock::RefLock;
use gc_arena::{Arena, Collect, Gc, GcWeak, Mutation, Rootable};
use nanbox_core::NanBox;
use nanbox_tests::probes::{Ledger, Token};
use nanbox_tests::{each_encoding, implements};

#[derive(Collect)]
#[collect(require_static)]
#[repr(align(8))] // For low tags on 32-bit targets.
struct Object(Token);

each_encoding!(
    #[derive(Collect, Clone)]
    #[collect(no_drop)]
    enum Value<'gc> {
        Float(f64),
        Object(Gc<'gc, Object>),
        Maybe(Option<Gc<'gc, Object>>),
        #[nanbox(bits = 48)]
        Weak(GcWeak<'gc, Object>),
        #[nanbox(bits = 48)]
        List(Gc<'gc, RefLock<Vec<PackedValue<'gc>>>>),
        #[nanbox(bits = 48)]
        Boxed(Box<PackedValue<'gc>>),
        #[nanbox(spill)]
        Pair(Gc<'gc, Object>, Gc<'gc, Object>),
    }

    type Heap = Arena<Rootable![Vec<PackedValue<'_>>]>;

    fn list<'gc>(context: &Mutation<'gc>, items: Vec<PackedValue<'gc>>) -> PackedValue<'gc> {
        PackedValue::List(Gc::new(context, RefLock::new(items)))
    }

    fn live_after_collecting(heap: &mut Heap, ledger: &Ledger) -> isize {
        // The first cycle may have begun before the last change.
        heap.finish_cycle();
        heap.finish_cycle();
        ledger.live()
    }

    #[test]
    fn every_variant_keeps_its_objects_alive() {
        let ledger = Ledger::new();
        let mut heap = Heap::new(|context| {
            let object = || Gc::new(context, Object(ledger.token()));
            let _garbage = PackedValue::Object(object());
            vec![
                PackedValue::Object(object()),
                PackedValue::Maybe(Some(object())),
                list(context, vec![PackedValue::Float(1e200), PackedValue::Object(object())]),
                PackedValue::Boxed(Box::new(PackedValue::Object(object()))),
                PackedValue::Pair(object(), object()),
                PackedValue::Maybe(None),
            ]
        });
        for expected in [6, 6, 4, 3, 2, 1, 0] {
            assert_eq!(live_after_collecting(&mut heap, &ledger), expected);
            heap.mutate_root(|_, roots| drop(roots.pop()));
        }
    }

    #[test]
    fn a_weak_pointer_keeps_nothing_alive() {
        let ledger = Ledger::new();
        let mut heap = Heap::new(|context| {
            let object = Gc::new(context, Object(ledger.token()));
            vec![PackedValue::Weak(Gc::downgrade(object)), PackedValue::Object(object)]
        });
        for alive in [true, false] {
            assert_eq!(live_after_collecting(&mut heap, &ledger), isize::from(alive));
            heap.mutate_root(|context, roots| {
                let upgraded = roots[0].clone().as_weak().unwrap().upgrade(context);
                assert_eq!(upgraded.map(|object| object.0.clone()).is_some(), alive);
                roots.truncate(1);
            });
        }
    }

    #[test]
    fn a_cycle_is_collected_with_what_it_spilled() {
        let ledger = Ledger::new();
        let memory = allocation_counter::measure(|| {
            let mut heap = Heap::new(|context| {
                let object = Gc::new(context, Object(ledger.token()));
                let cycle = list(context, vec![PackedValue::Pair(object, object)]);
                cycle.as_list().unwrap().borrow_mut(context).push(cycle.clone());
                vec![cycle]
            });
            assert_eq!(live_after_collecting(&mut heap, &ledger), 1);
            heap.mutate_root(|_, roots| roots.clear());
            assert_eq!(live_after_collecting(&mut heap, &ledger), 0);
        });
        assert_eq!(memory.count_current, 0);
    }

    #[test]
    fn objects_stored_during_a_collection_survive_it() {
        let ledger = Ledger::new();
        let mut heap = Heap::new(|context| vec![list(context, Vec::new())]);
        for _ in 0..20 {
            heap.finish_marking();
            heap.mutate(|context, roots| {
                let object = PackedValue::Object(Gc::new(context, Object(ledger.token())));
                roots[0].as_list().unwrap().borrow_mut(context).push(object);
            });
            heap.finish_cycle();
        }
        assert_eq!(ledger.live(), 20);
    }
);

#[test]
fn a_copy_value_fits_in_a_lock() {
    #[derive(NanBox, Collect, Clone, Copy)]
    #[collect(no_drop)]
    #[nanbox(copy)]
    enum Value<'gc> {
        Nil,
        Byte(Gc<'gc, u8>),
        Empty(Gc<'gc, ()>),
    }
    let mut heap = Arena::<Rootable![Gc<'_, gc_arena::Lock<PackedValue<'_>>>]>::new(|context| {
        Gc::new(context, PackedValue::Empty(Gc::new(context, ())).into())
    });
    heap.finish_cycle();
    heap.mutate(|context, slot| slot.set(context, PackedValue::Byte(Gc::new(context, 7))));
    heap.finish_cycle();
    assert_eq!(heap.mutate(|_, slot| *slot.get().as_byte().unwrap()), 7);
}

#[test]
fn collect_exists_only_if_the_enum_has_it() {
    #[derive(NanBox)]
    enum Untraced<'gc> {
        Object(Gc<'gc, Rc<u8>>),
    }
    assert!(!implements!(PackedUntraced<'static>: Collect<'static>));
}
