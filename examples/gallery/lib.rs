//! The value layouts of well-known virtual machines, bit for bit, from attributes alone.
//!
//! Each module has an enum `Value`, and so a `PackedValue`. Copy the one that is nearest to what
//! you need. Pointers stand for each engine's heap objects, which are not modelled.
#![forbid(unsafe_code)]
#![warn(missing_docs)]

pub mod boa;
pub mod charly;
pub mod classic;
pub mod clox;
pub mod javascriptcore;
pub mod luajit;
pub mod ocaml;
pub mod self_tagging;
pub mod sink;
pub mod spidermonkey;
pub mod v8;

/// Every layout here, with the name of its module.
pub const LAYOUTS: [(&str, nanbox_core::Layout); 14] = [
    ("sign_bit", classic::sign_bit::PackedValue::LAYOUT),
    ("second_quiet_bit", classic::second_quiet_bit::PackedValue::LAYOUT),
    ("signalling_index", classic::signalling_index::PackedValue::LAYOUT),
    ("low_bit", classic::low_bit::PackedValue::LAYOUT),
    ("boa", boa::PackedValue::LAYOUT),
    ("charly", charly::PackedValue::LAYOUT),
    ("clox", clox::PackedValue::LAYOUT),
    ("javascriptcore", javascriptcore::PackedValue::LAYOUT),
    ("luajit", luajit::PackedValue::LAYOUT),
    ("ocaml", ocaml::PackedValue::LAYOUT),
    ("self_tagging", self_tagging::PackedValue::LAYOUT),
    ("sink", sink::PackedValue::LAYOUT),
    ("spidermonkey", spidermonkey::PackedValue::LAYOUT),
    ("v8", v8::PackedValue::LAYOUT),
];

/// Stands for any object on an engine's heap. Tags rely on its alignment.
#[derive(Clone, Debug, Default, PartialEq)]
#[repr(align(8))]
pub struct Object(pub u64);

/// A pointer that the engine's collector manages: never null, and with nothing to drop.
pub type Gc = core::ptr::NonNull<Object>;
