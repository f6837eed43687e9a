//! `with = Adapter`: types of other crates as payloads.

use std::net::Ipv4Addr;
use std::num::NonZeroU8;
use std::rc::Rc;
use std::time::Duration;

use nanbox_core::raw::{Adapter, Raw, Shape};
use nanbox_core::{Convert, NanBox, Payload};

use crate::{Object, assert_round_trips};

mod foreign {
    #[derive(Clone, Debug, PartialEq)]
    pub struct Handle<T>(pub std::rc::Rc<T>);

    #[derive(Clone, Copy, Debug, PartialEq)]
    pub struct Ordered(pub f64);

    #[derive(Clone, Copy, Debug, PartialEq)]
    pub struct Month(pub u8);
}
use foreign::{Handle, Month, Ordered};

struct Plain;

impl Convert<Ipv4Addr> for Plain {
    type Stored = u32;

    fn store(address: Ipv4Addr) -> u32 {
        address.to_bits()
    }

    fn load(number: u32) -> Ipv4Addr {
        Ipv4Addr::from_bits(number)
    }
}

impl Convert<Ordered> for Plain {
    type Stored = f64;

    fn store(ordered: Ordered) -> f64 {
        ordered.0
    }

    fn load(float: f64) -> Ordered {
        Ordered(float)
    }
}

impl Convert<Month> for Plain {
    type Stored = NonZeroU8;

    fn store(month: Month) -> NonZeroU8 {
        NonZeroU8::MIN.saturating_add(month.0)
    }

    fn load(number: NonZeroU8) -> Month {
        Month(number.get() - 1)
    }
}

struct Seconds;

impl Convert<Duration> for Seconds {
    type Stored = u64;

    fn store(duration: Duration) -> u64 {
        duration.as_secs()
    }

    fn load(seconds: u64) -> Duration {
        Duration::from_secs(seconds)
    }
}

struct ByPointer;

// SAFETY: a `Handle` is its pointer, and a copy that is never dropped leaves the count right.
unsafe impl<T> Adapter<Handle<T>> for ByPointer {
    const SHAPE: Shape = Shape::pointer::<T>().nonzero().aligned();

    fn to_raw(handle: &Handle<T>) -> Raw {
        Raw::from_ptr(Rc::as_ptr(&handle.0))
    }

    unsafe fn from_raw(raw: Raw) -> Handle<T> {
        // SAFETY: the pointer is that of an `Rc` whose count is still held.
        Handle(unsafe { Rc::from_raw(raw.ptr()) })
    }
}

#[derive(Payload, Clone, Debug, PartialEq)]
struct Wrapped(#[nanbox(with = ByPointer)] Handle<Object>);

#[derive(Payload, Clone, Debug, PartialEq)]
enum Inner {
    Month(#[nanbox(with = Plain)] Month),
    Handle(#[nanbox(with = ByPointer)] Handle<Object>),
}

#[derive(NanBox, Clone, Debug, PartialEq)]
enum Value {
    Float(#[nanbox(with = Plain)] Ordered),
    Socket(#[nanbox(with = Plain)] Ipv4Addr, u16),
    Month(#[nanbox(with = Plain)] Month),
    Timeout(#[nanbox(with = Seconds, bits = 16)] Duration),
    #[nanbox(bits = 16, spill)]
    Age(#[nanbox(with = Seconds)] Duration),
    Handle(#[nanbox(with = ByPointer)] Handle<Object>),
    #[nanbox(spill)]
    Flagged(#[nanbox(with = ByPointer)] Handle<Object>, #[nanbox(bits = 0)] bool),
    Wrapped(Wrapped),
    Inner(Inner),
}

#[test]
fn adapted_fields_are_inline_wherever_a_payload_is() {
    let handle = || Handle(Rc::new(Object(1)));
    assert_round_trips!(PackedValue, cells = 0 =>
        Value::Float(Ordered(0.5)),
        Value::Socket(Ipv4Addr::BROADCAST, 1),
        Value::Month(Month(0)),
        Value::Timeout(Duration::from_secs(65_535)),
        Value::Age(Duration::from_secs(65_535)),
        Value::Handle(handle()),
        Value::Flagged(handle(), false),
        Value::Wrapped(Wrapped(handle())),
        Value::Inner(Inner::Month(Month(11))),
        Value::Inner(Inner::Handle(handle())),
    );
    assert_round_trips!(PackedValue, cells = 1 => Value::Age(Duration::from_secs(u64::MAX)), Value::Flagged(handle(), true));
}

#[test]
fn a_converted_value_has_the_rules_of_what_is_stored() {
    let half = PackedValue::Float(Ordered(0.5));
    assert_eq!(half.float_add(&half).unwrap().as_float(), Some(Ordered(1.0)));
    assert!(PackedValue::try_pack(Value::Timeout(Duration::from_secs(65_536))).is_err());
    assert_eq!(PackedValue::try_from_bits(PackedValue::MONTH_TAG | 3), Some(PackedValue::Month(Month(2))));
    assert_eq!(PackedValue::try_from_bits(PackedValue::MONTH_TAG), None);
}

#[test]
fn an_adapted_owner_is_lent_cloned_and_dropped() {
    let object = Rc::new(Object(1));
    let packed = PackedValue::Handle(Handle(Rc::clone(&object)));
    assert_eq!(Rc::strong_count(&packed.as_handle().unwrap().0), 2);
    assert_eq!(PackedValue::try_from_bits(packed.to_bits()), None);
    let clone = packed.clone();
    assert_eq!(Rc::strong_count(&object), 3);
    drop((packed, clone));
    assert_eq!(Rc::strong_count(&object), 1);
}
