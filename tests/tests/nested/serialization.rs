//! serde sees the enum, however its values are stored.

use nanbox_core::{NanBox, Payload};
use serde::{Deserialize, Serialize};

#[derive(Payload, Serialize, Deserialize, Clone, Copy, Debug, PartialEq)]
enum Number {
    #[nanbox(bits = 32, spill)]
    Int(i64),
    #[nanbox(bits = 4)]
    Digit(u8),
    Float(f64),
}

#[derive(NanBox, Serialize, Deserialize, Clone, Debug, PartialEq)]
enum Value {
    Number(Number),
    Flag(Option<bool>),
    #[nanbox(spill)]
    Symbol {
        id: u16,
        #[nanbox(bits = 0)]
        doc: Option<String>,
    },
    #[nanbox(spill, share)]
    List(Vec<PackedValue>),
}

#[test]
fn the_packed_type_writes_and_reads_what_the_enum_does() {
    let values = [
        Value::Number(Number::Int(i64::MIN)),
        Value::Number(Number::Float(0.5)),
        Value::Flag(None),
        Value::Symbol { id: 1, doc: None },
        Value::Symbol { id: 1, doc: Some("doc".into()) },
        Value::List(vec![PackedValue::Number(Number::Digit(15))]),
    ];
    for value in values {
        let text = serde_json::to_string(&value).unwrap();
        assert_eq!(serde_json::to_string(&PackedValue::pack(value.clone())).unwrap(), text);
        assert_eq!(serde_json::from_str::<PackedValue>(&text).unwrap().unpack(), value);
    }
}

#[test]
fn an_inner_number_outside_its_bits_is_an_error() {
    let error = serde_json::from_str::<PackedValue>(r#"{"Number":{"Digit":16}}"#).unwrap_err();
    assert!(error.to_string().contains("16 does not fit in 4 bits"), "{error}");
}
