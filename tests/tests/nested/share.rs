//! `spill, share`: clones point to one cell until one of them is changed or taken apart.

use std::cell::Cell;
use std::rc::Rc;

use nanbox_core::{NanBox, Payload};
use nanbox_tests::probes::{Ledger, Token, interrupt, interrupted};

use crate::allocations;

/// Its clone unwinds.
#[derive(Debug, PartialEq)]
struct Fragile(Token);

impl Clone for Fragile {
    fn clone(&self) -> Self {
        interrupt()
    }
}

#[derive(Payload, Clone, Debug, PartialEq)]
enum Inner {
    Small(u8),
    #[nanbox(spill, share)]
    Token(Token),
}

#[derive(NanBox, Clone, Debug, PartialEq)]
enum Value {
    Nil,
    #[nanbox(spill, share)]
    Entry(Token, u64),
    #[nanbox(spill, share)]
    Counter(Cell<u8>, Rc<str>),
    #[nanbox(spill, share)]
    Fragile(Fragile),
    #[nanbox(spill, share)]
    Marked(u8, #[nanbox(bits = 0)] Option<Token>),
    #[nanbox(bits = 16, spill, share)]
    Int(i64),
    Inner(Inner),
}

fn holders_of_a_token(ledger: &Rc<Ledger>) -> [PackedValue; 3] {
    [
        PackedValue::Entry(ledger.token(), 1),
        PackedValue::Marked(1, Some(ledger.token())),
        PackedValue::Inner(Inner::Token(ledger.token())),
    ]
}

#[test]
fn a_clone_neither_allocates_nor_clones_the_value() {
    let ledger = Ledger::new();
    for packed in holders_of_a_token(&ledger).into_iter().chain([PackedValue::Int(i64::MAX)]) {
        assert_eq!(allocations(|| assert_eq!(packed.clone().clone(), packed)), 0, "{packed:?}");
    }
    assert_eq!((ledger.cloned.get(), ledger.live()), (0, 0));
}

#[test]
fn the_last_holder_drops_the_value() {
    let ledger = Ledger::new();
    let originals = holders_of_a_token(&ledger);
    let clones = originals.clone();
    drop(originals);
    assert_eq!(ledger.live(), 3);
    drop(clones);
    assert_eq!(ledger.live(), 0);
}

#[test]
fn taking_apart_clones_unless_the_holder_is_alone() {
    let ledger = Ledger::new();
    for packed in holders_of_a_token(&ledger) {
        let before = ledger.cloned.get();
        let first = packed.clone().unpack();
        assert_eq!(ledger.cloned.get(), before + 1);
        assert_eq!(packed.unpack(), first);
        assert_eq!(ledger.cloned.get(), before + 1);
    }
    let entry = PackedValue::Entry(ledger.token(), 7);
    assert_eq!(entry.clone().into_counter().unwrap_err().into_entry().unwrap().1, 7);
    assert_eq!((ledger.cloned.get(), ledger.live()), (4, 1));
}

#[test]
fn a_write_copies_the_cell_first_and_only_once() {
    let ledger = Ledger::new();
    let original = PackedValue::Entry(ledger.token(), 1);
    let (mut accessed, mut lent) = (original.clone(), original.clone());
    for cells in [1, 0] {
        assert_eq!(allocations(|| *accessed.as_entry_mut().unwrap().1 += 10), cells);
        lent.with_mut(|value| {
            if let Value::Entry(_, number) = value {
                *number += 100;
            }
        });
    }
    assert_eq!([&original, &accessed, &lent].map(|packed| *packed.as_entry().unwrap().1), [1, 21, 201]);
    assert_eq!(ledger.cloned.get(), 2);
}

#[test]
fn a_shared_integer_is_changed_and_taken_alone() {
    let original = PackedValue::Int(i64::MAX);
    let mut clone = original.clone();
    clone.with_mut(|value| {
        if let Value::Int(int) = value {
            *int -= 1;
        }
    });
    assert_eq!((original.clone().into_int(), clone.into_int()), (Ok(i64::MAX), Ok(i64::MAX - 1)));
    assert_eq!(original.as_int(), Some(i64::MAX));
}

#[test]
fn asking_to_change_another_variant_copies_nothing() {
    let ledger = Ledger::new();
    let original = PackedValue::Entry(ledger.token(), 1);
    assert_eq!(allocations(|| assert!(original.clone().as_counter_mut().is_none())), 0);
    assert_eq!(ledger.cloned.get(), 0);
}

#[test]
fn clones_see_one_cell_and_count_as_one_owner() {
    let name = Rc::<str>::from("name");
    let original = PackedValue::Counter(Cell::new(0), Rc::clone(&name));
    let clone = original.clone();
    clone.as_counter().unwrap().0.set(1);
    assert_eq!((original.as_counter().unwrap().0.get(), Rc::strong_count(&name)), (1, 2));
}

#[test]
fn a_panic_in_the_deferred_clone_leaves_every_holder_as_it_was() {
    let ledger = Ledger::new();
    let heap = allocation_counter::measure(|| {
        let original = PackedValue::Fragile(Fragile(ledger.token()));
        let mut clone = original.clone();
        interrupted(|| clone.with_mut(|_| ()));
        interrupted(|| clone.as_fragile_mut().is_some());
        interrupted(|| original.clone().unpack());
        interrupted(|| original.clone().into_fragile());
        assert_eq!((clone.to_bits(), ledger.live()), (original.to_bits(), 1));
        drop(original);
        assert!(clone.into_fragile().is_ok());
    });
    assert_eq!((heap.count_current, ledger.live()), (0, 0));
}

/// A clone of a `Live` is a `Dead`, and one of a `Renewed` is new.
#[derive(NanBox, Debug, PartialEq)]
enum Fickle {
    Dead,
    #[nanbox(spill, share)]
    Live(String),
    #[nanbox(spill, share)]
    Renewed(String),
}

impl Clone for Fickle {
    fn clone(&self) -> Self {
        match self {
            Self::Dead | Self::Live(_) => Self::Dead,
            Self::Renewed(text) => Self::Renewed(format!("new {text}")),
        }
    }
}

#[test]
fn the_deferred_clone_is_the_hand_written_one() {
    let original = PackedFickle::Renewed("text".into());
    assert_eq!(original.clone(), original);
    assert_eq!(original.clone().into_renewed().unwrap(), "new text");
}

#[test]
fn the_deferred_clone_may_be_of_another_variant() {
    let original = PackedFickle::Live("text".into());
    assert_eq!(original.clone().unpack(), Fickle::Dead);
    assert_eq!(original.clone().into_live(), Err(PackedFickle::Dead));
    assert_eq!(original.clone().as_live_mut(), None);
    assert!(original.clone().with_mut(|value| *value == Fickle::Dead));
    assert_eq!(original.into_live().unwrap(), "text");
}

#[test]
fn an_enum_without_clone_may_have_share() {
    #[derive(NanBox, Debug)]
    enum Unique {
        #[nanbox(spill, share)]
        Text(String),
    }

    let mut packed = PackedUnique::Text("a".into());
    packed.as_text_mut().unwrap().push('b');
    assert_eq!(packed.into_text().unwrap(), "ab");
}
