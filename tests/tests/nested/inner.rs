//! `inner(…)`: an accessor answers as its pattern does on the enum.

use std::rc::Rc;

use nanbox_core::{NanBox, Payload};

use self::Either::{Left, Right};
use crate::{Object, allocations};

#[derive(Payload, Clone, Copy, Debug, PartialEq)]
enum Number {
    #[nanbox(bits = 32, spill)]
    Int(i64),
    Byte(u8),
    Index(u8),
    Float(f64),
    Ratio {
        above: i16,
        below: u16,
    },
}

impl Number {
    const ONE: Self = Self::Int(1);
}

type Alias = Number;

#[derive(Payload, Clone, Copy, Debug, PartialEq)]
struct Wrapper {
    number: Number,
}

#[derive(Payload, Clone, Debug, PartialEq)]
enum Heap {
    Null,
    Counted(Rc<Object>),
    Boxed(Box<Object>),
    #[nanbox(spill)]
    Text(String),
}

#[derive(Payload, Clone, Copy, Debug, PartialEq)]
enum Either<L, R> {
    Left(L),
    Right(R),
}

#[derive(NanBox, Clone, Debug, PartialEq)]
enum Value {
    Nil,
    #[nanbox(inner(
        int(n: i64) = Wrapper { number: Number::Int(n) },
        float(x: f64) = Wrapper { number: Alias::Float(x) },
        ratio(below: u16, above: i16) = Wrapper { number: Number::Ratio { above, below } },
        small(n: u8) = Wrapper { number: Number::Byte(n) | Number::Index(n) },
        digit = Wrapper { number: Number::Byte(0..=9) },
        one = Wrapper { number: Number::ONE },
    ))]
    Number(Wrapper),
    #[nanbox(inner(null = Heap::Null, counted(object: Rc<Object>) = Heap::Counted(object)))]
    #[nanbox(inner(boxed(object: Box<Object>) = Heap::Boxed(object)))]
    Heap(Heap),
    #[nanbox(inner(
        spelled(n: i8) = Either::Left(Either::Right(n)),
        imported(n: i8) = Left(Right(n)),
        half_imported(n: i8) = Left(Either::Right(n)),
    ))]
    Tree(Either<Either<bool, i8>, char>),
}

fn number(number: Number) -> PackedValue {
    PackedValue::Number(Wrapper { number })
}

/// Values of which none is an `Int`.
fn others() -> [PackedValue; 7] {
    [
        PackedValue::Nil,
        number(Number::Byte(1)),
        number(Number::Float(1.0)),
        number(Number::Ratio { above: 1, below: 1 }),
        PackedValue::Heap(Heap::Text("text".into())),
        PackedValue::Heap(Heap::Null),
        PackedValue::Tree(Right('a')),
    ]
}

#[test]
fn an_integer_is_read_inline_and_from_the_heap() {
    let ints = [0, -1, i32::MIN.into(), 1 << 31, i64::MIN];
    for a in ints {
        let packed = number(Number::Int(a));
        assert_eq!((packed.is_int(), packed.as_int()), (true, Some(a)));
        for b in ints {
            assert_eq!(PackedValue::both_int(&packed, &number(Number::Int(b))), Some((a, b)));
        }
        for other in others() {
            assert_eq!((other.is_int(), other.as_int()), (false, None));
            assert_eq!(PackedValue::both_int(&packed, &other), None, "{other:?}");
            assert_eq!(PackedValue::both_int(&other, &packed), None, "{other:?}");
        }
    }
}

#[test]
fn several_bindings_come_in_the_order_of_their_declaration() {
    let ratio = number(Number::Ratio { above: -1, below: 3 });
    assert_eq!(ratio.as_ratio(), Some((3, -1)));
    assert_eq!(PackedValue::both_ratio(&ratio, &ratio), Some(((3, -1), (3, -1))));
}

#[test]
fn a_pattern_may_have_an_alias_alternatives_a_range_or_a_constant() {
    assert_eq!([Number::Float(0.5), Number::Int(0)].map(|n| number(n).as_float()), [Some(0.5), None]);
    let numbers = [Number::Byte(9), Number::Byte(10), Number::Index(1), Number::Int(1)].map(number);
    assert_eq!(numbers.each_ref().map(PackedValue::as_small), [Some(9), Some(10), Some(1), None]);
    assert_eq!(numbers.each_ref().map(PackedValue::is_digit), [true, false, false, false]);
    assert_eq!(numbers.each_ref().map(PackedValue::is_one), [false, false, false, true]);
}

#[test]
fn a_pointer_is_viewed_as_in_an_outer_variant() {
    let object = Rc::new(Object(1));
    let counted = PackedValue::Heap(Heap::Counted(Rc::clone(&object)));
    let boxed = PackedValue::Heap(Heap::Boxed(Box::new(Object(2))));
    assert_eq!(allocations(|| (counted.as_counted(), boxed.as_boxed())), 0);
    assert!(std::ptr::eq(counted.as_counted().unwrap().into_ref(), &*object));
    assert_eq!(Rc::strong_count(&object), 2);
    assert_eq!((boxed.as_boxed(), counted.as_boxed()), (Some(&Object(2)), None));
    assert_eq!(others().iter().filter(|other| other.is_null()).count(), 1);
}

#[test]
fn a_pattern_means_the_same_however_much_of_it_is_imported() {
    for (tree, expected) in [(Left(Right(-1)), Some(-1)), (Left(Left(true)), None), (Right('a'), None)] {
        let packed = PackedValue::Tree(tree);
        assert_eq!([packed.as_spelled(), packed.as_imported(), packed.as_half_imported()], [expected; 3]);
    }
}

#[test]
#[allow(non_upper_case_globals, non_snake_case)]
fn a_constant_in_a_pattern_may_be_named_as_a_field_or_a_parameter() {
    const LIMIT: u32 = 5;
    const b: u32 = 6;

    #[derive(Payload)]
    enum Count {
        Of(u32),
    }

    #[derive(NanBox)]
    enum Named {
        #[nanbox(inner(limit = Count::Of(LIMIT), six = Count::Of(b)))]
        Count(Count),
        Range {
            LIMIT: u8,
        },
    }

    let counts = [1, 5, 6].map(|count| PackedNamed::Count(Count::Of(count)));
    assert_eq!(
        counts.map(|count| (count.is_limit(), count.is_six())),
        [(false, false), (true, false), (false, true)]
    );
}

#[test]
#[allow(deprecated)]
fn a_pattern_cannot_bind_what_lends_its_bindings() {
    #[derive(Payload, Debug, PartialEq)]
    enum Text {
        Boxed(Box<u64>),
    }

    #[derive(NanBox)]
    enum Named {
        #[nanbox(inner(whole(all: Text) = all @ Text::Boxed(__lender)))]
        Text(Text),
        #[deprecated]
        Old { __lender: u8 },
    }

    let packed = PackedNamed::Text(Text::Boxed(Box::new(7)));
    assert_eq!(*packed.as_whole().unwrap(), Text::Boxed(Box::new(7)));
}
