//! The attributes that name things, `copy`, `niche` and `group`.

use std::mem::needs_drop;

use nanbox_core::NanBox;
use nanbox_tests::implements;
use nanbox_tests::probes::PACKED_SIZE;

#[test]
fn the_generated_types_can_be_renamed() {
    #[derive(NanBox)]
    #[nanbox(packed = Value, view = Borrowed)]
    #[nanbox(kind = Type)]
    enum Unpacked {
        Int(i32),
        List(Box<Vec<Value>>),
    }
    let value = Value::Int(3);
    assert!(matches!((value.view(), value.kind()), (Borrowed::Int(3), Type::Int)));
}

#[test]
fn the_runtime_can_be_reached_by_another_path() {
    mod engine {
        pub use nanbox_core as packing;
    }
    #[derive(engine::packing::Payload, Clone, Copy)]
    #[nanbox(crate = engine::packing)]
    struct Id(u8);

    #[derive(engine::packing::NanBox)]
    #[nanbox(crate = engine::packing)]
    enum Value {
        Id(Id),
    }
    assert_eq!(PackedValue::Id(Id(3)).as_id().unwrap().0, 3);
}

#[test]
fn rename_changes_the_stem_and_not_the_variant() {
    #[derive(NanBox)]
    enum Value {
        #[nanbox(rename = text)]
        Str(Box<String>),
        #[nanbox(rename = nan)]
        NaN,
    }
    let mut value = PackedValue::Str(Box::default());
    value.as_text_mut().unwrap().push('a');
    assert_eq!(value.to_bits() & PackedValue::TEXT_MASK, PackedValue::TEXT_TAG);
    assert_eq!((value.is_text(), value.is_nan(), value.kind().name()), (true, false, "Str"));
    assert_eq!(*value.into_text().ok().unwrap(), "a");
}

#[test]
fn copy_makes_the_packed_type_copy() {
    #[derive(NanBox, Clone, Copy, Debug, PartialEq)]
    #[nanbox(copy)]
    enum Value<'a> {
        Float(f64),
        #[nanbox(bits = 40)]
        Index(usize),
        Name(&'a String),
    }
    let name = String::from("name");
    let first = PackedValue::Name(&name);
    let second = first;
    assert_eq!(first.unpack(), second.unpack());
    assert!(!needs_drop::<PackedValue<'_>>());
}

#[test]
fn without_copy_it_is_only_clone() {
    #[derive(NanBox, Clone, Copy)]
    enum Value {
        Int(i32),
    }
    assert!(implements!(PackedValue: Clone) && !implements!(PackedValue: Copy));
}

#[test]
fn no_value_is_mistaken_for_none() {
    macro_rules! check {
        ($($encoding:ident)*) => {$({
            #[derive(NanBox, Clone, Copy, Debug, PartialEq)]
            #[nanbox(copy, niche, encoding = $encoding)]
            enum Value {
                Nil,
                Int(i32),
                Raw(*const u64),
                Maybe(Option<&'static u64>),
            }
            assert_eq!(size_of::<Option<PackedValue>>(), PACKED_SIZE);
            let null = Value::Raw(std::ptr::null());
            for value in [Value::Nil, Value::Int(0), Value::Int(-1), null, Value::Maybe(None)] {
                let stored = std::hint::black_box(Some(PackedValue::pack(value)));
                assert_eq!(stored.map(PackedValue::unpack), Some(value));
            }
        })*};
    }
    check!(nan offset tagged);
}

#[test]
fn groups_may_overlap_and_hold_any_storage() {
    #[derive(NanBox)]
    enum Value {
        #[nanbox(group = number, group = truthy)]
        Float(f64),
        #[nanbox(bits = 32, spill, group = number)]
        Int(i64),
        #[nanbox(group = falsy)]
        Nil,
        #[nanbox(spill, group = truthy)]
        #[nanbox(group = sequence)]
        Text(String),
        #[nanbox(group = sequence, group = falsy)]
        List(Box<Vec<u8>>),
    }
    for (value, expected) in [
        (PackedValue::Float(f64::NAN), [true, true, false, false]),
        (PackedValue::Float(f64::NEG_INFINITY), [true, true, false, false]),
        (PackedValue::Int(-1), [true, false, false, false]),
        (PackedValue::Int(i64::MAX), [true, false, false, false]),
        (PackedValue::Nil, [false, false, true, false]),
        (PackedValue::Text(String::new()), [false, true, false, true]),
        (PackedValue::List(Box::default()), [false, false, true, true]),
    ] {
        let groups = [value.is_number(), value.is_truthy(), value.is_falsy(), value.is_sequence()];
        assert_eq!(groups, expected, "{:?}", value.view());
    }
}
