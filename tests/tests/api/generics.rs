//! Lifetimes, type and const parameters, where-clauses and `Self`.

use std::fmt::Debug;
use std::marker::PhantomData;
use std::rc::Rc;

use nanbox_core::{NanBox, Payload};
use nanbox_tests::probes::PACKED_SIZE;

#[test]
fn a_reference_outlives_the_packed_value() {
    #[derive(NanBox, Clone, Copy)]
    enum Value<'a, 'b: 'a> {
        Short(&'a u32),
        Long(&'b String),
        Nested(&'a PackedValue<'a, 'b>),
    }
    fn long<'b>(value: PackedValue<'_, 'b>) -> Option<&'b String> {
        match value.view() {
            ValueRef::Long(text) => Some(text),
            ValueRef::Nested(inner) => long(inner.clone()),
            ValueRef::Short(_) => None,
        }
    }
    let text = String::from("text");
    let kept = long(PackedValue::Nested(&PackedValue::Long(&text)));
    assert_eq!((kept, long(PackedValue::Short(&1))), (Some(&text), None));
}

#[test]
fn a_covariant_enum_stays_covariant() {
    #[derive(NanBox)]
    enum Value<'a> {
        Number(&'a u32),
        #[nanbox(spill)]
        Text(&'a str),
    }
    fn shorten<'a>(value: PackedValue<'static>, _: &'a u32) -> PackedValue<'a> {
        value
    }
    let local = 1;
    let values = [PackedValue::Number(&local), shorten(PackedValue::Text("text"), &local)];
    assert_eq!(values[1].as_text(), Some(&"text"));
}

#[derive(NanBox, Clone, Debug, PartialEq)]
enum Generic<T, U = String>
where
    T: Debug,
{
    Float(f64),
    Inline(T),
    Shared(Rc<U>),
    #[nanbox(spill)]
    Both(T, U),
}

#[test]
fn each_instance_has_its_own_plan() {
    fn round_trip<T: Payload + Clone + Debug + PartialEq>(payload: T) {
        let values =
            [Generic::Inline(payload.clone()), Generic::Shared(Rc::new(1_u8)), Generic::Both(payload, 2)];
        for value in values {
            assert_eq!(PackedGeneric::pack(value.clone()).clone().unpack(), value);
        }
    }
    round_trip(-1_i8);
    round_trip(u32::MAX);
    round_trip(Box::new(5));
    round_trip(Some(Rc::new('x')));
    round_trip(*b"text");
    assert_eq!(PackedGeneric::<i8>::INLINE_PAYLOAD.count_ones(), 8);
    assert_eq!(PackedGeneric::<u32>::INLINE_PAYLOAD.count_ones(), 32);
    assert_eq!(size_of::<PackedGeneric<u32>>(), PACKED_SIZE);
}

#[test]
fn a_parameter_is_viewed_as_its_payload_is() {
    assert_eq!(PackedGeneric::<i8>::Inline(-1).as_inline(), Some(-1));
    let mut boxed = PackedGeneric::<Box<u8>>::Inline(Box::new(1));
    *boxed.as_inline_mut().unwrap() += 1;
    assert_eq!(boxed.as_inline(), Some(&2));
}

#[test]
fn a_parameter_may_be_the_float() {
    #[derive(NanBox)]
    enum Value<F> {
        Number(F),
        Nil,
    }
    let (double, single) = (PackedValue::Number(1.5_f64), PackedValue::Number(1.5_f32));
    assert_eq!(double.float_add(&double).unwrap().as_number(), Some(3.0));
    assert!(single.float_add(&single).is_none());
}

#[test]
fn payloads_may_be_associated_types() {
    trait Engine {
        type Symbol;
        type Object;
    }
    struct Small;
    impl Engine for Small {
        type Symbol = u16;
        type Object = String;
    }
    #[derive(NanBox)]
    enum Value<E: Engine> {
        Symbol(E::Symbol),
        Object(Box<<E as Engine>::Object>),
        Marker(PhantomData<E>),
    }
    assert_eq!(PackedValue::<Small>::Symbol(7).as_symbol(), Some(7));
    assert_eq!(PackedValue::<Small>::Object(Box::new("a".into())).as_object().unwrap(), "a");
}

#[test]
fn a_parameter_may_be_unsized_behind_a_spill() {
    #[derive(NanBox)]
    enum Value<T: ?Sized> {
        Nil,
        #[nanbox(spill)]
        Object(Box<T>),
    }
    assert_eq!(**PackedValue::<str>::Object("text".into()).as_object().unwrap(), *"text");
}

#[test]
fn const_parameters_size_fields_and_attributes() {
    #[derive(NanBox, Debug, PartialEq)]
    enum Value<const N: usize, const BITS: u32 = 12> {
        Bytes([u8; N]),
        #[nanbox(bits = BITS)]
        Int(i64),
    }
    assert_eq!(PackedValue::<3>::Bytes(*b"abc").unpack(), Value::Bytes(*b"abc"));
    assert!(PackedValue::<3>::try_pack(Value::Int(2048)).is_err());
    assert_eq!(PackedValue::<6, 13>::Int(2048).as_int(), Some(2048));
}

#[test]
fn self_means_the_enum() {
    trait Node {
        type Id;
        const BITS: u32;
    }
    #[derive(NanBox, Clone, Debug, PartialEq)]
    enum Tree<'a>
    where
        Self: Sized,
    {
        Leaf(&'a u8),
        Id(<Self as Node>::Id),
        One(Box<Self>),
        #[nanbox(spill)]
        Many(Vec<Self>),
        #[nanbox(bits = <Self as Node>::BITS)]
        Count(u64),
    }
    impl Node for Tree<'_> {
        type Id = u16;
        const BITS: u32 = 9;
    }
    let one = PackedTree::One(Box::new(Tree::Leaf(&1)));
    assert_eq!(one.as_one(), Some(&Tree::Leaf(&1)));
    assert_eq!(PackedTree::Many(vec![Tree::Id(2)]).into_many(), Ok(vec![Tree::Id(2)]));
    assert_eq!(PackedTree::COUNT_PAYLOAD.count_ones(), 9);
}
