//! The diagram, the SVG, `explain` and `attributes` name the inner variants.

use std::cmp::Ordering;
use std::convert::Infallible;
use std::rc::Rc;

use nanbox_core::{Flaw, NanBox, Payload};

use crate::Object;

/// Derives for the payloads in brackets and for the enum after them, and keeps their source.
macro_rules! with_source {
    ([$($payload:item)*] $($packed:tt)*) => {
        $(#[derive(Payload)] $payload)*

        #[derive(NanBox)]
        $($packed)*

        const PAYLOADS: &str = stringify!($($payload)*);
        const SOURCE: &str = stringify!($($packed)*);
    };
}

with_source! {
    [enum Exact {
        #[nanbox(tag = 0xFFF9_0000_0000_0000, bits = 40, spill, heap_tag = 0xFFFF_0000_0000_0000)]
        Int(i64),
        #[nanbox(tag = 0xFFF9_0100_0000_0000, shift = 8)]
        Ratio { above: i8, below: u8 },
    }

    enum Number {
        Exact(Exact),
        Float(f64),
    }

    enum Heap {
        #[nanbox(tag = 0xFFF9_0200_0000_0000)]
        Null,
        #[nanbox(tag = 0xFFFE_0000_0000_0000)]
        Counted(Rc<Object>),
        #[nanbox(tag = 0xFFFD_0000_0000_0000, spill, share)]
        Text(String),
    }

    #[nanbox(tag = 0xFFF9_0300_0000_0000, spill, heap_tag = 0xFFFC_0000_0000_0000)]
    struct Span(#[nanbox(bits = 8)] u32, #[nanbox(bits = 0)] bool);]

    #[nanbox(encoding = nan)]
    enum Value {
        #[nanbox(group = numeric)]
        Number(Number),
        Heap(Heap),
        Span(Span),
        #[nanbox(tag = 0xFFF9_0400_0000_0000, spill, heap_tag = 0xFFFB_0000_0000_0000)]
        Range(#[nanbox(bits = 12)] i32, #[nanbox(bits = 0)] Option<String>, #[nanbox(bits = 4)] u8),
        #[nanbox(tag = 0xFFF9_0500_0000_0000)]
        Small(#[nanbox(bits = 22)] Option<char>, #[nanbox(bits = 2)] Ordering, #[nanbox(bits = 9)] (u8, bool)),
        #[nanbox(tag = 0xFFF9_0600_0000_0000)]
        Void(Infallible),
    }
}

fn without_spaces(text: &str) -> String {
    text.split_whitespace().collect()
}

#[test]
fn attributes_are_the_pins_that_give_these_words() {
    let printed = PackedValue::LAYOUT.attributes().to_string();
    let (outer, comments) = printed.split_once("//").unwrap();
    assert_eq!(without_spaces(outer), without_spaces(SOURCE), "{printed}");

    let pins = comments.lines().filter_map(|line| line.split_once(": ")).filter(|(_, pin)| *pin != "nothing");
    let pins: Vec<_> = pins.map(|(place, pin)| (place.rsplit([' ', ':']).next().unwrap(), pin)).collect();
    assert_eq!(pins.len(), without_spaces(PAYLOADS).matches("(tag=").count(), "{printed}");
    for (name, pin) in pins {
        let expected = without_spaces(&format!("{pin} {name}"));
        assert!(without_spaces(PAYLOADS).replace("struct", "").contains(&expected), "{expected}");
    }
}

#[test]
fn attributes_name_what_they_cannot_pin() {
    #[derive(NanBox)]
    enum Optional {
        Float(Option<f64>),
    }

    let printed = PackedOptional::LAYOUT.attributes().to_string();
    assert!(printed.contains("// No attribute pins Float(Option::None)"), "{printed}");
}

#[test]
fn the_diagram_has_a_row_for_each_leaf() {
    let diagram = PackedValue::LAYOUT.to_string();
    let rows: Vec<_> = diagram.lines().skip(3).take_while(|line| !line.is_empty()).collect();
    let zeros = "00000000 00000000";
    let address = "pppppppp pppppppp pppppppp pppppppp pppppppp pppppppp";
    let expected = format!(
        "\
seeeeeee eeeemmmm mmmmmmmm mmmmmmmm mmmmmmmm mmmmmmmm mmmmmmmm mmmmmmmm  Number(Number::Float(f64)) [numeric]
11111111 11111001 00000000 iiiiiiii iiiiiiii iiiiiiii iiiiiiii iiiiiiii  Number(Number::Exact(Exact::Int(i64))) [numeric]
11111111 11111001 00000001 {zeros} UUUUUUUU iiiiiiii 00000000  Number(Number::Exact(Exact::Ratio {{ above: i8, below: u8 }})) [numeric]
11111111 11111001 00000010 {zeros} {zeros} 00000000  Heap(Heap::Null)
11111111 11111001 00000011 {zeros} {zeros} uuuuuuuu  Span(Span(u32, bool))
11111111 11111001 00000100 {zeros} 00000000 UUUUiiii iiiiiiii  Range(i32, Option<String>, u8)
11111111 11111001 00000101 0000000b UUUUUUUU kkCCCCCC CCCCCCCC CCCCCCCb  Small(Option<char>, Ordering, (u8, bool))
11111111 11111001 00000110 {zeros} {zeros} 00000000  Void(Infallible)
11111111 11111011 {address}  Range(i32, Option<String>, u8) [on the heap]
11111111 11111100 {address}  Span(Span(u32, bool)) [on the heap]
11111111 11111101 {address}  Heap(Heap::Text(String)) [on the heap, shared]
11111111 11111110 {address}  Heap(Heap::Counted(Rc<Object>)) [owns]
11111111 11111111 {address}  Number(Number::Exact(Exact::Int(i64))) [on the heap, numeric]"
    );
    assert_eq!(rows.join("\n"), expected);
}

#[test]
fn the_picture_names_inner_variants() {
    let picture = PackedValue::LAYOUT.svg().to_string();
    for name in ["Number::Float", "Exact::Ratio", "Heap::Counted"] {
        assert!(picture.contains(name), "{name}");
    }
}

/// What `explain` says after the word.
fn explain(word: u64) -> String {
    PackedValue::LAYOUT.explain(word).to_string().split_once(" is ").unwrap().1.to_owned()
}

#[test]
fn explain_gives_the_path_and_the_fields() {
    let exact = |exact| PackedValue::Number(Number::Exact(exact));
    for (packed, expected) in [
        (PackedValue::Number(Number::Float(0.5)), "Number(Number::Float(0.5))"),
        (exact(Exact::Int(-5)), "Number(Number::Exact(Exact::Int(-5)))"),
        (
            exact(Exact::Ratio { above: -1, below: 2 }),
            "Number(Number::Exact(Exact::Ratio { above: -1, below: 2 }))",
        ),
        (PackedValue::Heap(Heap::Null), "Heap(Heap::Null)"),
        (PackedValue::Span(Span(3, false)), "Span(Span(3, false))"),
        (PackedValue::Range(-3, None, 4), "Range(-3, None, 4)"),
        (PackedValue::Small(Some('a'), Ordering::Less, (3, true)), "Small(Some('a'), Less, (3, true))"),
        (PackedValue::Small(None, Ordering::Greater, (0, false)), "Small(None, Greater, (0, false))"),
    ] {
        assert_eq!(explain(packed.to_bits()), expected);
        assert!(PackedValue::LAYOUT.explain(packed.to_bits()).is_accepted(), "{expected}");
    }
}

#[test]
fn explain_gives_addresses_without_following_them() {
    assert_eq!(explain(0xFFFE_0000_0000_1000), "Heap(Heap::Counted(0x1000))");
    assert_eq!(explain(0xFFFD_0000_0000_1000), "Heap(Heap::Text(String)), on the heap at 0x1000");
    assert_eq!(explain(0xFFFB_0000_0000_1000), "Range(i32, Option<String>, u8), on the heap at 0x1000");
    let text = PackedValue::Heap(Heap::Text(String::new()));
    assert!(explain(text.to_bits()).starts_with("Heap(Heap::Text(String)), on the heap"));
}

#[test]
fn explain_and_try_from_bits_agree_near_every_tag() {
    let layout = PackedValue::LAYOUT;
    let forms = layout.variants.iter().flat_map(|variant| variant.inline.iter().chain(&variant.heap));
    for word in forms.flat_map(|form| (0..64).map(|bit| form.tag ^ 1 << bit).chain([form.tag])) {
        let explanation = layout.explain(word);
        assert_eq!(explanation.is_accepted(), PackedValue::try_from_bits(word).is_some(), "{explanation}");
    }
    assert!(explain(PackedValue::VOID_TAG).starts_with("an invalid Void(Infallible)"));
    assert_eq!(layout.explain(PackedValue::SMALL_TAG | 0xD800 << 1 | 1).content, Err(Flaw::NotChar(0xD800)));
}
