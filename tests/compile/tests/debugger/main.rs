//! Prints packed values in real gdb. Without gdb, each test that needs it says that it was skipped.
#![cfg(target_os = "linux")]

mod build;
mod gdb;

use std::fs;
use std::path::PathBuf;
use std::sync::LazyLock;

use gdb::{Case, Expected, Gdb, abridged};

static PROGRAM: LazyLock<PathBuf> = LazyLock::new(|| build::program("program", "debug", &[]));

/// Runs the program into `stop`, and selects the frame of `main`.
fn start(program: &str) -> Vec<String> {
    vec![format!("break {program}::stop"), "run".to_owned(), "up".to_owned()]
}

/// Each packed value of these `Twins` prints as its plain one does.
fn twins(locals: &[(&str, usize)]) -> Vec<Case> {
    let case = |local: &str, at: usize| Case {
        expression: format!("{local}.packed[{at}]"),
        expected: Expected::Like(format!("{local}.plain[{at}]")),
    };
    locals.iter().flat_map(|&(local, len)| (0..len).map(move |at| case(local, at))).collect()
}

fn texts(cases: &[(&str, &str)]) -> Vec<Case> {
    cases.iter().map(|(expression, text)| Case::text(expression, text)).collect()
}

/// The cases that do not depend on whether the standard library's printers are loaded.
fn common_cases() -> Vec<Case> {
    let encodings =
        [("niche", 7), ("offset", 7), ("tagged", 7), ("self_tagged", 7), ("exact", 2), ("wide", 2)];
    let others = [("value", 32), ("weak", 2), ("foreign", 2), ("of_char", 2), ("of_enum", 2)];
    let known = texts(&[
        ("value.packed[1]", "Value::Int(-7)"),
        ("constant", "library::strict::Constant::Int(3)"),
        ("host", "Value::Host(<core::net::ip_addr::Ipv4Addr stored as 0x7f000001>)"),
        ("first", "program::main::Local::Number(1)"),
        ("second", "program::main::Local::Number(-2)"),
        ("frame.top", "Value::Nil"),
        ("frame.spare", "core::option::Option<PackedNiche>::Some(Niche::Int(1))"),
    ]);
    [twins(&encodings), twins(&others), known, pointer_cases(), garbage_cases()]
        .into_iter()
        .flatten()
        .collect()
}

fn pointer_cases() -> Vec<Case> {
    const BOX: &str = "alloc::boxed::Box<u64, alloc::alloc::Global>";
    texts(&[
        ("borrowing", "library::Borrowing::Number(@ -> 42)"),
        ("boxes.0", "Niche::Boxed(@ -> 1)"),
        ("boxes.1", "Offset::Boxed(@ -> 2)"),
        ("boxes.2", "Tagged::Boxed(@ -> 3)"),
        ("boxes.3", "SelfTagged::Boxed(@ -> 4)"),
        ("pointers[0]", "Pointer::Raw(@ -> 42)"),
        ("pointers[1]", "Pointer::Raw(0x0)"),
        ("pointers[2]", "Pointer::NonNull(@ -> 42)"),
        ("pointers[3]", &format!("Pointer::Optional(core::option::Option<{BOX}>::None)")),
        ("pointers[4]", &format!("Pointer::Optional(core::option::Option<{BOX}>::Some(@ -> 8))")),
        ("pointers[5]", &format!("Pointer::Pinned(core::pin::Pin<{BOX}> {{pointer: @ -> 9}})")),
        ("pointers[6]", "Pointer::Name(Name (@ -> 10))"),
        ("pointers[7]", "Pointer::Link(@ -> Pointer::Boxed(@ -> -11))"),
        ("chain", &format!("{}Pointer::Link(@){}", "Pointer::Link(@ -> ".repeat(6), ")".repeat(6))),
    ])
}

fn garbage_cases() -> Vec<Case> {
    let packed = |forged: &str, ty: &str| format!("*(&{forged} as *mut program::enums::{ty})");
    let forged = |at: usize| packed(&format!("garbage[{at}]"), "PackedPinned");
    let mut cases = texts(&[
        (&forged(0), "<invalid Pinned: 0xffff000000000000>"),
        (&forged(1), "<invalid Pinned: 0xfff900000000d800>"),
        (&forged(2), "Pinned::Shared(0x100 -> <unreadable>)"),
        (&forged(3), "<unreadable Pinned: 0xfffb000000000100>"),
    ]);
    for (list, ty) in ["PackedValue", "PackedPointer", "PackedSelfTagged"].into_iter().enumerate() {
        let expressions = (0..64).map(|at| packed(&format!("noise.{list}[{at}]"), ty));
        cases.extend(expressions.map(|expression| Case { expression, expected: Expected::Anything }));
    }
    cases
}

#[test]
fn gdb_prints_a_process_and_its_core_dump() {
    let Some(gdb) = Gdb::find("gdb") else { return };
    let mut cases = common_cases();
    cases.extend(texts(&[
        ("counted.packed[0]", "Pointer::Shared(@ -> 5)"),
        ("counted.packed[1]", "Pointer::Atomic(@ -> Aligned (6))"),
    ]));
    let core = PROGRAM.with_extension("core");
    let dump = [start("program"), vec![format!("generate-core-file {}", core.display())]].concat();
    let printed = gdb.check(&PROGRAM, &dump, &cases);
    assert!(abridged(&printed).contains("stop (argument=Pointer::Boxed(@))"), "{printed}");

    gdb.check(&PROGRAM, &[format!("core-file {}", core.display()), "up".to_owned()], &cases);
    fs::remove_file(core).unwrap();
}

#[test]
fn rust_gdb_prints_through_the_standard_containers() {
    let Some(gdb) = Gdb::find("rust-gdb") else { return };
    let in_cell = |value: &str| {
        let cell = format!("RefCell(borrow=0) = {{value = {value}, borrow = 0}}");
        format!("Rc(strong=2, weak=0) = {{value = {cell}, strong = 2, weak = 0}}")
    };
    let list = in_cell("Vec(size=2) = {Pointer::Int(1), Pointer::List(@)}");
    let mut cases = common_cases();
    cases.extend(twins(&[("counted", 2)]));
    cases.extend(texts(&[
        ("frame.stack", r#"Vec(size=2) = {Value::Int(2), Value::Long("text")}"#),
        ("cycles[0]", &format!("Pointer::List({list})")),
        ("cycles[1]", &format!("Pointer::Knot({})", in_cell("Pointer::Knot(@)"))),
    ]));
    gdb.check(&PROGRAM, &start("program"), &cases);
}

#[test]
fn an_optimised_build_with_wide_pointers_prints_too() {
    let Some(gdb) = Gdb::find("gdb") else { return };
    let flags = ["--cfg=nanbox_wide_pointers", "-Copt-level=2", "-Cdebug-assertions"];
    let boxed = "library::Generic<alloc::boxed::Box<u8, alloc::alloc::Global>>::Item(@ -> 5)";
    let cases = texts(&[
        ("sizeof(values.0)", "16"),
        ("values.0", "library::Value::Small(-1)"),
        ("values.1", "library::strict::Constant::Int(3)"),
        ("values.2", "library::Borrowing::Number(@ -> 42)"),
        ("values.3", "library::Borrowing::Int(-7)"),
        ("values.4", boxed),
        ("values.5", "library::Generic<bool>::Item(true)"),
    ]);
    gdb.check(&build::program("small", "wide", &flags), &start("small"), &cases);
}

/// Without optimisation, so that it is not the optimiser that removes them.
#[test]
fn only_debug_assertions_add_the_scripts_and_the_records() {
    let traces = |program: &PathBuf| {
        let bytes = fs::read(program).unwrap();
        let text = String::from_utf8_lossy(&bytes);
        ["NanboxPrinter", "\u{FFFD}nanbox record", "__NANBOX_RECORD"].map(|trace| text.contains(trace))
    };
    assert_eq!(traces(&build::program("small", "release", &["-Cdebug-assertions=off"])), [false; 3]);
    assert_eq!(traces(&PROGRAM), [true; 3]);
}
