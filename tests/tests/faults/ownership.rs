//! Clones, drops, counts and writes through a `Cell` all act on the stored value.

use std::cell::{Cell, RefCell};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::rc::Rc;
use std::sync::Arc;

use nanbox_core::NanBox;
use nanbox_tests::probes::{Ledger, Token};
use nanbox_tests::{each_encoding, implements};

/// Clones, overwrites, converts and drops a value, and tells what its tokens went through.
fn history<E, T: Clone + From<E> + Into<E>>(make: impl Fn(Token) -> E) -> Vec<(usize, usize)> {
    let (ledger, mut history) = (Ledger::new(), Vec::new());
    let mut note = || history.push((ledger.cloned.get(), ledger.dropped.get()));
    let first = T::from(make(ledger.token()));
    let mut many = vec![first.clone(); 3];
    note();
    many[0] = T::from(make(ledger.token()));
    note();
    let plain: E = first.into();
    note();
    drop(many);
    note();
    drop(plain);
    note();
    assert_eq!(ledger.live(), 0);
    history
}

each_encoding!(
    #[derive(Clone)]
    enum Value {
        Float(f64),
        Boxed(Box<Token>),
        Counted(Rc<Token>),
        #[nanbox(spill)]
        Spilled(Token),
        #[nanbox(spill)]
        Slice(Rc<[Token]>),
        #[nanbox(bits = 48)]
        BoxedCell(Box<Cell<u8>>),
        #[nanbox(spill)]
        Cells(Cell<u8>, RefCell<String>),
    }

    #[test]
    fn payloads_are_cloned_and_dropped_as_in_the_enum() {
        let makers: [fn(Token) -> Value; 4] = [
            |token| Value::Boxed(token.into()),
            |token| Value::Counted(token.into()),
            Value::Spilled,
            |token| Value::Slice([token].into()),
        ];
        for make in makers {
            assert_eq!(history::<_, PackedValue>(make), history::<_, Value>(make));
        }
    }

    #[test]
    fn looking_leaves_the_count_alone() {
        let ledger = Ledger::new();
        let owner = Rc::new(ledger.token());
        let packed = PackedValue::Counted(Rc::clone(&owner));
        let views = [packed.view(), packed.view()];
        assert_eq!(packed.with(|_| Rc::strong_count(&owner)), 2);
        assert!(matches!(views, [ValueRef::Counted(_), ValueRef::Counted(_)]));
        let heap = allocation_counter::measure(|| {
            let _clone = packed.clone();
            assert_eq!(Rc::strong_count(&owner), 3);
        });
        assert_eq!((heap.count_total, Rc::strong_count(&owner), ledger.cloned.get()), (0, 2, 0));
    }

    #[test]
    fn a_write_through_a_cell_reaches_the_stored_value() {
        for packed in
            [PackedValue::BoxedCell(Box::default()), PackedValue::Cells(Cell::new(0), RefCell::default())]
        {
            let before = packed.clone();
            let (ValueRef::BoxedCell(viewed) | ValueRef::Cells(viewed, _)) = packed.view() else { panic!() };
            viewed.set(1);
            packed.with(|lent| match lent {
                Value::BoxedCell(cell) => cell.update(|count| count + 1),
                Value::Cells(cell, _) => cell.update(|count| count + 1),
                _ => {}
            });
            assert_eq!(viewed.get(), 2);
            let read = |packed: PackedValue| match packed.unpack() {
                Value::BoxedCell(cell) => cell.get(),
                Value::Cells(cell, _) => cell.get(),
                _ => panic!("the variant changed"),
            };
            assert_eq!([before, packed].map(read), [0, 2]);
        }
    }

    #[test]
    fn a_borrow_in_a_view_is_seen_by_with() {
        let packed = PackedValue::Cells(Cell::new(0), RefCell::default());
        let _guard = packed.as_cells().unwrap().1.borrow_mut();
        assert!(packed.with(|lent| matches!(lent, Value::Cells(_, text) if text.try_borrow().is_err())));
    }
);

#[test]
fn auto_traits_are_the_enums() {
    macro_rules! auto_traits {
        ($ty:ty) => {
            [implements!($ty: Send), implements!($ty: Sync), implements!($ty: UnwindSafe), implements!($ty: RefUnwindSafe), implements!($ty: Unpin)]
        };
    }
    #[derive(NanBox)]
    enum Inline<T> {
        Float(f64),
        Payload(T),
    }
    #[derive(NanBox)]
    #[nanbox(niche)]
    enum Spilled<T> {
        Float(f64),
        #[nanbox(spill)]
        Payload(T),
    }
    assert_eq!(PackedSpilled::Payload(1).as_payload(), Some(&1));
    macro_rules! check {
        ($Packed:ident $Plain:ident: $($ty:ty),*) => {$(
            assert_eq!(auto_traits!($Packed<$ty>), auto_traits!($Plain<$ty>), stringify!($ty));
        )*};
    }
    check!(PackedInline Inline: u8, Rc<u8>, Arc<u8>, Arc<Cell<u8>>, Box<Cell<u8>>, &'static Cell<u8>, *const u8);
    check!(PackedSpilled Spilled: String, Rc<str>, Arc<str>, Cell<u8>, &'static mut u8, std::marker::PhantomPinned);
    assert_eq!(auto_traits!(PackedInline<u8>), [true; 5]);
    assert!(
        !implements!(InlineRef<'static, Rc<u8>>: Send) && !implements!(SpilledRef<'static, Cell<u8>>: Send)
    );
}
