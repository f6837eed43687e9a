//! Each limit, at the last size that fits and the first that does not.

use crate::{Outcome, assert_prints, assert_rejected, run};

/// `pattern` once for each number below `count`, which replaces `#`.
fn numbered(pattern: &str, count: usize, separator: &str) -> String {
    (0..count).map(|n| pattern.replace('#', &n.to_string())).collect::<Vec<_>>().join(separator)
}

#[track_caller]
fn assert_limit(limit: usize, source: impl Fn(usize) -> String, stdout: &str, error: &str) {
    assert_prints(source(limit), stdout);
    assert_rejected(&source(limit + 1), error);
}

/// Statements that clox compiles to this many bytes.
fn filler(bytes: usize) -> String {
    "!nil;".repeat(bytes % 2) + &"nil;".repeat(bytes / 2 - bytes % 2)
}

#[test]
fn constants_are_not_shared() {
    assert_limit(256, |n| "1;".repeat(n), "", "at '1': Too many constants in one chunk.");
    assert_limit(256, |n| "clock;".repeat(n), "", "at 'clock': Too many constants in one chunk.");
}

#[test]
fn locals() {
    let source = |n| format!("{{ {} print v254 + (v1 + v2 * v3); }}", numbered("var v# = #;", n, ""));
    assert_limit(255, source, "261\n", "at 'v255': Too many local variables in function.");
}

#[test]
fn upvalues() {
    let source = |n| {
        let (a, b) = (numbered("var a# = #;", 200, ""), numbered("var b# = #;", n, ""));
        let sum = numbered("a#", 200, "+") + "+" + &numbered("b#", n, "+");
        format!("{{ {a} fun f() {{ {b} fun g() {{ print {sum}; }} g(); }} f(); }}")
    };
    assert_limit(56, source, "21440\n", "at 'b56': Too many closure variables in function.");
}

#[test]
fn parameters_and_arguments() {
    let (parameters, arguments) = (|n| numbered("p#", n, ","), |n| "nil,".repeat(n - 1) + "true");
    let source = |p, a| format!("fun f({}) {{ print p254; }} f({});", parameters(p), arguments(a));
    assert_limit(255, |n| source(n, 255), "true\n", "at 'p255': Can't have more than 255 parameters.");
    assert_limit(255, |n| source(255, n), "true\n", "at 'true': Can't have more than 255 arguments.");
}

#[test]
fn jumps() {
    // The overheads are clox's: the condition, its pop, and 3 bytes for each jump.
    let (far, long) = ("at '}': Too much code to jump over.", "at '}': Loop body too large.");
    assert_limit(65_535 - 8, |n| format!("while (false) {{ {} }}", filler(n)), "", long);
    assert_limit(65_535 - 3, |n| format!("fun f() {{ for (;;) {{ {} }} return; }}", filler(n)), "", long);
    assert_limit(65_535 - 4, |n| format!("if (false) {{ {} }}", filler(n)), "", far);
    assert_limit(65_535 - 1, |n| format!("if (true) {{}} else {{ {} }}", filler(n)), "", far);
}

#[test]
fn frames() {
    let source = |n| format!("fun f(n) {{ if (n > 1) f(n - 1); }}\nf({n});");
    assert_prints(source(63), "");
    let trace = format!("Stack overflow.\n{}[line 2] in script\n", "[line 1] in f()\n".repeat(63));
    assert_eq!(run(source(64)), Outcome::new(70, "", &trace));
}

#[test]
fn stack_slots() {
    // Each frame holds 40 unfinished calls of 255 slots when it recurses, so the eighth does not fit.
    let calls = format!("g({}", "nil,".repeat(254)).repeat(40);
    let source =
        |n| format!("fun f(g, n) {{ {calls} n > 1 and f(g, n - 1) {}; }} f(clock, {n});", ")".repeat(40));
    assert_prints(source(7), "");
    let trace = format!("Stack overflow.\n{}[line 1] in script\n", "[line 1] in f()\n".repeat(7));
    assert_eq!(run(source(8)), Outcome::new(70, "", &trace));
}

#[test]
fn deep_nesting_compiles_or_is_one_error() {
    for (before, open, middle, close, after) in [
        ("", "(", "nil", ")", ";"),
        ("", "!", "nil", "", ";"),
        ("", "nil or ", "nil", "", ";"),
        ("{ var a; ", "a = ", "nil", "", "; }"),
        ("{ var a = clock; ", "a(", "", ")", "; }"),
        ("", "{", "", "}", ""),
        ("", "for (; false;) ", "{}", "", ""),
        ("", "fun f() {", "", "}", ""),
        ("", "class A { m() {", "", "} }", ""),
    ] {
        let source = |depth| [before, &open.repeat(depth), middle, &close.repeat(depth), after].concat();
        assert_prints(source(1000), "");
        let outcome = run(source(20_000));
        assert_eq!((outcome.code, outcome.stderr.lines().count()), (Some(65), 1), "{open}");
        assert!(outcome.stderr.ends_with("Too much nesting.\n"), "{open}: {}", outcome.stderr);
    }
}

#[test]
fn temporaries() {
    let call = format!("f({}", "nil,".repeat(254));
    let source = |depth| format!("{{ var f = clock; {}nil{}; }}", call.repeat(depth), ")".repeat(depth));
    assert_limit(256, source, "", "at 'nil': Too many temporary values in function.");
}
