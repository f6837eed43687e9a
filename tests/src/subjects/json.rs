//! JSON: a tree that owns its collections by value.

use std::collections::BTreeMap;

use nanbox_core::{InlineStr, NanBox};

use crate::model::{Seed, Subject, packed};

#[derive(NanBox, Clone, Debug, PartialEq)]
pub enum Json {
    Null,
    Bool(bool),
    #[nanbox(bits = 48, spill)]
    Unsigned(u64),
    #[nanbox(bits = 48, spill)]
    Signed(i64),
    Float(f64),
    Short(InlineStr),
    #[nanbox(spill)]
    String(String),
    #[nanbox(spill)]
    Array(Vec<PackedJson>),
    #[nanbox(spill)]
    Object(BTreeMap<String, PackedJson>),
}

packed!(PackedJson, Json, JsonKind);

fn element(seed: Seed) -> PackedJson {
    Json::make((), seed).into()
}

impl Subject for Json {
    type Packed = PackedJson;
    type Context = ();

    fn make((): (), seed: Seed) -> Self {
        match seed.variant % 9 {
            0 => Self::Null,
            1 => Self::Bool(seed.bool()),
            2 => Self::Unsigned(seed.int() as u64),
            3 => Self::Signed(seed.int()),
            4 => Self::Float(seed.float()),
            5 => Self::Short(seed.inline_str()),
            6 => Self::String(seed.text()),
            7 => Self::Array(seed.parts().map(element).collect()),
            _ => Self::Object(seed.parts().map(|seed| (seed.text(), element(seed))).collect()),
        }
    }

    fn mutate(&mut self, (): (), seed: Seed) {
        match self {
            Self::Unsigned(number) => *number ^= seed.int() as u64,
            Self::String(text) => text.push(seed.char()),
            Self::Array(array) => array.push(element(seed)),
            Self::Object(object) => drop(object.insert(seed.text(), element(seed))),
            _ => {}
        }
    }

    fn access(packed: &mut PackedJson, (): (), seed: Seed) {
        if let Some(number) = packed.as_unsigned() {
            *packed = PackedJson::Unsigned(number ^ seed.int() as u64);
        } else if let Some(text) = packed.as_string_mut() {
            text.push(seed.char());
        } else if let Some(array) = packed.as_array_mut() {
            array.push(element(seed));
        } else if let Some(object) = packed.as_object_mut() {
            object.insert(seed.text(), element(seed));
        }
    }

    super::float_variant!(Float);
}
