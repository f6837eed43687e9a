use crate::project::{Project, assert_has, package, runtime};

#[test]
fn every_kind_of_pattern_keeps_its_meaning() {
    let project = Project::new("patterns", "patterns");
    project.convert(&["Value"]).expect(
        0,
        &[
            "`Payload` is derived for: Symbol, Number, Name",
            "impls moved to the enum: Default, Hash",
            "`EMPTY` to `empty()`",
            "`kind` to `value_kind`",
            "no longer `const fn`: src/value.rs:",
            "Int: allocates for a number of more than 48 bits",
            "Number::Whole: allocates for a number",
            "Range: allocates when a field exceeds its `bits`",
            "Call: always allocates",
            "every NaN becomes the same NaN",
        ],
    );
    assert_has(
        &project.read("src/value.rs"),
        &[
            "derived(Clone, PartialEq), skip(Display))]\npub enum UnpackedValue {",
            "nanbox_core::constant!(Value::Int(0))",
            "if let Some(text) = self.as_text()",
            "list.into_ref().borrow()",
            "self.kind() == other.kind()",
        ],
    );
    assert_has(
        &project.read("src/machine.rs"),
        &[
            "(ValueRef::Int(b), ValueRef::Int(a)) => Value::Int(a.wrapping_add(b)),",
            "self.stack.last().map(Value::view) {\n            sum += int;",
            "Value::Range(note(1), note(usize::MAX))",
            "unwrap_or(const { &Value::Nil })",
            "_ => Err(describe(value)),",
            "let value = &*argument(arguments, 1);\n    match value.view() {",
        ],
    );
    assert_has(&project.read("src/macros.rs"), &["match ($a.view(), $b.view())", "Value::Int(a $op b)"]);
}

#[test]
fn only_the_chosen_enum_changes_and_the_text_around_survives() {
    let project = Project::new("handles", "handles");
    let original = format!("\u{feff}{}", project.read("src/main.rs").replace('\n', "\r\n"));
    project.write("src/main.rs", &original);
    let run = project.convert(&["vm::Value"]);

    let expected = [
        (
            "derive(Clone, Copy, Debug, PartialEq)]\r\n    pub struct",
            "derive(nanbox_core::Payload, Clone, Copy, Debug, PartialEq)]\r\n    pub struct",
        ),
        (
            "derive(Clone, Copy, Debug, PartialEq)]\r\n    pub enum Value",
            "derive(nanbox_core::NanBox, Clone, Copy, Debug, PartialEq)]\r\n    \
             #[nanbox(packed = Value, view = ValueRef, kind = ValueKind, copy, derived(PartialEq))]\r\n    \
             pub enum UnpackedValue",
        ),
        ("{Handle, Value}", "{Handle, Value, ValueRef}"),
        ("match   value /*", "match   value.view() /*"),
        ("\t\tValue::", "\t\tValueRef::"),
        ("matches!(value, Value::Nil));", "value.is_nil());"),
    ];
    assert_eq!(
        project.read("src/main.rs"),
        expected.iter().fold(original, |text, (old, new)| text.replace(old, new))
    );
    assert_has(&run.stderr, &["src/main.rs:40: these features and this target leave this code out"]);

    let converted = project.files();
    project.migrate(&["vm::Value"]).expect(0, &["derives `NanBox` already"]);
    assert_eq!(project.files(), converted);
}

#[test]
fn a_wide_integer_costs_copy_and_no_bits() {
    let project = Project::new("integers", "integers");
    let run =
        project.convert(&["Value"]).expect(0, &["`Value` is not `Copy`", "no longer `Copy`: src/main.rs:"]);
    assert!(!run.stderr.contains("NaN"), "the enum has no float");
    assert_has(&project.read("src/main.rs"), &["values[0].clone()", "impl Eq for Value {}"]);
}

#[test]
fn a_type_parameter_needs_no_new_bound() {
    let project = Project::new("generic", "generic");
    project.convert(&["Value"]).expect(0, &["in the word: Flag, Shared", "Int: always allocates"]);
    assert_has(&project.read("src/main.rs"), &[r#"#[cfg_attr(any(), serde(rename = "Value"))]"#]);
    assert_has(&project.read("Cargo.toml"), &[r#"features = ["serde"]"#]);
}

#[test]
fn other_members_follow_and_values_are_dropped_when_they_were() {
    let project = Project::new("members", "members");
    project.write("Cargo.toml", "[workspace]\nresolver = '3'\nmembers = ['core', 'shell']\n");
    project.write("core/Cargo.toml", &(package("members-core") + &runtime()));
    project.write("shell/Cargo.toml", &(package("members-shell") + "members-core.path = '../core'\n"));
    project.convert(&["-p", "members-core", "Value"]);
    assert_has(&project.read("shell/Cargo.toml"), &["nanbox-core = "]);
}

#[test]
fn a_dry_run_prints_a_patch_and_says_what_is_left() {
    let project = Project::new("borrows", "borrows");
    let before = project.files();
    let run = project
        .migrate(&["--dry-run", "Value"])
        .expect(1, &["src/lib.rs:8: ", "--spill Count", "1 error left"]);
    assert_eq!(project.files(), before);
    // The program is converted too, though its library does not build.
    assert_has(&run.stdout, &["+    if let Some(count) = value.as_count() {"]);
    project.write("patch", &run.stdout);
    project.git(&["apply", "--check", "patch"]);

    project.convert(&["--spill", "Count", "Value"]);
    assert_has(&project.read("src/lib.rs"), &["#[nanbox(spill)]\n    Count(u32),"]);
}
