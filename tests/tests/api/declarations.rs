//! Where and how an enum may be declared.

use std::cell::RefCell;
use std::rc::Rc;

use nanbox_core::NanBox;
use nanbox_tests::probes::PACKED_SIZE;

#[test]
fn an_enum_needs_no_float() {
    #[derive(NanBox, Clone, Debug, PartialEq)]
    enum Value {
        Nil,
        Int(i32),
        Text(Rc<String>),
    }
    for value in [Value::Nil, Value::Int(-1), Value::Text(Rc::default())] {
        assert_eq!(PackedValue::pack(value.clone()).unpack(), value);
    }
    assert_eq!(PackedValue::LAYOUT.float, None);
    assert_eq!(PackedValue::try_from_bits(1.5_f64.to_bits()), None);
}

#[test]
fn one_variant_is_enough() {
    #[derive(NanBox, Debug, PartialEq)]
    enum Unit {
        Only,
    }
    #[derive(NanBox, Debug, PartialEq)]
    enum Float {
        Only(f64),
    }
    #[derive(NanBox, Debug, PartialEq)]
    enum Boxed {
        Only(Box<u8>),
    }
    let UnitRef::Only = PackedUnit::Only.view();
    assert_eq!((PackedUnit::Only.unpack(), size_of::<PackedUnit>()), (Unit::Only, PACKED_SIZE));
    assert_eq!(PackedFloat::Only(1.0).unpack(), Float::Only(1.0));
    assert_eq!(PackedBoxed::Only(Box::new(1)), Boxed::Only(Box::new(1)).into());
}

#[test]
fn empty_brackets_and_discriminants_are_kept() {
    #[derive(NanBox, Debug, PartialEq)]
    #[repr(u8)]
    #[non_exhaustive]
    enum Value {
        Tuple() = 9,
        Named {} = 3,
        Boxed(Box<u8>) = 200,
    }
    assert_eq!(PackedValue::Tuple().unpack(), Value::Tuple());
    assert!(matches!(PackedValue::pack(Value::Named {}).view(), ValueRef::Named {}));
    PackedValue::Boxed(Box::new(1)).with(|value| assert_eq!(*value, Value::Boxed(Box::new(1))));
    assert_eq!(PackedValue::Tuple().kind(), ValueKind::Tuple);
}

#[test]
fn cfg_removes_variants_fields_and_settings() {
    #[derive(NanBox, Debug, PartialEq)]
    #[cfg_attr(test, nanbox(packed = Word))]
    enum Value {
        #[cfg(not(test))]
        Number(NoSuchType),
        #[cfg(test)]
        Number(f64),
        #[cfg_attr(test, nanbox(spill))]
        Text(String),
        Pair(#[cfg(not(test))] NoSuchType, u8),
    }
    assert_eq!(ValueKind::ALL.map(ValueKind::name), ["Number", "Text", "Pair"]);
    assert_eq!(Word::Pair(1).unpack(), Value::Pair(1));
    assert_eq!(Word::Text("a".into()).as_text().unwrap(), "a");
}

#[test]
fn a_macro_may_declare_the_enum() {
    macro_rules! declare {
        ($vis:vis $name:ident<$life:lifetime>, $bits:expr, $setting:meta, $($variant:ident: $ty:ty),*) => {
            #[derive(NanBox, Clone, Debug, PartialEq)]
            $vis enum $name<$life> {
                $($variant($ty),)*
                #[nanbox(bits = $bits * 2)]
                Narrow(i64),
                #[nanbox($setting)]
                Text { text: &$life str },
            }
        };
    }
    declare!(Value<'a>, 3 + 2, spill, Float: f64, Int: i32, Number: &'a u8, List: Box<Vec<Self>>);
    const INT: PackedValue<'_> = PackedValue::Int(1);
    assert_eq!(INT.unpack(), Value::Int(1));
    assert_eq!(PackedValue::NARROW_PAYLOAD.count_ones(), 10);
    assert!(matches!(PackedValue::Text("a").view(), ValueRef::Text { text: &"a" }));
}

#[test]
fn a_macro_may_spell_a_payload() {
    macro_rules! shared {
        ($ty:ty) => { Rc<RefCell<$ty>> };
    }
    #[derive(NanBox)]
    enum Value {
        Cell(shared!(u8)),
    }
    assert_eq!(*PackedValue::Cell(Rc::new(7.into())).as_cell().unwrap().borrow(), 7);
}

#[test]
fn aliases_are_seen_through() {
    type Number = f64;
    type Shared<T> = Rc<RefCell<T>>;
    #[derive(NanBox)]
    enum Value {
        Number(Number),
        Int(std::ffi::c_int),
        List(Shared<Vec<PackedValue>>),
    }
    let one = PackedValue::Number(1.0);
    assert_eq!(one.float_add(&one).unwrap().to_bits(), 2.0_f64.to_bits());
    assert_eq!(PackedValue::List(Rc::new(vec![one].into())).as_list().unwrap().borrow().len(), 1);
}

#[test]
fn an_enum_need_not_be_clone() {
    struct Socket(u8);
    #[derive(NanBox)]
    enum Value {
        Boxed(Box<Socket>),
        #[nanbox(spill)]
        Task(Box<dyn FnOnce() -> u8>),
        #[nanbox(spill)]
        Borrowed(&'static mut [u8]),
    }
    assert_eq!(PackedValue::Boxed(Box::new(Socket(1))).as_boxed().unwrap().0, 1);
    assert_eq!(PackedValue::Task(Box::new(|| 2)).into_task().ok().unwrap()(), 2);
    assert!(PackedValue::Borrowed(&mut []).as_borrowed_mut().unwrap().is_empty());
}

#[test]
fn other_derives_keep_their_attributes() {
    #[derive(serde::Serialize, NanBox, Default)]
    #[serde(rename_all = "lowercase")]
    enum Value {
        /// Has a doc comment.
        #[default]
        #[serde(rename = "none")]
        Nil,
        #[nanbox(spill)]
        Point {
            #[serde(rename = "across")]
            x: i64,
        },
    }
    let values = [PackedValue::default(), PackedValue::Point(1)];
    assert_eq!(serde_json::to_string(&values).unwrap(), r#"["none",{"point":{"across":1}}]"#);
}

#[test]
fn generated_items_have_the_enums_visibility() {
    mod outer {
        pub mod inner {
            #[derive(nanbox_core::NanBox)]
            pub(in super::super) enum Value {
                Int(i32),
            }
        }
    }
    use outer::inner::{PackedValue, ValueKind, ValueRef};
    let value = PackedValue::Int(1);
    assert!(matches!((value.view(), value.kind()), (ValueRef::Int(1), ValueKind::Int)));
}

#[test]
fn a_packed_value_may_be_static() {
    #[derive(NanBox)]
    #[nanbox(niche)]
    enum Value {
        Float(f64),
        Char(char),
        Pair(u8, i16),
        Boxed(Box<u8>),
    }
    static TABLE: [Option<PackedValue>; 4] =
        [Some(PackedValue::Float(0.0)), Some(PackedValue::Char('é')), Some(PackedValue::Pair(1, -2)), None];
    let shown = TABLE.each_ref().map(|entry| entry.as_ref().map(PackedValue::view));
    assert_eq!(format!("{shown:?}"), "[Some(Float(0.0)), Some(Char('é')), Some(Pair(1, -2)), None]");
}
