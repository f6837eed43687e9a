//! `spill` with `bits` on the fields: inline while every field fits, and the same value either way.

use std::cell::Cell;
use std::ptr;
use std::rc::Rc;

use nanbox_core::{NanBox, Payload};

use crate::{Object, allocations, assert_round_trips};

#[derive(Payload, Clone, Copy, Debug, PartialEq)]
enum Mode {
    Shared = 5,
    Unique = 0,
}

#[derive(Payload, Clone, Copy, Debug, PartialEq)]
#[nanbox(spill)]
struct Span {
    #[nanbox(bits = 20)]
    start: u64,
    #[nanbox(bits = 12)]
    step: i32,
}

#[derive(NanBox, Clone, Debug, PartialEq)]
enum Value {
    #[nanbox(spill)]
    Measure(f64, #[nanbox(bits = 0)] Option<Rc<str>>),
    #[nanbox(spill)]
    Place {
        #[nanbox(bits = 10)]
        x: i64,
        visible: bool,
        #[nanbox(bits = 7)]
        mark: char,
    },
    #[nanbox(spill)]
    Borrow(#[nanbox(bits = 0)] Mode, Rc<Object>, #[nanbox(bits = 0)] i64, #[nanbox(bits = 0)] bool),
    #[nanbox(spill)]
    Node(Box<Object>, #[nanbox(bits = 0)] *const u8, #[nanbox(bits = 0)] Option<u8>),
    #[nanbox(spill)]
    Counted(u8, #[nanbox(bits = 0)] Option<Cell<u8>>),
    Span(Span),
}

#[test]
fn each_field_is_inline_up_to_the_edge_of_its_bits() {
    let place = |x, mark| Value::Place { x, visible: true, mark };
    let span = |start, step| Value::Span(Span { start, step });
    assert_round_trips!(PackedValue, cells = 0 =>
        place(-512, '\x7F'), place(511, '\0'), span((1 << 20) - 1, -2048), span(0, 2047),
    );
    assert_round_trips!(PackedValue, cells = 1 =>
        place(-513, 'a'), place(512, 'a'), place(0, '\u{80}'), place(i64::MIN, char::MAX),
        span(1 << 20, 0), span(u64::MAX, 0), span(0, 2048), span(0, -2049),
    );
}

#[test]
fn a_field_without_bits_is_inline_while_it_is_blank() {
    let borrow = |mode, offset, flag| Value::Borrow(mode, Rc::new(Object(1)), offset, flag);
    let node = |parent, rank| Value::Node(Box::new(Object(2)), parent, rank);
    assert_round_trips!(PackedValue, cells = 0 =>
        Value::Measure(0.5, None),
        borrow(Mode::Shared, 0, false),
        node(ptr::null(), None),
        Value::Counted(1, None),
    );
    assert_round_trips!(PackedValue, cells = 1 =>
        Value::Measure(0.5, Some("m".into())),
        borrow(Mode::Unique, 0, false),
        borrow(Mode::Shared, -1, false),
        borrow(Mode::Shared, 1 << 32, false),
        borrow(Mode::Shared, 0, true),
        node(ptr::dangling(), None),
        node(ptr::null(), Some(0)),
        Value::Counted(1, Some(Cell::new(0))),
    );
}

#[test]
fn accessors_do_not_show_where_the_value_is() {
    for x in [1, i64::MAX] {
        let packed = PackedValue::Place(x, true, 'a');
        assert_eq!((packed.kind(), packed.as_place()), (ValueKind::Place, Some((x, true, 'a'))));
        assert_eq!(PackedValue::both_place(&packed, &PackedValue::Place(0, false, 'é')).unwrap().0.0, x);
        assert_eq!(packed.into_place(), Ok((x, true, 'a')));
    }
    let object = Rc::new(Object(1));
    for flag in [false, true] {
        let packed = PackedValue::Borrow(Mode::Shared, Rc::clone(&object), 0, flag);
        let (_, viewed, _, viewed_flag) = packed.as_borrow().unwrap();
        assert!(ptr::eq(viewed.into_ref(), &*object));
        assert_eq!((viewed_flag, Rc::strong_count(&object)), (flag, 2));
    }
}

#[test]
fn an_option_that_is_no_payload_is_viewed_in_its_cell() {
    let packed = PackedValue::Counted(1, Some(Cell::new(0)));
    let (_, count): (u8, Option<&Cell<u8>>) = packed.as_counted().unwrap();
    count.unwrap().set(9);
    assert_eq!(packed.unpack(), Value::Counted(1, Some(Cell::new(9))));
}

#[test]
fn a_value_that_fits_again_returns_to_the_word() {
    let mut packed = PackedValue::Place(512, true, 'a');
    packed.with_mut(|value| {
        if let Value::Place { x, .. } = value {
            *x -= 1;
        }
    });
    assert_eq!(packed.to_bits(), PackedValue::Place(511, true, 'a').to_bits());
    assert_eq!(allocations(|| packed.clone()), 0);
}

#[test]
fn a_float_beside_a_blank_field_is_the_float_of_the_word() {
    let (bare, metres) = (PackedValue::Measure(1.5, None), PackedValue::Measure(1.5, Some("m".into())));
    assert_eq!(bare.float_add(&bare), Some(PackedValue::Measure(3.0, None)));
    assert_eq!((bare.float_add(&metres), metres.float_lt(&bare)), (None, None));
    assert_eq!(PackedValue::try_from_bits(1.5_f64.to_bits()), Some(bare));
    assert_eq!(PackedValue::try_from_bits(metres.to_bits()), None);
}

const CANONICAL: u64 = 0x7FF8 << 48;
const OTHER_NANS: [u64; 4] = [CANONICAL | 1, 0xFFF8 << 48, 0x7FF0 << 48 | 1, u64::MAX];

#[test]
fn the_bits_of_a_float_keep_every_nan_under_spill() {
    #[derive(Payload, Clone, Copy, Debug, PartialEq)]
    #[nanbox(spill)]
    struct Ieee(#[nanbox(float)] u64);

    #[derive(NanBox, Clone, Debug, PartialEq)]
    #[nanbox(encoding = offset)]
    enum Wasm {
        F64(Ieee),
        I32(i32),
    }

    for bits in [0, 1, 1 << 63, 0xFFF0 << 48, CANONICAL] {
        assert_round_trips!(PackedWasm, cells = 0 => Wasm::F64(Ieee(bits)));
    }
    let one = PackedWasm::F64(Ieee(1.0_f64.to_bits()));
    assert_eq!(one.float_add(&one).unwrap().as_f64(), Some(Ieee(2.0_f64.to_bits())));
    for bits in OTHER_NANS {
        assert_round_trips!(PackedWasm, cells = 1 => Wasm::F64(Ieee(bits)));
        assert_eq!(PackedWasm::F64(Ieee(bits)).float_add(&one), None);
    }
}

#[test]
fn the_bits_of_a_float_keep_every_nan_under_tagged() {
    #[derive(NanBox, Clone, Debug, PartialEq)]
    #[nanbox(encoding = tagged)]
    enum Wasm {
        #[nanbox(self_tag, spill)]
        F64(#[nanbox(float)] u64),
        I32(i32),
    }

    assert_round_trips!(PackedWasm, cells = 0 => Wasm::F64(1.5_f64.to_bits()), Wasm::F64(CANONICAL));
    for bits in OTHER_NANS.into_iter().chain([1e200_f64.to_bits()]) {
        assert_eq!(PackedWasm::F64(bits).clone().as_f64(), Some(bits));
    }
}

#[test]
fn the_bits_of_a_nan_become_canonical_without_spill() {
    #[derive(NanBox, Clone, Copy)]
    #[nanbox(copy)]
    enum Wasm {
        F64(#[nanbox(float)] u64),
        I32(i32),
    }

    assert_eq!(OTHER_NANS.map(|bits| PackedWasm::F64(bits).as_f64()), [Some(CANONICAL); 4]);
}
