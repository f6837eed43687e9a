use gallery::{javascriptcore, self_tagging};
use nanbox_core::__private::Spec;
use nanbox_core::NanBox;

use crate::plans::{self, constant, holding, planned};

#[test]
fn a_small_enum_is_drawn_in_full() {
    #[derive(NanBox)]
    enum Value {
        Float(f64),
        #[nanbox(tag = 0xFFFF << 48)]
        Text(Box<u64>),
        #[nanbox(tag = 0xFFFE << 48, shift = 8)]
        Pair {
            low: u8,
            high: u8,
        },
    }

    let expected = "\
Value: encoding = nan, with tags in the NaNs

63       55       47       39       31       23       15       7      0
seeeeeee eeeemmmm mmmmmmmm mmmmmmmm mmmmmmmm mmmmmmmm mmmmmmmm mmmmmmmm  Float(f64)
11111111 11111110 00000000 00000000 00000000 UUUUUUUU uuuuuuuu 00000000  Pair { low: u8, high: u8 }
11111111 11111111 pppppppp pppppppp pppppppp pppppppp pppppppp pppppppp  Text(Box<u64>) [owns]

e exponent, m mantissa, p address, s sign, u unsigned

is the float  word < 0xFFFE_0000_0000_0000
owns memory   word >= 0xFFFF_0000_0000_0000
NaN           always 0x7FF8_0000_0000_0000";
    assert_eq!(PackedValue::LAYOUT.to_string(), expected);
}

#[test]
fn notes_and_tests_are_shown() {
    for (layout, line) in [
        (javascriptcore::PackedValue::LAYOUT, "ppppp000  Cell(Gc) [not null]"),
        (javascriptcore::PackedValue::LAYOUT, "00001010  Undefined [nullish]"),
        (javascriptcore::PackedValue::LAYOUT, "is in nullish  word & 0xFFFF_FFFF_FFFF_FFF7 == 0x2"),
        (javascriptcore::PackedValue::LAYOUT, "owns memory    never"),
        (self_tagging::PackedValue::LAYOUT, "rrrrr110  Flonum(f64)"),
        (self_tagging::PackedValue::LAYOUT, "ppppp111  Flonum(f64) [on the heap]"),
        (self_tagging::PackedValue::LAYOUT, "owns memory    word & 0x3 == 0x3"),
    ] {
        let diagram = layout.to_string();
        assert!(diagram.lines().any(|drawn| drawn.ends_with(line)), "no `{line}` in\n{diagram}");
    }
}

#[test]
fn the_rows_are_the_tags_and_payloads_of_the_plan() {
    for layout in plans::all() {
        let diagram = layout.to_string();
        for variant in layout.variants {
            for form in variant.inline.iter().chain(&variant.heap) {
                let is_its_row = |line: &str| {
                    let Some((bits, label)) = line.split_once("  ") else { return false };
                    let word = |test: fn(char) -> bool| {
                        bits.chars()
                            .filter(|&bit| bit != ' ')
                            .fold(0, |word, bit| word << 1 | u64::from(test(bit)))
                    };
                    label.starts_with(variant.name)
                        && (word(|bit| bit == '1'), word(char::is_alphabetic)) == (form.tag, form.payload)
                };
                let rows = diagram.lines().filter(|line| is_its_row(line)).count();
                let listed =
                    diagram.replace('_', "").contains(&format!("{:#018X} {}", form.tag, variant.name));
                assert!(rows + usize::from(listed) == 1, "{} in\n{diagram}", variant.name);
            }
        }
    }
}

#[test]
fn a_thousand_variants_fold_and_keep_their_names() {
    let variants: Vec<_> = (0..1000)
        .map(|at| match at {
            0 => holding::<f64>("Float".to_owned(), "f64"),
            _ if at % 25 == 0 => holding::<Box<u64>>(format!("Boxed{at}"), "Box<u64>"),
            _ => constant(format!("Constant{at}")),
        })
        .collect();
    // Users run the planner only at compile time. Unoptimised, a plan of this size outgrows a test's stack.
    let layout = std::thread::scope(|scope| {
        let roomy = std::thread::Builder::new().stack_size(16 << 20);
        let plan = || planned::<1000>(&Spec::new("Many", &variants));
        roomy.spawn_scoped(scope, plan).unwrap().join().unwrap()
    });
    let diagram = layout.to_string();
    assert!(diagram.contains("960 variants, told apart by #:"), "{diagram}");
    assert!(diagram.lines().count() < 560);
    let words: Vec<_> = diagram.split_whitespace().collect();
    for variant in layout.variants.iter().filter(|variant| variant.fields.is_empty()) {
        let at = words.iter().position(|&word| word == variant.name).unwrap();
        assert_eq!(words[at - 1].replace('_', ""), format!("{:#018X}", variant.inline.unwrap().tag));
    }
}

#[test]
fn the_tour_runs() {
    crate::tour::main();
}
