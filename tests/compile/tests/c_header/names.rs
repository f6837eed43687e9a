//! Any Rust name becomes a valid C identifier of its own.
#![allow(non_camel_case_types, clippy::upper_case_acronyms)]

use nanbox_core::NanBox;

use crate::library::Library;

#[derive(NanBox)]
enum _größe {
    double(f64),
    #[nanbox(group = r#static)]
    int {
        register: u8,
        errno: u8,
    },
    #[nanbox(rename = upper_int, group = größe)]
    INT(i32),
    #[nanbox(rename = title_int)]
    Int(i32),
    r#struct,
    NULL,
    _Bool(bool),
    é,
    #[nanbox(rename = escape)]
    _u00E9,
    𠮟,
    #[nanbox(bits = 8, spill)]
    X(i64),
    #[nanbox(rename = other)]
    X_HEAP,
    /// The type would end a block comment.
    Comment([u8; "*/ ??/\\".len() - 5]),
}

/// No float, no payload, and only one word.
#[derive(NanBox)]
enum r#static {
    assert,
}

#[test]
fn awkward_names_compile_and_stay_apart() {
    let names = "double int INT Int struct NULL _Bool _u00E9 _u005Fu00E9 _U00020B9F X X_HEAP Comment";
    let kinds: Vec<_> = names.split(' ').map(|name| format!("nb_gr_u00F6_u00DFe_KIND_{name}")).collect();
    let source = format!(
        "int kind(int at) {{ const int kinds[] = {{ {} }}; return kinds[at]; }}
        bool others(uint64_t word) {{ return static_is_assert(word) || nb_gr_u00F6_u00DFe_in_static(word); }}\n",
        kinds.join(", ")
    );
    let headers = [Packed_größe::LAYOUT, Packedstatic::LAYOUT].map(|layout| layout.c_header().to_string());
    // SAFETY: that is the function's type, and it is called only with places in its table.
    let kind: extern "C" fn(i32) -> i32 =
        unsafe { Library::new("names", &headers, &source).function(c"kind") };
    assert!((0..Packed_größe::LAYOUT.variants.len() as i32).all(|at| kind(at) == at));
}
