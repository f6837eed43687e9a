//! Arithmetic on raw words, and the single tests that the engines have.

use std::hint::black_box;
use std::ptr::{self, NonNull};

use gallery::classic::{low_bit, second_quiet_bit, sign_bit, signalling_index};
use gallery::{boa, charly, clox, javascriptcore, luajit, self_tagging, sink, spidermonkey};
use nanbox_core::{Layout, Set, Test};

use crate::engines::ENGINES;
use crate::styles;

const FLOATS: [f64; 9] = [0.0, -0.0, 1.5, -2.0, 1e100, 5e-324, f64::INFINITY, f64::NEG_INFINITY, f64::NAN];

/// The four operations give what `f64` gives, and `None` if either side is one of the others.
macro_rules! check_arithmetic {
    ($Packed:ty, $Float:ident, $($Other:ident $(($payload:expr))?),*) => {{
        type Packed = $Packed;
        let all = |a: &Packed, b: &Packed| [a.float_add(b), a.float_sub(b), a.float_mul(b), a.float_div(b)];
        for (a, b) in FLOATS.into_iter().flat_map(|a| FLOATS.map(|b| black_box((a, b)))) {
            let expected = [a + b, a - b, a * b, a / b].map(|result| Some(Packed::$Float(result)));
            let results = all(&Packed::$Float(a), &Packed::$Float(b));
            assert_eq!(format!("{results:?}"), format!("{expected:?}"), "{}", stringify!($Packed));
        }
        for other in [$(Packed::$Other $(($payload))?),*] {
            for float in FLOATS.map(Packed::$Float) {
                let results = [all(&other, &float), all(&float, &other), all(&other, &other)];
                assert!(results.as_flattened().iter().all(Option::is_none), "{other:?} and {float:?}");
            }
        }
    }};
}

#[test]
fn arithmetic_is_right_where_a_pin_takes_a_hardware_nan() {
    check_arithmetic!(sign_bit::PackedValue, Float, Pointer(ptr::null()), Null, Int(0));
    check_arithmetic!(charly::PackedValue, Float, Pointer(NonNull::dangling()), Int(-1));
    check_arithmetic!(styles::PackedBothNans, Float, Arm, Intel, Int(0));
    check_arithmetic!(styles::PackedOffsetNan, Float, Intel(0), Intel(1));
}

#[test]
fn arithmetic_is_right_in_the_other_layouts() {
    check_arithmetic!(second_quiet_bit::PackedValue, Float, Int(-1), Null);
    check_arithmetic!(signalling_index::PackedValue, Float, Nil, List(1));
    check_arithmetic!(low_bit::PackedValue, Float, Int(2), Null);
    check_arithmetic!(boa::PackedValue, Float, Integer(1), Object(Default::default()));
    check_arithmetic!(clox::PackedValue, Number, Nil, Obj(NonNull::dangling()));
    check_arithmetic!(javascriptcore::PackedValue, Double, Empty, Int32(-1), Cell(NonNull::dangling()));
    check_arithmetic!(luajit::PackedValue, Float, Nil, Int(0));
    check_arithmetic!(self_tagging::PackedValue, Flonum, Fixnum(0), False);
    check_arithmetic!(sink::PackedValue, Number, Nil, Str(0));
    check_arithmetic!(spidermonkey::PackedValue, Double, Int32(0), Null);
    check_arithmetic!(styles::PackedQuickJs, Float, Int(0), Null);
}

#[test]
fn the_float_the_owners_and_each_group_have_a_single_test() {
    let subjects = ENGINES.iter().map(|engine| &engine.subject).chain(styles::STYLES);
    let mut lookups = Vec::new();
    for subject in subjects {
        let layout = subject.layout;
        let groups = layout.groups.iter().enumerate().map(|(at, &name)| (name, Set::Group(at)));
        let float = layout.float.map(|float| ("float", Set::Variant(float)));
        for (name, set) in groups.chain(float).chain([("owners", Set::Owners)]) {
            if layout.test(set) == Test::Lookup {
                lookups.push((subject.name.replace(' ', ""), name));
            }
        }
    }
    // In these, tags lie on both sides of the canonical NaN under any mask.
    let none_exists = ["gallery::classic::sign_bit::PackedValue", "PackedBothNans"];
    assert_eq!(lookups, none_exists.map(|subject| (subject.to_owned(), "float")));
}

fn group(layout: Layout, name: &str) -> Test {
    layout.test(Set::Group(layout.groups.iter().position(|&group| group == name).unwrap()))
}

fn float(layout: Layout) -> Test {
    layout.test(Set::Variant(layout.float.unwrap()))
}

/// Whether the test is a range of whole words that starts or ends at zero or at the sign.
fn is_one_compare(test: Test) -> bool {
    matches!(test, Test::Range { mask: u64::MAX, start, span }
        if start << 1 == 0 || start.wrapping_add(span) << 1 == u64::MAX << 1)
}

#[test]
fn one_compare_suffices_wherever_it_does_in_the_engine() {
    let (lua, spider) = (luajit::PackedValue::LAYOUT, spidermonkey::PackedValue::LAYOUT);
    for test in [
        float(lua),
        group(lua, "number"),
        group(lua, "truthy"),
        group(lua, "primitive"),
        float(spider),
        group(spider, "number"),
        group(spider, "gc_thing"),
        group(javascriptcore::PackedValue::LAYOUT, "number"),
        boa::PackedValue::LAYOUT.test(Set::Owners),
    ] {
        assert!(is_one_compare(test), "{test:x?}");
    }
}

#[test]
fn one_mask_suffices_wherever_it_does_in_the_engine() {
    let low_bit = |value| Test::Mask { mask: 1, value, equal: true };
    assert_eq!(gallery::ocaml::PackedValue::LAYOUT.test(Set::Variant(0)), low_bit(1));
    assert_eq!(gallery::v8::PackedValue::LAYOUT.test(Set::Variant(0)), low_bit(0));
    assert_eq!(group(gallery::v8::PackedValue::LAYOUT, "heap_object"), low_bit(1));
    let jsc = javascriptcore::PackedValue::LAYOUT;
    for test in [float(clox::PackedValue::LAYOUT), group(jsc, "nullish")] {
        assert!(matches!(test, Test::Mask { .. }), "{test:x?}");
    }
}
