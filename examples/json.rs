//! Loads a JSON document as packed values and as plain enums, and measures the memory of each.
//!
//! ```text
//! cargo run --release --example json [FILE]
//! ```
//!
//! Without a file it loads a generated document of sensor readings.
#![forbid(unsafe_code)]

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::Path;
use std::process::ExitCode;
use std::{env, fs};

use nanbox_core::{InlineStr, NanBox};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::json;

const USAGE: &str = "usage: json [FILE]";

/// The packed type reads and writes JSON because the enum does. serde takes the first variant
/// that accepts the input, so a string that is too long for `Short` becomes a `String`.
#[derive(NanBox, Serialize, Deserialize)]
#[serde(untagged)]
enum Json {
    Null,
    Bool(bool),
    #[nanbox(bits = 48, spill)]
    Int(i64),
    /// Above `i64::MAX`.
    #[nanbox(spill)]
    Large(u64),
    Float(f64),
    Short(InlineStr),
    #[nanbox(spill)]
    String(Box<str>),
    #[nanbox(spill)]
    Array(Box<[PackedJson]>),
    #[nanbox(spill)]
    Object(BTreeMap<Box<str>, PackedJson>),
}

/// The same variants, with nothing packed.
#[derive(Serialize, Deserialize)]
#[serde(untagged)]
enum Plain {
    Null,
    Bool(bool),
    Int(i64),
    Large(u64),
    Float(f64),
    Short(InlineStr),
    String(Box<str>),
    Array(Box<[Plain]>),
    Object(BTreeMap<Box<str>, Plain>),
}

/// How many values `value` consists of, itself included.
fn count(value: &PackedJson) -> usize {
    1 + match value.view() {
        JsonRef::Array(items) => items.iter().map(count).sum(),
        JsonRef::Object(members) => members.values().map(count).sum(),
        _ => 0,
    }
}

/// A document, and what it has asked of the allocator and not given back.
struct Loaded<T> {
    document: T,
    bytes: i64,
    blocks: i64,
}

impl<T: DeserializeOwned> Loaded<T> {
    fn parse(text: &[u8]) -> serde_json::Result<Self> {
        let mut parsed = None;
        let heap = allocation_counter::measure(|| parsed = Some(serde_json::from_slice(text)));
        let document = parsed.expect("`measure` runs its closure")?;
        Ok(Self { document, bytes: heap.bytes_current + size_of::<T>() as i64, blocks: heap.count_current })
    }

    fn row(&self, label: &str) -> String {
        format!("{label:<8}{:>12}{:>14}{:>14}", size_of::<T>(), self.bytes, self.blocks)
    }
}

fn report(text: &[u8]) -> serde_json::Result<String> {
    let (plain, packed) = (Loaded::<Plain>::parse(text)?, Loaded::<PackedJson>::parse(text)?);
    let lines = [
        format!("bytes of JSON: {}, values: {}\n", text.len(), count(&packed.document)),
        format!("{:<8}{:>12}{:>14}{:>14}", "", "value size", "total bytes", "allocations"),
        plain.row("plain"),
        packed.row("packed"),
        format!("\npacked / plain bytes: {:.2}", packed.bytes as f64 / plain.bytes as f64),
    ];
    Ok(lines.join("\n"))
}

fn generate() -> String {
    let sensor = |id: u32| {
        let readings: Vec<f64> = (0..48).map(|hour| f64::from((id * 31 + hour * 7) % 400) / 8.0).collect();
        json!({
            "id": id,
            "name": format!("sensor number {id}"),
            "unit": "°C",
            "active": id % 7 != 0,
            "fault": null,
            "readings": readings,
        })
    };
    (0..1000).map(sensor).collect::<serde_json::Value>().to_string()
}

fn run(arguments: &[OsString]) -> Result<String, String> {
    match arguments {
        [] => report(generate().as_bytes()).map_err(|error| error.to_string()),
        [flag] if flag == "-h" || flag == "--help" => Ok(USAGE.to_owned()),
        [path] => {
            let name = Path::new(path).display();
            let text = fs::read(path).map_err(|error| format!("cannot read {name}: {error}"))?;
            report(&text).map_err(|error| format!("cannot load {name} as JSON: {error}"))
        }
        _ => Err(format!("expected at most one file\n{USAGE}")),
    }
}

fn main() -> ExitCode {
    match run(&env::args_os().skip(1).collect::<Vec<_>>()) {
        Ok(report) => {
            println!("{report}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_types_write_back_what_they_read() {
        let text = r#"[null,true,-9223372036854775808,18446744073709551615,1.0,"é","long text",{"a":[]}]"#;
        let packed: PackedJson = serde_json::from_str(text).unwrap();
        assert_eq!((serde_json::to_string(&packed).unwrap().as_str(), count(&packed)), (text, 10));
        assert_eq!(serde_json::to_string(&serde_json::from_str::<Plain>(text).unwrap()).unwrap(), text);
    }

    #[test]
    fn the_measure_counts_the_root_the_cell_and_the_elements() {
        let packed = Loaded::<PackedJson>::parse(b"[1, 2.5, null]").unwrap();
        let expected = size_of::<Json>().next_multiple_of(8) + 4 * size_of::<PackedJson>();
        assert_eq!((packed.bytes, packed.blocks), (expected as i64, 2));
    }

    #[test]
    fn bad_input_names_the_file_and_the_cause() {
        let error = |path: &str| run(&[path.into()]).unwrap_err();
        assert!(error("no-such-file").starts_with("cannot read no-such-file: "));
        assert_eq!(error("json.rs"), "cannot load json.rs as JSON: expected value at line 1 column 1");
        assert!(run(&["a".into(), "b".into()]).unwrap_err().ends_with(USAGE));
    }
}
