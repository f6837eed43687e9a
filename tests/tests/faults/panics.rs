//! User code that panics while the packed type holds a value causes no leak and no double drop.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use nanbox_tests::each_encoding;
use nanbox_tests::probes::{Ledger, Token, hash_of, interrupt, interrupted};

/// Panics in every trait, and in `drop` too if it is armed.
struct Bomb {
    armed: bool,
    _token: Token,
}

impl Clone for Bomb {
    fn clone(&self) -> Self {
        interrupt()
    }
}

impl PartialEq for Bomb {
    fn eq(&self, _: &Self) -> bool {
        interrupt()
    }
}

impl PartialOrd for Bomb {
    fn partial_cmp(&self, _: &Self) -> Option<Ordering> {
        interrupt()
    }
}

impl fmt::Debug for Bomb {
    fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
        interrupt()
    }
}

impl Drop for Bomb {
    fn drop(&mut self) {
        if self.armed {
            interrupt()
        }
    }
}

each_encoding!(
    #[derive(Clone, Debug, PartialEq, PartialOrd)]
    enum Value {
        Float(f64),
        Boxed(Box<Bomb>),
        Counted(Rc<Bomb>),
        #[nanbox(spill)]
        Spilled(Bomb),
        #[nanbox(spill)]
        Slice(Rc<[Bomb]>),
    }

    impl Hash for Value {
        fn hash<H: Hasher>(&self, _: &mut H) {
            interrupt()
        }
    }

    /// Gives `test` a bomb in each variant, and checks that it is dropped once and freed.
    fn each_bomb(armed: bool, test: impl Fn(PackedValue, &Ledger)) {
        let makers: [fn(Bomb) -> Value; 4] = [
            |bomb| Value::Boxed(bomb.into()),
            |bomb| Value::Counted(bomb.into()),
            Value::Spilled,
            |bomb| Value::Slice([bomb].into()),
        ];
        for make in makers {
            let ledger = Ledger::new();
            let heap = allocation_counter::measure(|| {
                test(make(Bomb { armed, _token: ledger.token() }).into(), &ledger);
            });
            assert_eq!((ledger.dropped.get(), heap.count_current), (1, 0));
        }
    }

    #[test]
    fn a_panic_in_a_borrower_drops_nothing() {
        each_bomb(false, |mut packed, ledger| {
            let kind = packed.kind();
            interrupted(|| packed.with(|_| interrupt()));
            interrupted(|| packed.with_mut(|_| interrupt()));
            interrupted(|| PackedValue::eq(&packed, &packed));
            interrupted(|| packed.partial_cmp(&packed));
            interrupted(|| hash_of(&packed));
            interrupted(|| format!("{packed:?}"));
            if packed.is_boxed() || packed.is_spilled() {
                interrupted(|| packed.clone());
            }
            assert_eq!((packed.kind(), ledger.live()), (kind, 1));
        });
    }

    #[test]
    fn a_panic_in_a_destructor_still_frees_the_value() {
        each_bomb(true, |packed, _| interrupted(|| drop(packed)));
    }

    #[test]
    fn a_panic_in_a_destructor_inside_with_mut_keeps_the_new_value() {
        each_bomb(true, |mut packed, _| {
            interrupted(|| packed.with_mut(|value| *value = Value::Float(1.0)));
            assert_eq!(packed.as_float(), Some(1.0));
        });
    }
);
