//! Unsafe code does not trust a type's name or a user's inherent items.

use nanbox_core::{NanBox, Payload};

#[test]
fn a_type_named_box_is_not_a_pointer() {
    #[derive(Payload, Clone, Copy, Debug, PartialEq)]
    struct Box<T>(T);
    #[derive(Clone, Debug, PartialEq)]
    struct Rc<T>(T, String);
    #[derive(NanBox, Clone, Debug, PartialEq)]
    enum Value {
        Boxed(Box<u32>),
        #[nanbox(spill)]
        Counted(Rc<u32>),
    }
    assert_eq!(PackedValue::Boxed(Box(1)).clone().as_boxed(), Some(Box(1)));
    let mut original = PackedValue::Counted(Rc(1, "a".into()));
    let clone = original.clone();
    original.as_counted_mut().unwrap().1.push('b');
    assert_eq!(clone.unpack(), Value::Counted(Rc(1, "a".into())));
}

#[test]
fn a_type_named_f64_is_not_the_float() {
    #[expect(non_camel_case_types, reason = "the name is the decoy")]
    type f64 = u32;
    #[derive(NanBox)]
    enum Value {
        Decoy(f64),
        Float(std::primitive::f64),
    }
    let decoy = PackedValue::Decoy(u32::MAX);
    assert_eq!((decoy.as_decoy(), PackedValue::LAYOUT.float), (Some(u32::MAX), Some(1)));
    assert!(decoy.float_add(&decoy).is_none());
}

#[test]
fn inherent_items_do_not_stand_in_for_the_traits() {
    #[derive(Payload, Clone, Copy, Debug, PartialEq)]
    struct Id(u8);
    #[expect(dead_code, reason = "nothing may use these")]
    impl Id {
        const SHAPE: u8 = 0;
        fn to_raw(self) {}
        fn from_raw() {}
        fn view() {}
    }
    #[derive(NanBox, Clone, Debug, PartialEq)]
    enum Value {
        Id(Id),
        Boxed(Box<u8>),
    }
    #[expect(dead_code, reason = "nothing may use these")]
    impl Value {
        const LAYOUT: u8 = 0;
        fn clone(&self) {}
        fn eq(&self) {}
        fn encode() {}
        fn visit() {}
    }
    let packed = PackedValue::pack(Value::Id(Id(7)));
    assert_eq!(packed.clone(), packed);
    assert_eq!(packed.as_id(), Some(Id(7)));
}
