//! `wide = Handle`: a `Copy` value keeps all 64 bits of an integer, in memory of the user's.

use std::cell::OnceCell;
use std::num::NonZeroI64;
use std::ptr;

use nanbox_core::{NanBox, Payload};
use nanbox_tests::implements;
use nanbox_tests::probes::{hash_of, panic_message};
use serde::{Deserialize, Serialize};

use crate::allocations;

#[derive(Payload, Serialize, Deserialize, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Key {
    #[nanbox(bits = 16, spill)]
    Index(i64),
    Letter(char),
}

#[derive(NanBox, Serialize, Deserialize, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[nanbox(copy, niche, derived(Clone, PartialEq), wide = &'a i64)]
enum Value<'a> {
    #[nanbox(bits = 48, spill)]
    Int(i64),
    #[nanbox(bits = 32, spill)]
    Natural(u64),
    #[nanbox(bits = 8)]
    Byte(i32),
    #[nanbox(inner(index(n: i64) = Key::Index(n)))]
    Key(Key),
    #[serde(skip)]
    Borrowed(&'a u8),
}

/// Packs a value, with room for one wide integer.
fn pack<'a>(value: Value<'a>, room: &'a OnceCell<i64>) -> PackedValue<'a> {
    PackedValue::pack_in(value, |wide| room.get_or_init(|| wide))
}

const NARROW: [Value<'static>; 5] = [
    Value::Int(-1 << 47),
    Value::Int((1 << 47) - 1),
    Value::Natural((1 << 32) - 1),
    Value::Key(Key::Index(-1 << 15)),
    Value::Key(Key::Letter('a')),
];

const WIDE: [Value<'static>; 6] = [
    Value::Int(1 << 47),
    Value::Int(i64::MIN),
    Value::Natural(1 << 47),
    Value::Natural(u64::MAX),
    Value::Key(Key::Index(1 << 15)),
    Value::Key(Key::Index(i64::MIN)),
];

#[test]
fn the_closure_is_called_only_for_an_integer_that_does_not_fit() {
    assert!(implements!(PackedValue<'static>: Copy));
    for value in NARROW {
        let packed = PackedValue::pack_in(value, |wide| panic!("asked for {wide}"));
        assert_eq!((packed.unpack(), packed.wide_handle()), (value, None));
        assert_eq!(packed.to_bits(), PackedValue::pack(value).to_bits());
    }
    for value in WIDE {
        let room = OnceCell::new();
        assert_eq!(allocations(|| pack(value, &room)), 0);
        let packed = pack(value, &room);
        assert!(ptr::eq(packed.wide_handle().unwrap(), room.get().unwrap()));
        assert_eq!((packed.unpack(), format!("{:?}", packed.view())), (value, format!("{value:?}")));
    }
}

#[test]
fn accessors_follow_the_handle() {
    let rooms = [const { OnceCell::new() }; 3];
    let (int, natural) = (pack(Value::Int(i64::MIN), &rooms[0]), pack(Value::Natural(u64::MAX), &rooms[1]));
    assert_eq!((int.is_int(), int.as_int(), int.into_int()), (true, Some(i64::MIN), Ok(i64::MIN)));
    assert_eq!((natural.as_int(), natural.as_natural()), (None, Some(u64::MAX)));
    assert_eq!(PackedValue::both_int(&PackedValue::Int(1), &int), Some((1, i64::MIN)));
    let index = pack(Value::Key(Key::Index(i64::MAX)), &rooms[2]);
    assert_eq!(PackedValue::both_index(&index, &PackedValue::Key(Key::Index(1))), Some((i64::MAX, 1)));
}

#[test]
fn traits_look_at_the_number_and_not_at_the_handle() {
    for a in NARROW.into_iter().chain(WIDE) {
        for b in NARROW.into_iter().chain(WIDE) {
            let rooms = [const { OnceCell::new() }; 2];
            let (packed_a, packed_b) = (pack(a, &rooms[0]), pack(b, &rooms[1]));
            assert_eq!((packed_a == packed_b, packed_a.cmp(&packed_b)), (a == b, a.cmp(&b)), "{a:?}, {b:?}");
            assert_eq!(hash_of(&packed_a), hash_of(&a));
        }
    }
}

#[test]
fn a_wide_integer_is_never_cut() {
    assert!(!implements!(PackedValue<'static>: From<Value<'static>>));
    for value in WIDE {
        let error = PackedValue::try_pack(value).unwrap_err();
        assert!(error.to_string().contains("`pack_in`"), "{error}");
        assert_eq!(panic_message(|| PackedValue::pack(value)), error.to_string());

        let room = OnceCell::new();
        let text = serde_json::to_string(&pack(value, &room)).unwrap();
        assert_eq!(text, serde_json::to_string(&value).unwrap());
        assert!(serde_json::from_str::<PackedValue<'_>>(&text).is_err());
        assert_eq!(PackedValue::try_from_bits(pack(value, &room).to_bits()), None);
    }
    assert!(panic_message(|| PackedValue::Int(i64::MAX)).contains("`pack_in`"));
}

#[test]
fn a_number_without_spill_is_still_refused() {
    let room = OnceCell::new();
    let message = panic_message(|| pack(Value::Byte(128), &room));
    assert!(message.contains("128 does not fit in 8 bits") && !message.contains("pack_in"), "{message}");
    assert_eq!(room.get(), None);
}

#[test]
fn with_mut_keeps_the_handle_and_cannot_make_another() {
    for value in WIDE {
        let room = OnceCell::new();
        let mut packed = pack(value, &room);
        packed.with_mut(|lent| assert_eq!(*lent, value));
        assert!(panic_message(|| packed.with_mut(|lent| *lent = Value::Int(i64::MAX))).contains("`pack_in`"));
        assert_eq!(packed.unpack(), value);
        packed.with_mut(|lent| *lent = Value::Int(1));
        assert_eq!((packed.as_int(), packed.wide_handle()), (Some(1), None));
    }
}

#[test]
fn a_handle_that_is_not_thread_safe_keeps_the_value_on_its_thread() {
    #[derive(Payload, Clone, Copy)]
    struct Local(&'static i64, std::marker::PhantomData<*const ()>);

    impl std::ops::Deref for Local {
        type Target = i64;

        fn deref(&self) -> &i64 {
            self.0
        }
    }

    #[derive(NanBox, Clone, Copy)]
    #[nanbox(copy, wide = Local)]
    enum Number {
        Float(f64),
        #[nanbox(bits = 32, spill)]
        Int(i64),
    }

    let packed = PackedNumber::pack_in(Number::Int(i64::MAX), |_| Local(&i64::MAX, std::marker::PhantomData));
    assert_eq!(packed.as_int(), Some(i64::MAX));
    assert!(!implements!(PackedNumber: Send) && !implements!(PackedNumber: Sync));
    assert!(implements!(PackedValue<'static>: Send + Sync));
}

#[test]
fn a_handle_with_another_number_cannot_make_an_invalid_value() {
    #[derive(NanBox, Clone, Copy)]
    #[nanbox(copy, wide = &'static i64)]
    enum Count {
        #[nanbox(bits = 32, spill)]
        Some(NonZeroI64),
    }

    let message = panic_message(|| PackedCount::pack_in(Count::Some(NonZeroI64::MAX), |_| &0).as_some());
    assert!(message.contains("another number"), "{message}");
}
