use std::marker::PhantomData;
use std::num::NonZero;
use std::rc::Rc;

use gallery::{Object, classic, javascriptcore, self_tagging, sink};
use nanbox_core::{Content, Flaw, InlineBytes, InlineStr, Layout, NanBox, Payload};

use crate::subject::{Subject, subject, words_near};
use crate::zoo::{self, Op, Span};

const SUBJECTS: &[Subject] = &[
    subject!(zoo::nan::PackedZoo),
    subject!(zoo::offset::PackedZoo),
    subject!(zoo::tagged::PackedZoo),
    subject!(zoo::boxed::PackedZoo),
    subject!(classic::sign_bit::PackedValue),
    subject!(classic::second_quiet_bit::PackedValue),
    subject!(classic::signalling_index::PackedValue),
    subject!(classic::low_bit::PackedValue),
    subject!(gallery::boa::PackedValue),
    subject!(gallery::charly::PackedValue),
    subject!(gallery::clox::PackedValue),
    subject!(javascriptcore::PackedValue),
    subject!(gallery::luajit::PackedValue),
    subject!(gallery::ocaml::PackedValue),
    subject!(self_tagging::PackedValue),
    subject!(sink::PackedValue),
    subject!(gallery::spidermonkey::PackedValue),
    subject!(gallery::v8::PackedValue),
];

/// What is said of `word`, after the word itself.
fn said(layout: Layout, word: u64) -> String {
    layout.explain(word).to_string().split_once(" is ").unwrap().1.to_owned()
}

#[test]
fn it_agrees_with_try_from_bits_and_debug() {
    for Subject { name, layout, read } in SUBJECTS {
        // A sample, so that the test is quick under an emulator too.
        for word in words_near(layout).into_iter().step_by(5) {
            let (explanation, seen, said) = (layout.explain(word), read(word), said(*layout, word));
            assert_eq!(explanation.is_accepted(), seen.is_some(), "{name}: {explanation}");
            // No type here is opaque, so every refused scalar has a flaw to name.
            assert!(!matches!(explanation.content, Ok(Content::Guarded(_))), "{name}: {explanation}");
            if let Some(seen) = seen {
                assert_eq!(explanation.variant, Some(&layout.variants[seen.variant]));
                // A plan does not know the name of a struct inside a field.
                assert_eq!(said, seen.debug.replace("Span", ""), "{name}: {word:#x}");
            }
        }
    }
}

#[test]
fn fields_are_data() {
    use zoo::tagged::PackedZoo;

    let word = PackedZoo::pack(zoo::tagged::Zoo::Point { x: -16, op: Op::Add, span: Span(1, -1) }).to_bits();
    let fields: Vec<_> = PackedZoo::LAYOUT.explain(word).fields().collect();
    let fields: Vec<_> =
        fields.iter().map(|field| (field.field.name, field.bits as i64, field.to_string())).collect();
    assert_eq!(
        fields,
        [("x", -16, "-16".into()), ("op", -3, "Add".into()), ("span", 0xFF01, "(1, -1)".into())]
    );
}

#[test]
fn pointers_are_named_and_not_followed() {
    use zoo::offset::PackedZoo;

    let (layout, object) = (PackedZoo::LAYOUT, Rc::new(Object(1)));
    let (address, shared) = (Rc::as_ptr(&object).addr() as u64, PackedZoo::Shared(object));
    assert_eq!(layout.explain(shared.to_bits()).content, Ok(Content::Pointer(address)));
    assert_eq!(said(layout, shared.to_bits()), format!("Shared({address:#X})"));
    assert_eq!(said(layout, PackedZoo::Maybe(None).to_bits()), "Maybe(null)");
    assert_eq!(said(layout, PackedZoo::BIG_HEAP_TAG | 0x1000), "Big(i64), on the heap at 0x1000");
    let long = PackedZoo::Long(String::new());
    assert_eq!(
        layout.explain(long.to_bits()).content,
        Ok(Content::Heap(long.to_bits() - PackedZoo::LONG_TAG))
    );
}

#[derive(Payload, Debug)]
struct Ticket(u16);

impl Drop for Ticket {
    fn drop(&mut self) {}
}

#[derive(NanBox)]
enum Pinned {
    Float(PhantomData<u8>, f64),
    #[nanbox(tag = 0xFFF9 << 48, bits = 8)]
    Bool(bool),
    #[nanbox(tag = 0xFFFA << 48)]
    Parts(Op, char, NonZero<u8>),
    #[nanbox(tag = 0xFFFB << 48)]
    Bytes(InlineBytes),
    #[nanbox(tag = 0xFFFC << 48)]
    Text(InlineStr),
    #[nanbox(tag = 0xFFFD << 48)]
    Ticket(Ticket),
    #[nanbox(tag = 0xFFFE << 48)]
    Boxed(Box<Object>),
}

#[test]
fn each_flaw_is_named() {
    for (word, expected) in [
        (0xFFF9_0000_0000_0002, "an invalid Bool(bool): the field 0x2 does not fit its 1-bit type"),
        (0xFFFA_0000_0200_0001, "no variant of the field's enum has the number 1"),
        (0xFFFA_0000_020D_8000, "0xD800 is not a Unicode scalar value"),
        (0xFFFA_0000_0000_0000, "its payload is zero, which the type never is"),
        (0xFFFB_0600_0000_0000, "its length is 6, and at most 5 bytes fit"),
        (0xFFFB_0001_0000_0001, "its length is 0, and a byte after that is not zero"),
        (0xFFFC_8080_8080_8080, "its bytes are not UTF-8 padded with 0xFF"),
        (
            0xFFFE_0000_0000_0000,
            "an invalid Boxed(Box<Object>): its payload is zero, which the type never is",
        ),
        (0xFFFE_0000_0000_1004, "the address 0x1004 is not a multiple of 8"),
        (
            0xFFF9_0000_0001_0001,
            "invalid: no variant has this tag; that of Bool differs in the bits 0x0000_0000_0001_0000",
        ),
    ] {
        let said = said(PackedPinned::LAYOUT, word);
        assert!(said.ends_with(expected), "{word:#x} is {said}");
        assert!(PackedPinned::try_from_bits(word).is_none());
    }
    let flaw = Flaw::NoTag { nearest: "Smi", differing: 4 };
    assert_eq!(gallery::v8::PackedValue::LAYOUT.explain(1 << 32 | 1 << 2).content, Err(flaw));
}

#[test]
fn a_payload_with_a_destructor_is_shown_but_not_accepted() {
    let explanation = PackedPinned::LAYOUT.explain(0xFFFD << 48 | 7);
    assert_eq!((explanation.content, explanation.is_accepted()), (Ok(Content::Guarded(7)), false));
    assert!(PackedPinned::try_from_bits(explanation.word).is_none());
    assert_eq!(said(PackedPinned::LAYOUT, explanation.word), "Ticket(7)");
}

#[test]
fn a_field_of_no_size_takes_no_bits() {
    assert_eq!(said(PackedPinned::LAYOUT, 1.5_f64.to_bits()), "Float((), 1.5)");
}
