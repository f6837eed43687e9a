//! Thin pointers of every kind, to pointees of every size and alignment.

use std::ptr::{self, NonNull};
use std::rc::{self, Rc};
use std::sync::{self, Arc};

use nanbox_core::NanBox;
use nanbox_tests::probes::Ledger;

use crate::assert_round_trips;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Empty;

#[derive(Clone, Debug, Default, PartialEq)]
#[repr(align(4096))]
pub struct Page(u8);

#[derive(Clone, Debug, Default, PartialEq)]
#[repr(align(256))]
pub struct AlignedEmpty;

#[derive(NanBox, Clone)]
enum Weak<T> {
    Float(f64),
    Nil,
    Local(rc::Weak<T>),
    Atomic(sync::Weak<T>),
    Maybe(Option<rc::Weak<T>>),
}

macro_rules! pointees {
    ($($module:ident: $T:ty),*) => {$(
        pub mod $module {
            use super::*;

            #[derive(NanBox, Clone, Debug, PartialEq)]
            pub enum Pointer<'a> {
                Float(f64),
                Nil,
                Boxed(Box<$T>),
                Rc(Rc<$T>),
                Arc(Arc<$T>),
                Ref(&'a $T),
                NonNull(NonNull<$T>),
                Const(*const $T),
                Mut(*mut $T),
            }

            #[derive(NanBox, Clone, Debug, PartialEq)]
            pub enum Optional<'a> {
                Float(f64),
                Nil,
                Boxed(Option<Box<$T>>),
                Rc(Option<Rc<$T>>),
                Arc(Option<Arc<$T>>),
                Ref(Option<&'a $T>),
                NonNull(Option<NonNull<$T>>),
            }

            #[test]
            fn pointers_survive() {
                let new = <$T>::default;
                let pointee = new();
                assert_round_trips!(PackedPointer<'_>:
                    Pointer::Boxed(Box::new(new())),
                    Pointer::Rc(Rc::new(new())),
                    Pointer::Arc(Arc::new(new())),
                    Pointer::Ref(&pointee),
                    Pointer::NonNull(NonNull::from(&pointee)),
                    Pointer::NonNull(NonNull::dangling()),
                    Pointer::Const(&raw const pointee),
                    Pointer::Const(ptr::null()),
                    Pointer::Mut(ptr::null_mut()),
                    Pointer::Nil,
                );
            }

            #[test]
            fn options_survive() {
                let pointee = <$T>::default();
                for some in [Some(&pointee), None] {
                    assert_round_trips!(PackedOptional<'_>:
                        Optional::Boxed(some.cloned().map(Box::new)),
                        Optional::Rc(some.cloned().map(Rc::new)),
                        Optional::Arc(some.cloned().map(Arc::new)),
                        Optional::Ref(some),
                        Optional::NonNull(some.map(NonNull::from)),
                        Optional::Nil,
                    );
                }
            }

            #[test]
            fn a_weak_pointer_to_nothing_survives() {
                let local = PackedWeak::<$T>::Local(rc::Weak::new());
                assert!(local.as_local().unwrap().upgrade().is_none());
                assert!(local.clone().into_local().ok().unwrap().ptr_eq(&rc::Weak::new()));
                let atomic = PackedWeak::<$T>::Atomic(sync::Weak::new());
                assert_eq!(atomic.as_atomic().unwrap().strong_count(), 0);
                assert!(atomic.clone().into_atomic().ok().unwrap().ptr_eq(&sync::Weak::new()));
                assert!(PackedWeak::<$T>::Maybe(Some(rc::Weak::new())).as_maybe().unwrap().is_some());
                assert!(PackedWeak::<$T>::Maybe(None).as_maybe().unwrap().is_none());
            }

            #[test]
            fn a_weak_pointer_outlives_its_pointee() {
                let heap = allocation_counter::measure(|| {
                    let strong = Rc::new(<$T>::default());
                    let weak = PackedWeak::Local(Rc::downgrade(&strong));
                    let clone = weak.clone();
                    assert_eq!((Rc::strong_count(&strong), Rc::weak_count(&strong)), (1, 2));
                    assert!(Rc::ptr_eq(&weak.as_local().unwrap().upgrade().unwrap(), &strong));
                    drop(strong);
                    assert!(weak.clone().as_local().unwrap().upgrade().is_none());
                    assert!(weak.as_local().unwrap().ptr_eq(clone.as_local().unwrap()));
                });
                assert_eq!(heap.count_current, 0);
            }
        }
    )*};
}

use byte::{PackedPointer, Pointer};

pointees!(byte: u8, text: String, empty: Empty, page: Page, aligned_empty: AlignedEmpty);

#[test]
fn a_raw_pointer_can_still_write() {
    let mut target = 1;
    let packed = PackedPointer::Mut(&raw mut target);
    // SAFETY: the pointer is to `target`, which nothing else borrows.
    unsafe { *packed.clone().as_mut().unwrap() = 2 };
    assert_eq!(target, 2);
}

#[test]
fn a_weak_pointer_breaks_a_cycle() {
    let ledger = Ledger::new();
    struct Node {
        parent: PackedWeak<Node>,
        _token: nanbox_tests::probes::Token,
    }
    let node =
        Rc::new_cyclic(|this| Node { parent: PackedWeak::Local(this.clone()), _token: ledger.token() });
    assert_eq!(node.parent.as_local().unwrap().to_weak().as_ptr(), Rc::as_ptr(&node));
    drop(node);
    assert_eq!(ledger.live(), 0);
}

#[test]
fn an_arc_view_makes_new_owners() {
    let original = Arc::new(5);
    let mut packed = PackedPointer::Arc(Arc::clone(&original));
    assert!(Arc::ptr_eq(&packed.as_arc().unwrap().to_arc(), &original));
    assert_eq!(packed.as_arc_mut(), None);
    drop(original);
    assert_eq!(packed.as_arc_mut(), Some(&mut 5));
}

#[test]
fn a_box_may_be_lent_while_it_is_viewed() {
    let packed = PackedPointer::Boxed(Box::new(5));
    let view = packed.as_boxed().unwrap();
    packed.with(|lent| assert!(matches!(lent, Pointer::Boxed(boxed) if ptr::eq(&**boxed, view))));
    assert_eq!(*view, 5);
}

#[test]
fn a_pointee_may_be_huge_or_uninhabited() {
    enum Never {}
    #[derive(NanBox)]
    enum Value {
        Huge(Option<Box<[u8; 1 << 26]>>),
        Never(Option<Box<Never>>),
    }
    PackedValue::Huge(None).with(|value| assert!(matches!(value, Value::Huge(None))));
    PackedValue::Never(None).with(|value| assert!(matches!(value, Value::Never(None))));
}
