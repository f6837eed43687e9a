//! `with_mut` moves a value between leaves, and leaves a standby that forges nothing.

use std::rc::Rc;

use nanbox_core::{NanBox, Packed, Payload};
use nanbox_tests::probes::{Ledger, Token, interrupt, interrupted, panic_message};

#[derive(Payload, Clone, Debug, PartialEq)]
enum Slot {
    Empty,
    Real(f64),
    #[nanbox(bits = 8)]
    Byte(i32),
    #[nanbox(bits = 16, spill)]
    Int(i64),
    Counted(Rc<Token>),
    Boxed(Box<Token>),
    #[nanbox(spill)]
    Spilled(Token),
    #[nanbox(spill, share)]
    Shared(Token),
    #[nanbox(spill)]
    Marked(#[nanbox(bits = 8)] u32, #[nanbox(bits = 0)] Option<Token>),
}

#[derive(NanBox, Clone, Debug, PartialEq)]
enum Value {
    Slot(Slot),
    Nil,
}

fn slots(ledger: &Rc<Ledger>) -> [Slot; 11] {
    [
        Slot::Empty,
        Slot::Real(0.5),
        Slot::Byte(-128),
        Slot::Int(1),
        Slot::Int(i64::MAX),
        Slot::Counted(Rc::new(ledger.token())),
        Slot::Boxed(Box::new(ledger.token())),
        Slot::Spilled(ledger.token()),
        Slot::Shared(ledger.token()),
        Slot::Marked(1, None),
        Slot::Marked(1, Some(ledger.token())),
    ]
}

#[test]
fn any_leaf_becomes_any_other_even_if_the_closure_panics() {
    let ledger = Ledger::new();
    let heap = allocation_counter::measure(|| {
        for old in slots(&ledger) {
            for new in slots(&ledger) {
                let mut packed = PackedValue::Slot(old.clone());
                let clone = packed.clone();
                packed.with_mut(|value| *value = Value::Slot(new.clone()));
                assert_eq!(*packed.as_slot().unwrap(), new);
                interrupted(|| {
                    packed.with_mut(|value| {
                        *value = Value::Slot(old.clone());
                        interrupt()
                    })
                });
                assert_eq!(packed, clone);
            }
        }
    });
    assert_eq!((heap.count_current, ledger.live()), (0, 0));
}

#[test]
fn guards_lend_and_change_every_leaf() {
    let ledger = Ledger::new();
    for old in slots(&ledger) {
        for new in slots(&ledger) {
            let mut packed = PackedValue::Slot(old.clone());
            let clone = packed.clone();
            *packed.lend_mut() = Value::Slot(new.clone());
            assert_eq!((&*packed.lend(), &*clone.lend()), (&Value::Slot(new), &Value::Slot(old.clone())));
        }
    }
    assert_eq!(ledger.live(), 0);
}

#[test]
fn a_misfit_replaces_an_owner_with_the_variant_without_a_payload() {
    let ledger = Ledger::new();
    let owns = |slot: &Slot| !matches!(slot, Slot::Marked(_, None));
    for old in slots(&ledger).into_iter().skip(4).filter(owns) {
        let mut packed = PackedValue::Slot(old.clone());
        let message = panic_message(|| packed.with_mut(|value| *value = Value::Slot(Slot::Byte(128))));
        assert!(message.contains("128 does not fit in 8 bits"), "{message}");
        assert_eq!(packed, PackedValue::Nil, "after {old:?}");
    }
    assert_eq!(ledger.live(), 0);
}

#[test]
fn a_misfit_leaves_no_value_if_every_value_is_of_a_nested_enum() {
    #[derive(NanBox, Debug)]
    enum Bare {
        Slot(Slot),
    }

    let ledger = Ledger::new();
    let mut packed = PackedBare::Slot(Slot::Boxed(Box::new(ledger.token())));
    panic_message(|| packed.with_mut(|value| *value = Bare::Slot(Slot::Byte(128))));
    assert_eq!(ledger.live(), 0);
    assert!(panic_message(|| format!("{packed:?}")).contains("with_mut"));
    assert!(panic_message(|| packed.as_slot().map(|slot| Slot::clone(&slot))).contains("with_mut"));
    packed = PackedBare::Slot(Slot::Empty);
    assert_eq!(packed.into_slot().unwrap(), Slot::Empty);
}

#[test]
fn a_misfit_leaves_the_old_value_if_that_is_copy() {
    #[derive(Payload, Clone, Copy, Debug, PartialEq)]
    enum Small {
        Real(f64),
        #[nanbox(bits = 8)]
        Byte(i32),
    }

    #[derive(NanBox, Debug, PartialEq)]
    enum Plain {
        Nil,
        Small(Small),
    }

    for old in [Small::Real(0.5), Small::Byte(7)] {
        let mut packed = PackedPlain::Small(old);
        panic_message(|| packed.with_mut(|value| *value = Plain::Small(Small::Byte(128))));
        assert_eq!(packed.as_small(), Some(old));
    }
}
