//! Scripts that state their own output in `// expect:` comments.

use std::fs;
use std::path::Path;

use crate::{Outcome, run};

fn check_directory(directory: &str) {
    let entries = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(directory)).unwrap();
    let paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    assert!(!paths.is_empty());
    for path in paths {
        let source = fs::read_to_string(&path).unwrap();
        let lines = source.lines().filter_map(|line| line.split_once("// expect: "));
        let expected: String = lines.map(|(_, output)| format!("{output}\n")).collect();
        assert_eq!(run(&source), Outcome::new(0, &expected, ""), "{}", path.display());
    }
}

#[test]
fn language() {
    check_directory("tests/scripts");
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow without --release")]
fn benchmark_programs() {
    check_directory("programs");
}
