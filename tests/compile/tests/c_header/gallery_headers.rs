//! All the gallery's headers in one translation unit.

use std::ffi::c_int;
use std::fmt::Write;

use gallery::LAYOUTS;
use nanbox_core::{Layout, Set};

use crate::library::{Library, compile, numbers};

/// Each set of a layout, and the end of the name of its test in C.
fn sets(layout: &Layout) -> Vec<(Set, String)> {
    let variants = layout
        .variants
        .iter()
        .enumerate()
        .map(|(at, variant)| (Set::Variant(at), format!("is_{}", variant.name)));
    let groups = layout.groups.iter().enumerate().map(|(at, group)| (Set::Group(at), format!("in_{group}")));
    variants.chain(groups).chain([(Set::Owners, "owns".to_owned())]).collect()
}

#[test]
fn c_classifies_words_as_rust_does() {
    let mut source = "int classify(int layout, uint64_t word, uint64_t *sets) {\n".to_owned();
    for (at, (name, layout)) in LAYOUTS.iter().enumerate() {
        let tests = sets(layout).into_iter().enumerate();
        let tests: Vec<_> =
            tests.map(|(bit, (_, test))| format!("(uint64_t){name}_{test}(word) << {bit}")).collect();
        writeln!(source, "if (layout == {at}) return *sets = {}, {name}_kind(word);", tests.join(" | "))
            .unwrap();
    }
    let headers = LAYOUTS.map(|(name, layout)| layout.c_header().prefix(name).to_string());
    let library = Library::new("gallery", &headers, &(source + "return -2;\n}\n"));
    // SAFETY: that is the function's type.
    let classify: extern "C" fn(c_int, u64, &mut u64) -> c_int = unsafe { library.function(c"classify") };

    for (at, (name, layout)) in LAYOUTS.iter().enumerate() {
        let forms = layout.variants.iter().flat_map(|variant| variant.inline.iter().chain(&variant.heap));
        let tagged = forms.flat_map(|form| numbers().take(50).map(|number| form.tag | number & form.payload));
        let nan = layout.nan.wrapping_add(layout.encoding.offset());
        for word in tagged.chain(numbers().take(500)).chain([nan]) {
            let mut passed = 0;
            let kind = classify(at as c_int, word, &mut passed);
            let float = layout.float.filter(|_| layout.has_bare_floats() && layout.is_stored_float(word));
            let variant = float.or(layout.find(word).map(|(variant, _)| variant));
            assert_eq!(kind, variant.map_or(-1, |variant| variant as c_int), "{name} {word:#x}");
            let (Some(variant), Ok(_)) = (variant, layout.explain(word).content) else { continue };
            let heap = layout.variants[variant].heap.is_some_and(|form| form.matches(word));
            for (bit, (set, test)) in sets(layout).into_iter().enumerate() {
                assert_eq!(
                    passed >> bit & 1 == 1,
                    layout.contains(set, variant, heap),
                    "{name}_{test}({word:#x})"
                );
            }
        }
    }
}

#[test]
fn a_header_may_repeat_but_two_layouts_may_not_share_a_prefix() {
    let [first, second] = [0, 1].map(|at| LAYOUTS[at].1.c_header().to_string());
    assert!(compile("repeated", &[first.clone(), first.clone()], "").0.status.success());
    let (output, _) = compile("clash", &[first, second], "");
    assert!(!output.status.success() && String::from_utf8_lossy(&output.stderr).contains("Value_is_Float"));
}
