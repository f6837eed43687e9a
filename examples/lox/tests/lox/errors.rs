//! Compile errors and runtime errors.

use crate::{Outcome, assert_rejected, run};

#[test]
fn compile_errors() {
    for (source, error) in [
        ("print;", "at ';': Expect expression."),
        ("print .5;", "at '.': Expect expression."),
        ("print 1", "at end: Expect ';' after value."),
        ("1 2;", "at '2': Expect ';' after expression."),
        ("(1;", "at ';': Expect ')' after expression."),
        ("1.;", "at ';': Expect property name after '.'."),
        ("f(1;", "at ';': Expect ')' after arguments."),
        ("a + b = 1;", "at '=': Invalid assignment target."),
        ("(a) = 1;", "at '=': Invalid assignment target."),
        ("-a.b = 1;", "at '=': Invalid assignment target."),
        ("var nil;", "at 'nil': Expect variable name."),
        ("var a 1;", "at '1': Expect ';' after variable declaration."),
        ("{", "at end: Expect '}' after block."),
        ("{ var a; var a; }", "at 'a': Already a variable with this name in this scope."),
        ("fun f(a) { var a; }", "at 'a': Already a variable with this name in this scope."),
        ("{ var a = a; }", "at 'a': Can't read local variable in its own initializer."),
        ("if a) 1;", "at 'a': Expect '(' after 'if'."),
        ("if (a b;", "at 'b': Expect ')' after condition."),
        ("if (a) var b;", "at 'var': Expect expression."),
        ("while a) 1;", "at 'a': Expect '(' after 'while'."),
        ("for a;;) 1;", "at 'a': Expect '(' after 'for'."),
        ("for (; a) 1;", "at ')': Expect ';' after loop condition."),
        ("for (;; a b;", "at 'b': Expect ')' after for clauses."),
        ("fun () {}", "at '(': Expect function name."),
        ("fun f) {}", "at ')': Expect '(' after function name."),
        ("fun f(a,) {}", "at ')': Expect parameter name."),
        ("fun f(a {}", "at '{': Expect ')' after parameters."),
        ("fun f() }", "at '}': Expect '{' before function body."),
        ("return;", "at 'return': Can't return from top-level code."),
        ("fun f() { return 1 2; }", "at '2': Expect ';' after return value."),
        ("class {}", "at '{': Expect class name."),
        ("class A }", "at '}': Expect '{' before class body."),
        ("class A {", "at end: Expect '}' after class body."),
        ("class A { () {} }", "at '(': Expect method name."),
        ("class A < {}", "at '{': Expect superclass name."),
        ("class A < A {}", "at 'A': A class can't inherit from itself."),
        ("class A { init() { return 1; } }", "at 'return': Can't return a value from an initializer."),
        ("fun f() { this; }", "at 'this': Can't use 'this' outside of a class."),
        ("super.f();", "at 'super': Can't use 'super' outside of a class."),
        ("class A { f() { super.f; } }", "at 'super': Can't use 'super' in a class with no superclass."),
        ("class A < B { f() { super; } }", "at ';': Expect '.' after 'super'."),
        ("class A < B { f() { super.; } }", "at ';': Expect superclass method name."),
    ] {
        assert_rejected(source, error);
    }
}

#[test]
fn each_statement_reports_one_error_and_nothing_runs() {
    let report = "[line 2] Error at '+': Expect expression.\n\
                  [line 3] Error: Unexpected character.\n\
                  [line 4] Error at '=': Expect variable name.\n\
                  [line 6] Error: Unterminated string.\n";
    assert_eq!(run("print 0;\n+ + +;\n1 # # 2\nvar = 3;\nprint 4; \"a\nb"), Outcome::new(65, "", report));
}

#[test]
fn runtime_errors() {
    for (source, message) in [
        ("-nil;", "Operand must be a number."),
        ("1 + \"a\";", "Operands must be two numbers or two strings."),
        ("\"a\" + A;", "Operands must be two numbers or two strings."),
        ("0 / 0 + nil;", "Operands must be two numbers or two strings."),
        ("a;", "Undefined variable 'a'."),
        ("a = 1;", "Undefined variable 'a'."),
        ("\"a\"();", "Can only call functions and classes."),
        ("var a = A(); a.m = 1; a.m();", "Can only call functions and classes."),
        ("fun f(a) {} f();", "Expected 1 arguments but got 0."),
        ("A(1, 2);", "Expected 0 arguments but got 2."),
        ("A().m(1);", "Expected 0 arguments but got 1."),
        ("A.x;", "Only instances have properties."),
        ("A.x = 1;", "Only instances have fields."),
        ("A.m();", "Only instances have methods."),
        ("A().x;", "Undefined property 'x'."),
        ("A().x = 1; A().x;", "Undefined property 'x'."),
        ("A().x = 1; A().x();", "Undefined property 'x'."),
        ("class B < clock {}", "Superclass must be a class."),
    ] {
        let expected = Outcome::new(70, "", &format!("{message}\n[line 2] in script\n"));
        assert_eq!(run(format!("class A {{ m() {{}} }}\n{source}")), expected, "{source}");
    }
}

#[test]
fn operators_on_numbers_reject_other_types() {
    for operator in ["-", "*", "/", "<", "<=", ">", ">="] {
        for (left, right) in [("1", "nil"), ("\"a\"", "1"), ("1", "clock"), ("true", "(1 + 1)")] {
            let expected = Outcome::new(70, "", "Operands must be numbers.\n[line 1] in script\n");
            assert_eq!(run(format!("{left} {operator} {right};")), expected);
        }
    }
}

#[test]
fn stack_trace() {
    let source = "class A {}\nclass B < A { init() {\nsuper.gone(\n); } }\n\
                  fun f() {\nfor (;; B())\nprint \"a\nb\"; }\nf();";
    let trace = "Undefined property 'gone'.\n[line 4] in init()\n[line 6] in f()\n[line 9] in script\n";
    assert_eq!(run(source), Outcome::new(70, "a\nb\n", trace));
}
