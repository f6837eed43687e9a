//! The packed type reads and writes exactly as the enum does.

use std::collections::BTreeMap;
use std::rc::Rc;

use nanbox_core::{InlineBytes, InlineStr, NanBox};
use nanbox_tests::{each_encoding, implements};
use serde::de::DeserializeOwned;
use serde::de::value::{Error, F64Deserializer};
use serde::{Deserialize, Serialize};

/// Users keep such text in files, so it never changes.
const STORED: &str = concat!(
    r#"[{"Float":-1.5},"nil",{"Int":-9223372036854775808},{"Index":255},{"Short":"é\u0000"},"#,
    r#"{"Bytes":[0,255]},{"Text":"long text"},{"Point":{"x":1,"y":-2}},{"List":["nil",{"Int":1}]}]"#,
);

each_encoding!(
    #[derive(Serialize, Deserialize, Clone, Debug, PartialEq)]
    enum Value {
        Float(f64),
        #[serde(rename = "nil")]
        Nil,
        #[nanbox(bits = 32, spill)]
        Int(i64),
        #[nanbox(bits = 8)]
        Index(u32),
        Short(InlineStr),
        Bytes(InlineBytes),
        #[nanbox(spill)]
        Text(Rc<str>),
        Point {
            x: i16,
            y: i16,
        },
        List(Box<Vec<PackedValue>>),
    }

    fn samples() -> [Value; 9] {
        [
            Value::Float(-1.5),
            Value::Nil,
            Value::Int(i64::MIN),
            Value::Index(255),
            Value::Short(InlineStr::new("é\0").unwrap()),
            Value::Bytes(InlineBytes::new(&[0, 255]).unwrap()),
            Value::Text("long text".into()),
            Value::Point { x: 1, y: -2 },
            Value::List(Box::new(vec![PackedValue::Nil, PackedValue::Int(1)])),
        ]
    }

    #[test]
    fn both_types_write_the_stored_format() {
        assert_eq!(serde_json::to_string(&samples()).unwrap(), STORED);
        assert_eq!(serde_json::to_string(&samples().map(PackedValue::pack)).unwrap(), STORED);
    }

    #[test]
    fn the_stored_format_is_read_back() {
        assert_eq!(serde_json::from_str::<[PackedValue; 9]>(STORED).unwrap().map(Value::from), samples());
    }

    #[test]
    fn what_does_not_fit_is_an_error() {
        for (json, cause) in [
            (r#"{"Index":256}"#, "cannot pack `Index`: 256 does not fit in 8 bits"),
            (r#"{"List":[{"Text":"a"},{"Index":256}]}"#, "cannot pack `Index`"),
            (r#"{"Short":"seven b"}"#, "7 bytes do not fit"),
            (r#"{"Bytes":[1,2,3,4,5,6]}"#, "at most 5 bytes"),
            (r#"{"Other":1}"#, "unknown variant `Other`"),
        ] {
            let heap = allocation_counter::measure(|| {
                let error = serde_json::from_str::<PackedValue>(json).unwrap_err();
                assert!(error.is_data() && error.to_string().contains(cause), "{error}");
            });
            assert_eq!(heap.count_current, 0);
        }
    }
);

#[derive(NanBox, Serialize, Deserialize, Debug, PartialEq)]
#[serde(untagged)]
enum Untagged<'a> {
    Float(f64),
    #[nanbox(spill)]
    Text(&'a str),
    #[nanbox(spill)]
    Object(#[serde(borrow)] BTreeMap<&'a str, PackedUntagged<'a>>),
}

#[test]
fn a_value_may_borrow_from_its_input() {
    let json = String::from(r#"{"key":"text"}"#);
    let value: PackedUntagged<'_> = serde_json::from_str(&json).unwrap();
    assert_eq!(value.as_object().unwrap()["key"].as_text().unwrap().as_ptr(), json[8..].as_ptr());
    assert_eq!(serde_json::to_string(&value).unwrap(), json);
}

#[test]
fn a_nan_from_a_binary_format_stays_a_float() {
    let input = F64Deserializer::<Error>::new(f64::from_bits(u64::MAX));
    assert!(PackedUntagged::deserialize(input).unwrap().as_float().unwrap().is_nan());
}

#[test]
fn each_direction_exists_only_if_the_enum_has_it() {
    #[derive(NanBox, Serialize)]
    enum Output {
        Nil,
    }
    #[derive(NanBox, Deserialize)]
    enum Input {
        Nil,
    }
    assert!(implements!(PackedOutput: Serialize) && !implements!(PackedOutput: DeserializeOwned));
    assert!(!implements!(PackedInput: Serialize) && implements!(PackedInput: DeserializeOwned));
}
