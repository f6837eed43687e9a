//! A generic parameter cannot take the place of a generated name.
#![allow(non_camel_case_types)]

use std::marker::PhantomData;

use nanbox_core::{NanBox, Payload};

#[test]
fn a_parameter_may_be_named_like_a_generated_item() {
    #[derive(NanBox, Clone, Debug, PartialEq)]
    enum Value<'__any, __Codec0_0, __Cases, __nb, __V, const __PLANNED: usize> {
        Boxed(Box<u64>),
        __Cases(__Cases),
        Others(PhantomData<(&'__any __Codec0_0, __nb, __V)>),
        #[nanbox(bits = __PLANNED)]
        Narrow(u32),
    }
    type Packed = PackedValue<'static, u8, i16, (), (), 4>;
    assert_eq!(Packed::Boxed(Box::new(7)).clone().unpack(), Value::Boxed(Box::new(7)));
    assert_eq!(Packed::__Cases(-7).unpack(), Value::__Cases(-7));
    assert!(Packed::try_pack(Value::Narrow(16)).is_err());
}

#[test]
fn a_parameter_may_be_named_like_a_generated_type() {
    #[derive(NanBox)]
    enum Value<ValueKind, ValueRef, PackedValue> {
        Boxed(Box<u64>),
        Three(ValueKind, ValueRef, PackedValue),
    }
    assert!(matches!(PackedValue::Three(1u8, true, 'c').view(), ValueRef::Three(1, true, 'c')));
    assert_eq!(PackedValue::<u8, u8, u8>::Boxed(Box::new(7)).as_boxed(), Some(&7));
}

#[test]
fn a_parameter_may_have_a_name_that_a_setting_gives() {
    #[derive(NanBox)]
    #[nanbox(view = R)]
    enum Value<R> {
        Held(R),
    }
    assert!(matches!(PackedValue::Held(7u8).view(), R::Held(7)));
}

#[test]
fn the_same_holds_for_a_payload() {
    #[derive(Payload, Clone, Copy, Debug, PartialEq)]
    struct Wrapper<__Codec, __nb>(__Codec, __nb);

    #[derive(NanBox)]
    enum Value {
        Wrapped(Wrapper<u8, i16>),
    }
    assert_eq!(PackedValue::Wrapped(Wrapper(1, -2)).as_wrapped(), Some(Wrapper(1, -2)));
}
