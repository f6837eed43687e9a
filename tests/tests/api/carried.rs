//! What the user wrote on the enum, and what they write for the packed type.

use std::fmt;

use nanbox_core::{NanBox, Packed};

#[test]
fn the_kind_has_the_discriminants_of_the_enum() {
    const BASE: i16 = -3;

    #[derive(NanBox, PartialEq, PartialOrd)]
    #[repr(i16)]
    enum Value {
        Nil = 900,
        Float(f64) = if BASE < 0 { BASE } else { 0 },
        Flag(bool),
    }

    #[derive(NanBox)]
    enum Fieldless {
        Far = 1 << 20,
        Next,
    }

    assert_eq!(
        ValueKind::ALL.map(|kind| (kind.name(), kind as i16)),
        [("Nil", 900), ("Float", -3), ("Flag", -2)]
    );
    assert_eq!([PackedValue::Nil.kind(), PackedValue::Flag(true).kind()], [ValueKind::Nil, ValueKind::Flag]);
    assert_eq!(PackedValue::kind_of(&Value::Float(0.0)), ValueKind::Float);
    assert_eq!(ValueKind::Float < ValueKind::Nil, Value::Float(0.0) < Value::Nil);
    assert_eq!(
        (PackedFieldless::Far.kind() as isize, PackedFieldless::Next.kind() as isize),
        (1 << 20, (1 << 20) + 1)
    );
}

#[test]
fn the_kind_takes_more_derives() {
    #[derive(NanBox, Default)]
    #[nanbox(kind_derive(nanbox_core::Payload, Default, Debug, serde::Serialize))]
    enum Value {
        Type(ValueKind),
        #[default]
        Nil,
    }

    assert_eq!(PackedValue::Type(ValueKind::default()).as_type(), Some(ValueKind::Nil));
    assert_eq!(serde_json::to_string(&ValueKind::Type).unwrap(), "\"Type\"");
}

#[test]
fn any_expression_can_stand_in_an_attribute_or_a_type() {
    #[derive(NanBox)]
    enum Value {
        #[nanbox(tag = u64::from_be_bytes([0xFF, 0xF9, 0, 0, 0, 0, 0, 0]), bits = match usize::BITS { 0 => 1, _ => 20 })]
        Slot(usize),
        Bytes([u8; if usize::BITS > 8 { [1, 2][1] } else { 1 }]),
    }

    assert_eq!(PackedValue::Slot(5).to_bits(), 0xFFF9 << 48 | 5);
    assert_eq!(
        (PackedValue::SLOT_PAYLOAD, PackedValue::Bytes([1, 2]).as_bytes()),
        (0xF_FFFF, Some(&[1, 2][..]))
    );
}

#[test]
fn an_alias_of_a_generic_function_is_a_payload() {
    trait Host: 'static {}
    impl Host for u8 {}
    struct Vm<H: Host>(H);
    type Builtin<H> = fn(&mut Vm<H>, &[PackedValue<H>], u8) -> Result<PackedValue<H>, String>;

    #[derive(NanBox)]
    enum Value<H: Host> {
        Int(u8),
        Builtin(Builtin<H>),
        Hook(Option<Builtin<H>>),
    }

    let builtin: Builtin<u8> = |vm, _, more| Ok(PackedValue::Int(vm.0 + more));
    for function in
        [PackedValue::Builtin(builtin).as_builtin(), PackedValue::Hook(Some(builtin)).as_hook().flatten()]
    {
        assert_eq!(function.unwrap()(&mut Vm(1), &[], 2).unwrap().as_int(), Some(3));
    }
}

#[test]
fn skipped_impls_are_the_users_to_write() {
    #[derive(NanBox, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, serde::Serialize)]
    #[nanbox(copy, skip(Display, PartialEq, serde::Serialize, From, Clone, Collect))]
    enum Value {
        Int(i32),
    }

    impl fmt::Display for PackedValue {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            write!(f, "<{:?}>", self.view())
        }
    }

    impl PartialEq for PackedValue {
        fn eq(&self, _: &Self) -> bool {
            true
        }
    }

    impl Clone for PackedValue {
        fn clone(&self) -> Self {
            *self
        }
    }

    impl serde::Serialize for PackedValue {
        fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            serializer.collect_str(self)
        }
    }

    impl From<Value> for PackedValue {
        fn from(_: Value) -> Self {
            Self::Int(0)
        }
    }

    assert_eq!(serde_json::to_string(&PackedValue::from(Value::Int(1))).unwrap(), "\"<Int(0)>\"");
    assert!(
        PackedValue::Int(1) == PackedValue::Int(2) && PackedValue::Int(1).cmp(&PackedValue::Int(2)).is_lt()
    );
}

#[test]
fn skipping_a_supertrait_leaves_out_what_builds_on_it() {
    #[derive(NanBox, PartialEq, Eq, PartialOrd, Ord)]
    #[nanbox(skip(PartialEq))]
    enum Value {
        Int(i32),
    }

    assert_eq!(PackedValue::Int(1).as_int(), Some(1));
}

#[test]
#[allow(non_upper_case_globals, non_camel_case_types, dead_code)]
fn the_names_of_parameters_hide_nothing_and_are_hidden_by_nothing() {
    const value: usize = 2;
    const other: u8 = 0;
    static word: u8 = 0;
    struct f;
    struct start;
    type R = u8;

    #[derive(NanBox, Debug, PartialEq, Hash)]
    enum H {
        Bytes([u8; value]),
        Span { start: R, __field0: R },
    }

    assert_eq!(PackedH::Bytes([1, 2]).unpack(), H::Bytes([1, 2]));
    assert_eq!(PackedH::Span(1, 2).unpack(), H::Span { start: 1, __field0: 2 });
}

#[test]
#[deny(clippy::too_many_arguments)]
fn a_constructor_may_take_more_fields_than_clippy_likes() {
    #[derive(NanBox)]
    enum Value {
        Many(u8, u8, bool, bool, bool, bool, bool, u8),
    }

    let many = PackedValue::Many(1, 2, true, false, false, true, false, 3);
    assert_eq!(many.as_many(), Some((1, 2, true, false, false, true, false, 3)));
}
