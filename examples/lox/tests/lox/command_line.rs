//! Arguments, files and bytes.

use std::process::{Command, Stdio};

use crate::{LOX, Outcome, Script, assert_prints, run};

#[test]
fn takes_exactly_one_argument() {
    for args in [&[][..], &["a.lox", "b.lox"]] {
        assert_eq!(Outcome::of(Command::new(LOX).args(args)), Outcome::new(64, "", "Usage: lox FILE\n"));
    }
}

#[test]
fn missing_file() {
    let expected = Outcome::new(74, "", "Could not open file \"missing.lox\".\n");
    assert_eq!(Outcome::of(Command::new(LOX).arg("missing.lox")), expected);
}

#[test]
fn closed_output_ends_the_program() {
    let script = Script::new("while (true) print 1;");
    let mut command = Command::new(LOX);
    let mut child = command.arg(&script.0).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(74));
    assert!(output.stderr.starts_with(b"Could not write output"));
}

#[test]
fn source_is_bytes() {
    assert_prints("", "");
    assert_prints(b"// \xff\r\nprint \"\xfe\" + \"\xc3\"; // no newline", "\u{fe}\u{c3}\n");
    assert_prints(b"print 1;\0 not Lox", "1\n");
    assert_eq!(run(b"\xff"), Outcome::new(65, "", "[line 1] Error: Unexpected character.\n"));
    assert_eq!(run(b"var \"\xff\";").stderr, "[line 1] Error at '\"\u{ff}\"': Expect variable name.\n");
}
