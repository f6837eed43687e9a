//! Variants and fields whose names could trip a macro.

use nanbox_core::NanBox;

#[test]
fn variants_may_be_named_like_keywords_and_methods() {
    #[derive(NanBox, Clone, Copy, Debug, PartialEq)]
    enum Value {
        Type(u8),
        Fn(u8),
        Super,
        Crate,
        Kind(u8),
        View(u8),
        Pack,
        With,
        Layout,
        Bits,
        Mut,
    }
    assert_eq!(PackedValue::Type(1).as_type(), Some(1));
    assert_eq!(PackedValue::Fn(2).into_fn(), Ok(2));
    assert!(PackedValue::Super.is_super() && PackedValue::Crate.is_crate() && PackedValue::Mut.is_mut());
    assert_eq!(PackedValue::Kind(3).kind(), ValueKind::Kind);
    assert!(matches!(PackedValue::View(4).view(), ValueRef::View(4)));
    assert_eq!(PackedValue::Layout.to_bits(), PackedValue::LAYOUT_TAG);
}

#[test]
fn variants_may_be_named_like_the_prelude_and_associated_types() {
    #[derive(NanBox, Clone, Debug, PartialEq)]
    enum Value {
        None,
        Some(u8),
        Ok(u8),
        Err(u8),
        Box(Box<u8>),
        Error,
        Output,
        Target,
        Holder,
    }
    for value in [Value::None, Value::Some(1), Value::Ok(2), Value::Err(3), Value::Error, Value::Holder] {
        assert_eq!(PackedValue::pack(value.clone()).unpack(), value);
    }
}

#[test]
fn raw_identifiers_lose_their_prefix_in_names() {
    #[derive(NanBox, Debug, PartialEq)]
    enum Value {
        r#Match { r#type: u8, r#fn: bool },
    }
    let value = PackedValue::Match(1, true);
    assert!(matches!(value.view(), ValueRef::Match { r#type: 1, r#fn: true }));
    assert_eq!(format!("{:?}", value.view()), "Match { type: 1, fn: true }");
    assert_eq!((value.kind().name(), value.as_match()), ("Match", Some((1, true))));
}

#[test]
fn long_names_become_snake_case() {
    #[derive(NanBox)]
    enum Value {
        BigInt(u8),
        CFunction,
        I32(i32),
        Größe,
    }
    assert!(PackedValue::CFunction.is_c_function() && PackedValue::Größe.is_größe());
    assert_eq!(PackedValue::I32(1).as_i32(), Some(1));
    assert_eq!(PackedValue::BigInt(0).to_bits(), PackedValue::BIG_INT_TAG);
}

#[test]
fn parameters_and_fields_may_have_common_names() {
    #[derive(NanBox, Hash)]
    enum Value<'a, 'view, 'de, E, H, R> {
        Fields { value: u8, word: u8, f: u8, other: u8 },
        First(&'a E),
        Second(&'view H),
        Third(&'de R),
    }
    assert_eq!(PackedValue::<u8, u8, u8>::Fields(1, 2, 3, 4).as_fields(), Some((1, 2, 3, 4)));
}
