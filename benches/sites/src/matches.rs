//! Matches on an enum like that of a VM with its own collector: a float, three other immediates and six
//! pointers. The sites with integers use a copy of it that also has `Int(i32)`.

use std::hint::black_box;
use std::ptr::NonNull;

use nanbox_core::NanBox;

use crate::count;

type Pointer = NonNull<u64>;

macro_rules! value {
    ($name:ident, $($more:tt)*) => {
        #[derive(NanBox, Clone, Copy)]
        #[nanbox(copy)]
        enum $name {
            Bool(bool),
            Nil,
            Number(f64),
            $($more)*
            Native(fn()),
            A(Pointer),
            B(Pointer),
            C(Pointer),
            D(Pointer),
            E(Pointer),
            F(Pointer),
        }
    };
}

value!(Ten,);
value!(Eleven, Int(i32),);

/// Stands for a collector's work on an object. It has no branch, so every counted branch is the match's.
#[inline(never)]
fn mark(object: Pointer, marked: &mut Option<Pointer>) {
    *marked = Some(object);
}

/// A call in the last arm, as an interpreter has, makes each test of a variant a branch that can be counted.
#[cold]
#[inline(never)]
fn type_error<T>() -> Option<T> {
    black_box(None)
}

/// `$look` takes a reference named `$value` to what is matched.
macro_rules! sites {
    ($name:literal, $ten:ident as $ten_view:ident, $eleven:ident as $eleven_view:ident, |$value:ident| $look:expr) => {{
        macro_rules! look {
            ($operand:expr) => {{
                let $value = $operand;
                $look
            }};
        }

        fn floats(a: &$ten, b: &$ten) -> Option<f64> {
            match (look!(a), look!(b)) {
                ($ten_view::Number(a), $ten_view::Number(b)) => Some(a / b),
                _ => type_error(),
            }
        }

        fn ints(a: &$eleven, b: &$eleven) -> Option<i32> {
            match (look!(a), look!(b)) {
                ($eleven_view::Int(a), $eleven_view::Int(b)) => Some(a.wrapping_mul(b.to_owned())),
                _ => type_error(),
            }
        }

        fn numbers(a: &$eleven, b: &$eleven) -> Option<bool> {
            match (look!(a), look!(b)) {
                ($eleven_view::Number(a), $eleven_view::Number(b)) => Some(a < b),
                ($eleven_view::Int(a), $eleven_view::Int(b)) => Some(a < b),
                _ => type_error(),
            }
        }

        fn trace(value: &$ten, marked: &mut Option<Pointer>) {
            match look!(value) {
                $ten_view::A(object) => mark(object.to_owned(), marked),
                $ten_view::B(object) => mark(object.to_owned(), marked),
                $ten_view::C(object) => mark(object.to_owned(), marked),
                $ten_view::D(object) => mark(object.to_owned(), marked),
                $ten_view::E(object) => mark(object.to_owned(), marked),
                $ten_view::F(object) => mark(object.to_owned(), marked),
                $ten_view::Bool(_) | $ten_view::Nil | $ten_view::Number(_) | $ten_view::Native(_) => {}
            }
        }

        assert_eq!(
            count("match two floats", $name, floats, &$ten::Number(3.0), &$ten::Number(2.0)),
            Some(1.5)
        );
        let (two, three) = (&$eleven::Int(2), &$eleven::Int(3));
        assert_eq!(count("match two ints", $name, ints, two, three), Some(6));
        let (half, one) = (&$eleven::Number(0.5), &$eleven::Number(1.0));
        assert_eq!(count("match floats or ints, on floats", $name, numbers, half, one), Some(true));
        assert_eq!(count("match floats or ints, on ints", $name, numbers, two, three), Some(true));

        let object = NonNull::from(&0);
        let pointers = [$ten::A, $ten::B, $ten::C, $ten::D, $ten::E, $ten::F]
            .map(|variant| (variant(object), Some(object)));
        let others =
            [$ten::Bool(true), $ten::Nil, $ten::Number(0.5), $ten::Native(|| ())].map(|value| (value, None));
        for (value, expected) in pointers.iter().chain(&others) {
            let mut marked = None;
            count("six identical arms", $name, trace, value, &mut marked);
            assert_eq!(marked, *expected);
        }
    }};
}

pub fn count_all() {
    sites!("enum", Ten as Ten, Eleven as Eleven, |value| value);
    sites!("packed", PackedTen as TenRef, PackedEleven as ElevenRef, |value| value.view());
    count_accessors();
}

/// The first two sites again, with one direct test of each operand in place of the match.
fn count_accessors() {
    fn floats(a: &PackedTen, b: &PackedTen) -> Option<f64> {
        let (Some(a), Some(b)) = (a.as_number(), b.as_number()) else { return type_error() };
        Some(a / b)
    }

    fn ints(a: &PackedEleven, b: &PackedEleven) -> Option<i32> {
        let (Some(a), Some(b)) = (a.as_int(), b.as_int()) else { return type_error() };
        Some(a.wrapping_mul(b))
    }

    let (three, two) = (&PackedTen::Number(3.0), &PackedTen::Number(2.0));
    assert_eq!(count("match two floats", "accessors", floats, three, two), Some(1.5));
    let (three, two) = (&PackedEleven::Int(3), &PackedEleven::Int(2));
    assert_eq!(count("match two ints", "accessors", ints, three, two), Some(6));
}
