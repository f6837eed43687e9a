//! The full text of each error, as a user sees it.
//!
//! After changing a message, run `TRYBUILD=overwrite cargo test -p nanbox-compile-tests --test ui`
//! and read the diff. The snapshots are those of Rust 1.95 on a 64-bit host.

use std::fs;
use std::path::Path;

const FAILING: [&str; 3] = ["ui/syntax", "ui/layout", "ui/soundness"];

fn failing_cases() -> trybuild::TestCases {
    let cases = trybuild::TestCases::new();
    for directory in FAILING {
        cases.compile_fail(format!("{directory}/*.rs"));
    }
    cases
}

/// Without a passing case, trybuild runs `cargo check`.
#[test]
fn a_check_reports_every_mistake() {
    failing_cases();
}

/// With one it runs `cargo build`, which evaluates constants that a check does not.
#[test]
fn a_build_reports_no_more_and_the_passing_cases_run() {
    failing_cases().pass("ui/pass/*.rs");
}

/// The compiler quotes the standard library only where `rust-src` is installed, and a quote from
/// any other crate goes stale. A case that needs one belongs in `marked`.
#[test]
fn snapshots_quote_only_their_own_case() {
    for directory in FAILING {
        for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(directory)).unwrap() {
            let snapshot = entry.unwrap().path().with_extension("stderr");
            let text = fs::read_to_string(&snapshot).unwrap();
            for place in ["$RUST", "$WORKSPACE", "$CARGO"] {
                assert!(!text.contains(place), "{} quotes {place}", snapshot.display());
            }
        }
    }
}
