//! `with_mut`: from any variant to any other, through panics, and with a misfit left behind.

use std::rc::Rc;

use nanbox_core::NanBox;
use nanbox_tests::each_encoding;
use nanbox_tests::probes::{Ledger, Token, interrupt, interrupted, panic_message};

each_encoding!(
    #[derive(Clone, Debug, PartialEq)]
    enum Value {
        Float(f64),
        Nil,
        #[nanbox(bits = 8)]
        Narrow(i32),
        #[nanbox(bits = 32, spill)]
        Int(i64),
        Boxed(Box<Token>),
        #[nanbox(spill)]
        Spilled(Token, u64),
        #[nanbox(spill)]
        Shared(Rc<[Token]>),
    }

    fn samples(ledger: &Rc<Ledger>) -> [Value; 9] {
        [
            Value::Float(1.0),
            Value::Float(1e200),
            Value::Nil,
            Value::Narrow(-128),
            Value::Int(1),
            Value::Int(i64::MIN),
            Value::Boxed(Box::new(ledger.token())),
            Value::Spilled(ledger.token(), 7),
            Value::Shared([ledger.token()].into()),
        ]
    }

    /// Calls `change` for every pair of samples. It must make the first into the second.
    fn each_change(change: impl Fn(&mut PackedValue, Value)) {
        let ledger = Ledger::new();
        let heap = allocation_counter::measure(|| {
            for old in samples(&ledger) {
                for new in samples(&ledger) {
                    let mut packed = PackedValue::pack(old.clone());
                    let earlier_clone = packed.clone();
                    change(&mut packed, new.clone());
                    assert_eq!((packed.unpack(), earlier_clone.unpack()), (new, old.clone()));
                }
            }
        });
        assert_eq!((ledger.live(), heap.count_current, heap.bytes_current), (0, 0, 0));
    }

    #[test]
    fn any_variant_becomes_any_other() {
        each_change(|packed, new| {
            let expected = packed.clone().unpack();
            assert_eq!(packed.with_mut(|value| std::mem::replace(value, new)), expected);
        });
    }

    #[test]
    fn a_change_made_before_a_panic_stays() {
        each_change(|packed, new| {
            interrupted(|| {
                packed.with_mut(|value| {
                    *value = new;
                    interrupt()
                })
            });
        });
    }

    #[test]
    fn a_misfit_panics_and_leaves_a_valid_value() {
        let ledger = Ledger::new();
        for old in samples(&ledger) {
            let mut packed = PackedValue::pack(old.clone());
            let owned = PackedValue::LAYOUT.find(packed.to_bits()).is_some_and(|(_, form)| form.owns);
            let message = panic_message(|| packed.with_mut(|value| *value = Value::Narrow(128)));
            assert!(message.contains("`Narrow`: 128 does not fit"), "{message}");
            assert_eq!(packed.unpack(), if owned { Value::Nil } else { old });
        }
        assert_eq!(ledger.live(), 0);
    }

    #[test]
    fn a_misfit_and_a_panic_together_report_the_panic() {
        let ledger = Ledger::new();
        let mut packed = PackedValue::Spilled(ledger.token(), 7);
        interrupted(|| {
            packed.with_mut(|value| {
                *value = Value::Narrow(128);
                interrupt()
            })
        });
        assert_eq!((packed.unpack(), ledger.live()), (Value::Nil, 0));
    }

    #[test]
    fn a_spilled_value_is_changed_where_it_is() {
        let mut packed = PackedValue::Spilled(Ledger::new().token(), 7);
        let heap = allocation_counter::measure(|| {
            packed.with_mut(|value| {
                if let Value::Spilled(_, number) = value {
                    *number += 1;
                }
            });
        });
        assert_eq!((heap.count_total, *packed.as_spilled().unwrap().1), (0, 8));
    }
);

#[test]
fn a_misfit_needs_no_unit_variant_to_fall_back_on() {
    #[derive(NanBox, Debug, PartialEq)]
    enum Value {
        Boxed(Box<u8>),
        #[nanbox(bits = 8)]
        Narrow(i32),
    }
    let mut packed = PackedValue::Boxed(Box::new(1));
    assert!(panic_message(|| packed.with_mut(|value| *value = Value::Narrow(128))).contains("`Narrow`"));
    assert_eq!(packed.unpack(), Value::Narrow(0));
}

#[test]
fn a_misfit_leaves_a_self_tagged_zero() {
    #[derive(NanBox)]
    #[nanbox(encoding = tagged)]
    enum Value {
        #[nanbox(self_tag, spill)]
        Float(f64),
        #[nanbox(spill)]
        Text(String),
        #[nanbox(bits = 8)]
        Byte(u32),
    }
    let mut value = PackedValue::Text(String::new());
    assert!(panic_message(|| value.with_mut(|value| *value = Value::Byte(256))).contains("256"));
    assert_eq!(value.as_float().map(f64::to_bits), Some(0));
}
