//! Threads share a cell only if what is in it may be shared.

use std::cell::Cell;
use std::rc::Rc;
use std::sync::{Arc, Barrier, MutexGuard};
use std::thread;

use nanbox_core::{NanBox, Payload};
use nanbox_tests::implements;

#[derive(NanBox, Clone)]
enum Generic<T> {
    #[nanbox(spill, share)]
    Shared(T),
}

#[derive(NanBox)]
#[allow(dead_code, reason = "only its traits are tested")]
enum Beside {
    #[nanbox(spill, share)]
    Shared(String),
    #[nanbox(spill)]
    Own(Cell<u8>),
}

#[derive(Payload, Clone)]
#[allow(dead_code, reason = "only its traits are tested")]
enum Inner<T> {
    Nil,
    #[nanbox(spill, share)]
    Shared(T),
}

#[derive(Payload, Clone)]
enum Atomic {
    Nil,
    #[nanbox(spill, share)]
    Shared(Arc<u64>),
}

#[derive(NanBox, Clone)]
enum Safe {
    Inner(Atomic),
}

#[derive(NanBox, Clone)]
enum Local {
    Inner(Inner<Rc<u64>>),
}

#[derive(NanBox, Clone)]
enum Declared {
    #[nanbox(share)]
    Inner(Inner<Cell<u8>>),
}

macro_rules! send_and_sync {
    ($ty:ty) => {
        (implements!($ty: Send), implements!($ty: Sync))
    };
}

#[test]
fn shared_fields_must_be_both_send_and_sync_for_either() {
    assert_eq!(send_and_sync!(PackedGeneric<String>), (true, true));
    assert_eq!(send_and_sync!(PackedGeneric<Cell<u8>>), (false, false));
    assert_eq!(send_and_sync!(PackedGeneric<MutexGuard<'static, u8>>), (false, false));
    assert_eq!(send_and_sync!(PackedGeneric<Rc<u8>>), (false, false));
}

#[test]
fn fields_that_are_not_shared_count_as_in_the_enum() {
    assert_eq!(send_and_sync!(PackedBeside), (true, false));
}

#[test]
fn shared_fields_of_a_nested_enum_count_too() {
    assert_eq!(send_and_sync!(PackedSafe), (true, true));
    assert_eq!(send_and_sync!(PackedLocal), (false, false));
    assert_eq!(send_and_sync!(PackedDeclared), (false, false));
}

#[test]
fn threads_clone_change_and_drop_one_cell_at_once() {
    const THREADS: usize = 3;
    let witness = Arc::new(7);
    for _ in 0..20 {
        let (start, original) = (Barrier::new(THREADS), PackedGeneric::Shared((Arc::clone(&witness), 0)));
        thread::scope(|scope| {
            for (id, mut own) in vec![original; THREADS].into_iter().enumerate() {
                let start = &start;
                scope.spawn(move || {
                    start.wait();
                    drop(vec![own.clone(); 20]);
                    own.as_shared_mut().unwrap().1 += id;
                    assert_eq!(own.into_shared().ok().unwrap().1, id);
                });
            }
        });
        assert_eq!(Arc::strong_count(&witness), 1);
    }
}

#[test]
fn threads_clone_a_nested_cell_through_one_reference() {
    let witness = Arc::new(7);
    let original = PackedSafe::Inner(Atomic::Shared(Arc::clone(&witness)));
    thread::scope(|scope| {
        for _ in 0..3 {
            scope.spawn(|| {
                for _ in 0..200 {
                    assert!(
                        matches!(original.clone().unpack(), Safe::Inner(Atomic::Shared(seven)) if *seven == 7)
                    );
                }
            });
        }
    });
    drop(original);
    assert_eq!(Arc::strong_count(&witness), 1);
}
