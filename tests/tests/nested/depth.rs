//! Enums inside enums: every innermost variant is in the word, and the outer one gives the kind.

use std::rc::Rc;

use nanbox_core::{NanBox, Payload};
use nanbox_tests::probes::{PACKED_SIZE, panic_message};

use crate::{Object, allocations, assert_round_trips};

#[derive(Payload, Clone, Copy, Debug, PartialEq)]
enum Exact {
    Small(i32),
    #[nanbox(bits = 40)]
    Medium(i64),
    Ratio {
        above: i16,
        below: u16,
    },
}

#[derive(Payload, Clone, Copy, Debug, PartialEq)]
enum Number {
    Exact(Exact),
    Inexact(f64),
    Unknown,
}

#[derive(Payload, Clone, Copy, Debug, PartialEq)]
enum Atom<'a> {
    Number(Number),
    Letter(char),
    Object(&'a Object),
}

#[derive(NanBox, Clone, Copy, Debug, PartialEq)]
#[nanbox(copy, niche)]
enum Term<'a> {
    Nil,
    Atom(Atom<'a>),
    Count { exact: Option<Exact> },
}

fn number(number: Number) -> Term<'static> {
    Term::Atom(Atom::Number(number))
}

#[test]
fn every_leaf_of_three_levels_is_inline() {
    let object = Object(7);
    assert_round_trips!(PackedTerm<'_>, cells = 0 =>
        Term::Nil,
        number(Number::Exact(Exact::Small(i32::MIN))),
        number(Number::Exact(Exact::Medium(-1 << 39))),
        number(Number::Exact(Exact::Ratio { above: -1, below: u16::MAX })),
        number(Number::Inexact(f64::NEG_INFINITY)),
        number(Number::Unknown),
        Term::Atom(Atom::Letter(char::MAX)),
        Term::Atom(Atom::Object(&object)),
        Term::Count { exact: None },
        Term::Count { exact: Some(Exact::Small(0)) },
        Term::Count { exact: Some(Exact::Medium((1 << 39) - 1)) },
    );
    assert_eq!(size_of::<Option<PackedTerm<'_>>>(), PACKED_SIZE);
}

#[test]
fn kinds_and_accessors_are_those_of_the_outer_variant() {
    let atoms = [Atom::Number(Number::Inexact(0.5)), Atom::Number(Number::Unknown), Atom::Letter('a')];
    assert_eq!(TermKind::ALL.len(), 3);
    for atom in atoms {
        let packed = PackedTerm::Atom(atom);
        assert_eq!((packed.kind(), packed.is_atom(), packed.is_count()), (TermKind::Atom, true, false));
        assert_eq!((packed.as_atom(), packed.as_count()), (Some(atom), None));
        assert_eq!((packed.into_atom(), packed.into_count()), (Ok(atom), Err(packed)));
        assert_eq!(PackedTerm::both_atom(&packed, &PackedTerm::Atom(atoms[0])), Some((atom, atoms[0])));
        assert_eq!(PackedTerm::both_atom(&packed, &PackedTerm::Nil), None);
        assert_ne!(packed.to_bits() & PackedTerm::ATOM_MASK, PackedTerm::ATOM_TAG);
    }
}

#[test]
fn the_inner_float_is_the_float_of_the_word() {
    let float = |float| PackedTerm::pack(number(Number::Inexact(float)));
    let (six, two) = (float(6.0), float(2.0));
    assert_eq!(six.to_bits(), 6.0_f64.to_bits());
    let results = [six.float_add(&two), six.float_sub(&two), six.float_mul(&two), six.float_div(&two)];
    assert_eq!(results, [8.0, 4.0, 12.0, 3.0].map(|result| Some(float(result))));
    assert_eq!((two.float_lt(&six), six.float_le(&two)), (Some(true), Some(false)));
    assert_eq!(float(f64::from_bits(u64::MAX)).to_bits(), 0x7FF8 << 48);
    assert_eq!(float(0.0).float_div(&float(0.0)).unwrap().to_bits(), 0x7FF8 << 48);

    let sibling = PackedTerm::pack(number(Number::Exact(Exact::Small(2))));
    assert_eq!(
        (six.float_add(&sibling), sibling.float_add(&six), sibling.float_lt(&six)),
        (None, None, None)
    );
}

#[test]
fn an_inner_number_outside_its_bits_is_refused() {
    let value = number(Number::Exact(Exact::Medium(1 << 39)));
    let error = PackedTerm::try_pack(value).unwrap_err();
    assert!(error.to_string().contains("549755813888 does not fit in 40 bits"), "{error}");
    assert_eq!(panic_message(|| PackedTerm::pack(value)), error.to_string());
    assert_eq!((error.variant(), error.into_inner()), ("Atom", value));
    assert!(panic_message(|| PackedTerm::Count(Some(Exact::Medium(i64::MIN)))).contains("40 bits"));
}

#[test]
fn a_word_is_accepted_unless_its_leaf_has_a_pointer_or_an_invalid_payload() {
    let ratio = PackedTerm::Count(Some(Exact::Ratio { above: -3, below: 4 }));
    for packed in [ratio, PackedTerm::Count(None), number(Number::Inexact(1.5)).into()] {
        assert_eq!(PackedTerm::try_from_bits(packed.to_bits()), Some(packed));
    }
    let letter = PackedTerm::Atom(Atom::Letter('\0')).to_bits();
    assert_eq!(PackedTerm::try_from_bits(letter | 0x61), Some(PackedTerm::Atom(Atom::Letter('a'))));
    assert_eq!(PackedTerm::try_from_bits(letter | 0xD800), None);
    assert_eq!(PackedTerm::try_from_bits(PackedTerm::Atom(Atom::Object(&Object(1))).to_bits()), None);
}

#[derive(Payload, Clone, Debug, PartialEq)]
enum Callable {
    Script(Rc<Object>),
    Builtin(u8),
}

#[derive(Payload, Clone, Debug, PartialEq)]
enum Reference {
    Callable(Callable),
    List(Rc<Vec<PackedOwner>>),
    Weight(f64),
}

#[derive(NanBox, Clone, Debug, PartialEq)]
enum Owner {
    Reference(Reference),
    Plain(Rc<Object>),
}

#[test]
fn an_inner_rc_is_counted_once_for_each_packed_value() {
    let script = Rc::new(Object(1));
    let packed = PackedOwner::Reference(Reference::Callable(Callable::Script(Rc::clone(&script))));
    assert_eq!(allocations(|| packed.clone()), 0);
    let (clone, view) = (packed.clone(), packed.as_reference().unwrap());
    assert!(matches!(&*view, Reference::Callable(Callable::Script(lent)) if Rc::ptr_eq(lent, &script)));
    assert_eq!(packed.with(|_| Rc::strong_count(&script)), 3);
    let taken = clone.into_plain().unwrap_err().into_reference().unwrap();
    assert_eq!(Rc::strong_count(&script), 3);
    drop((taken, packed));
    assert_eq!(Rc::strong_count(&script), 1);
}

#[test]
fn an_inner_variant_may_hold_the_packed_type() {
    let builtin = Owner::Reference(Reference::Callable(Callable::Builtin(9)));
    let list = Reference::List(Rc::new(vec![builtin.clone().into(), PackedOwner::Plain(Rc::new(Object(2)))]));
    assert_round_trips!(PackedOwner, cells = 0 =>
        builtin,
        Owner::Reference(list),
        Owner::Reference(Reference::Weight(-0.0)),
    );
}
