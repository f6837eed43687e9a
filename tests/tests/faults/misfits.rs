//! What `with_mut` leaves after a misfit: never a value that its module did not make, nor a second
//! copy of one that must exist once.

use nanbox_core::{Lent, NanBox, Payload, Raw, Shape};
use nanbox_tests::probes::panic_message;

#[derive(Payload, Clone, Copy, Debug, PartialEq)]
struct Id(u32);

#[derive(Payload, Debug, PartialEq)]
struct Odd(u32);

#[derive(Payload, Clone, Copy, Debug, PartialEq)]
struct Name(&'static u64);

#[derive(Payload, Debug, PartialEq)]
struct Permit;

#[derive(Payload, Debug, PartialEq)]
enum Proof {
    Granted,
}

#[derive(Payload, Debug, PartialEq)]
struct Positive(f64);

#[derive(Payload, Debug, PartialEq)]
struct Narrow(#[nanbox(bits = 8)] u32);

/// Has no destructor, but can be neither copied nor made from bits.
#[derive(Debug, PartialEq)]
struct Ticket(u32);

// SAFETY: a ticket is its number.
unsafe impl Payload for Ticket {
    const SHAPE: Shape = Shape::opaque(32);
    type View<'a> = Lent<'a, Self>;

    fn to_raw(&self) -> Raw {
        Raw::from_bits(self.0.into())
    }

    unsafe fn from_raw(raw: Raw) -> Self {
        Self(raw.bits() as u32)
    }

    unsafe fn view<'a>(raw: Raw) -> Lent<'a, Self> {
        // SAFETY: `Lent::new` asks what `view` does.
        unsafe { Lent::new(raw) }
    }
}

#[derive(NanBox, Debug, PartialEq)]
enum Value<T> {
    Permit(Permit),
    Proof(Proof),
    Held(T),
    Nil,
    Narrow(Narrow),
}

fn after_a_misfit<T: Payload>(payload: T) -> Value<T> {
    let mut packed = PackedValue::Held(payload);
    assert!(panic_message(|| packed.with_mut(|value| *value = Value::Narrow(Narrow(256)))).contains("256"));
    packed.unpack()
}

#[test]
fn a_value_that_owns_nothing_stays() {
    assert_eq!(after_a_misfit(Id(7)), Value::Held(Id(7)));
    assert_eq!(after_a_misfit(Odd(7)), Value::Held(Odd(7)));
    assert_eq!(after_a_misfit(Name(&7)), Value::Held(Name(&7)));
    assert_eq!(after_a_misfit(Positive(7.0)), Value::Held(Positive(7.0)));
}

#[test]
fn any_other_gives_way_to_a_variant_without_a_type_of_the_users() {
    assert_eq!(after_a_misfit(Box::new(7)), Value::Nil);
    assert_eq!(after_a_misfit(Ticket(7)), Value::Nil);
}

#[test]
fn an_enum_of_structs_and_owners_is_left_without_a_value() {
    #[derive(NanBox, Debug, PartialEq)]
    #[nanbox(niche)]
    enum Guarded {
        Permit(Permit),
        Positive(Positive),
        Narrow(Narrow),
        Boxed(Box<u64>),
    }
    let mut packed = PackedGuarded::Boxed(Box::new(7));
    panic_message(|| packed.with_mut(|value| *value = Guarded::Narrow(Narrow(256))));
    let uses: [fn(&mut PackedGuarded); 6] = [
        |packed| _ = packed.view(),
        |packed| _ = packed.as_boxed(),
        |packed| _ = packed.to_bits(),
        |packed| _ = packed.float_add(packed),
        |packed| _ = format!("{packed:?}"),
        |packed| packed.with_mut(|_| ()),
    ];
    for look in uses {
        assert!(panic_message(|| look(&mut packed)).contains("this packed `Guarded` has no value"));
    }
    let mut stored = std::hint::black_box(Some(packed));
    *stored.as_mut().unwrap() = PackedGuarded::Boxed(Box::new(8));
    assert_eq!(stored.unwrap().unpack(), Guarded::Boxed(Box::new(8)));
}

#[test]
fn none_stands_in_where_every_word_is_taken() {
    #[derive(NanBox, Debug, PartialEq)]
    #[nanbox(encoding = tagged)]
    enum Full {
        #[nanbox(tag = 0)]
        Even(Option<Box<u16>>),
        #[nanbox(tag = 1)]
        Odd(Option<Box<u16>>),
    }
    let mut packed = PackedFull::Even(Some(Box::new(1)));
    packed.with_mut(|value| *value = Full::Odd(Some(Box::new(2))));
    assert_eq!(packed.unpack(), Full::Odd(Some(Box::new(2))));
}
