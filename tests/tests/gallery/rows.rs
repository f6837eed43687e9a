//! Every gallery layout gives the words in its file under `rows/`.
//!
//! A row is a kind, an input and a word. Besides the engine's own kinds there are:
//!
//! - `double`: a float. The engine may keep a NaN's bits; ours need only stay a NaN.
//! - `double_canon`: a float through the engine's canonicalising constructor.
//! - `collides`: a NaN that the engine takes for another variant. Ours must stay a float.
//! - `heap`: a float that has no word of its own.

use std::rc::Rc;

use crate::engines::{ENGINES, Engine, Input};

pub struct Row {
    pub kind: &'static str,
    input: Input,
    word: Option<u64>,
}

impl Row {
    /// The kind that packs this row's input.
    pub fn packed_as(&self) -> &'static str {
        if matches!(self.kind, "double_canon" | "collides" | "heap") { "double" } else { self.kind }
    }
}

pub fn rows(engine: &Engine) -> impl Iterator<Item = Row> {
    engine.rows.lines().filter(|line| !line.starts_with('#')).map(|line| {
        let [kind, input, word] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("bad row: {line}") };
        let input = match input.strip_prefix("hex:") {
            Some(hex) => {
                let byte = |at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap();
                Input { bits: 0, text: (0..hex.len()).step_by(2).map(byte).collect() }
            }
            None => Input { bits: number(input).unwrap_or(0), text: Vec::new() },
        };
        Row { kind, input, word: number(word) }
    })
}

fn number(text: &str) -> Option<u64> {
    match text.strip_prefix("0x") {
        Some(hex) => Some(u64::from_str_radix(hex, 16).unwrap()),
        None => (text != "-").then(|| text.parse::<i64>().unwrap() as u64),
    }
}

/// The rows are little-endian, and text keeps its order in memory.
fn native_text(word: u64, len: usize) -> u64 {
    let mut bytes = word.to_le_bytes();
    if cfg!(target_endian = "big") && len > 0 {
        bytes[..len.max(5)].reverse();
    }
    u64::from_le_bytes(bytes)
}

fn check(engine: &Engine, row: &Row) {
    let (layout, Input { bits, text }) = (&engine.subject.layout, &row.input);
    let place = format!("{} {} {bits:#x} {text:?}", engine.subject.name, row.kind);
    let Some(seen) = (engine.pack)(row.packed_as(), &row.input) else {
        assert!(usize::try_from(*bits).is_err(), "{place} is refused");
        return;
    };
    let owner = layout.find(seen.word).map(|(_, form)| form).filter(|form| form.owns);
    if row.packed_as() == "double" {
        assert_eq!(Some(seen.variant), layout.float, "{place}");
        assert_eq!(owner.is_some(), row.kind == "heap", "{place}");
    }
    match (row.kind, owner) {
        ("heap", _) => {}
        ("double" | "collides", _) if f64::from_bits(*bits).is_nan() => {
            assert!(seen.debug.ends_with("(NaN)"), "{place} is {seen:?}");
        }
        // The allocator chose the address, so the row's takes its place.
        (_, Some(form)) => assert_eq!(Some(seen.word & form.mask() | bits), row.word, "{place}"),
        _ => assert_eq!(Some(seen.word), row.word.map(|word| native_text(word, text.len())), "{place}"),
    }
}

#[test]
fn every_row_is_reproduced() {
    for engine in ENGINES {
        assert!(rows(engine).count() >= 10, "{}", engine.subject.name);
        rows(engine).for_each(|row| check(engine, &row));
    }
}

#[test]
fn an_owning_pointer_is_its_tag_plus_its_address() {
    let object = Rc::new(gallery::Object(7));
    let packed = gallery::boa::PackedValue::Symbol(object.clone());
    assert_eq!(packed.to_bits(), 0x7FFE << 48 | Rc::as_ptr(&object).addr() as u64);
    assert_eq!(Rc::strong_count(&object), 2);
    drop(packed);
    assert_eq!(Rc::strong_count(&object), 1);
}

#[test]
fn a_heap_float_is_its_tag_plus_the_address_of_a_double() {
    let packed = gallery::self_tagging::PackedValue::Flonum(1e100);
    let float = std::ptr::with_exposed_provenance::<f64>(packed.to_bits() as usize - 7);
    // SAFETY: `to_bits` exposed the cell, which `packed` keeps alive.
    assert_eq!(unsafe { float.read() }, 1e100);
}
