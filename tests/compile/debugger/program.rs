//! The program that gdb looks at. Its locals stay in memory until it calls `stop`.

#[allow(dead_code, reason = "only gdb reads the fields")]
mod enums;

use std::cell::RefCell;
use std::cmp::Ordering;
use std::hint::black_box;
use std::marker::PhantomData;
use std::mem::ManuallyDrop;
use std::num::NonZero;
use std::ptr::{self, NonNull};
use std::rc::{Rc, Weak};
use std::sync::Arc;

use enums::*;
use library::strict::PackedConstant;
use library::{Borrowing, Generic, PackedBorrowing, PackedGeneric};
use nanbox_core::{InlineBytes, InlineStr};

/// Values that must print alike.
#[allow(dead_code, reason = "only gdb reads the fields")]
struct Twins<E, P, const N: usize> {
    plain: [E; N],
    packed: [P; N],
}

fn twins<E: Clone, P, const N: usize>(plain: [E; N], pack: fn(E) -> P) -> Twins<E, P, N> {
    Twins { packed: plain.clone().map(pack), plain }
}

macro_rules! numbers {
    ($Enum:ident, $Packed:ident) => {{
        let floats = [1.5, -0.0, 1e300, f64::NAN, f64::NEG_INFINITY].map($Enum::Float);
        let [a, b, c, d, e] = floats;
        twins([a, b, c, d, e, $Enum::Int(-7), $Enum::Int(i64::MIN)], $Packed::pack)
    }};
}

/// A value of an enum that has the same path at each use in one function.
macro_rules! namesake {
    ($tag:literal, $ty:ty, $number:literal) => {{
        #[derive(nanbox_core::NanBox)]
        enum Local {
            #[nanbox(tag = $tag << 48)]
            Number($ty),
        }
        PackedLocal::Number($number)
    }};
}

fn seven() -> u8 {
    7
}

fn values() -> [Value; 32] {
    let slot = Slot { index: -5, marker: PhantomData, pair: (true, 200), operator: Operator::Subtract };
    let number = |number| Value::Number(Wrapped(number));
    [
        Value::Float(0.1),
        Value::Int(-7),
        Value::Nil,
        Value::Char('é'),
        Value::Single(-2.5),
        Value::Order(Ordering::Less),
        Value::Count(None),
        Value::Count(NonZero::new(9)),
        Value::Flag(None),
        Value::Flag(Some(None)),
        Value::Flag(Some(Some(-1))),
        Value::Bytes([1, 2, 3]),
        Value::Short(InlineStr::new("héy").unwrap()),
        Value::Few(InlineBytes::new(&[4, 5]).unwrap()),
        Value::Point { x: -300, unit: (), y: true },
        Value::Slot(slot),
        number(Number::Int(-1)),
        number(Number::Int(i64::MAX)),
        number(Number::Ratio(-1, 3)),
        number(Number::Ratio(1, u64::MAX)),
        number(Number::Maybe(None)),
        number(Number::Maybe(Some(Sign::Zero))),
        number(Number::Maybe(Some(Sign::Plus { by: 4 }))),
        Value::Span(Span(1, 2)),
        Value::Span(Span(1, 1000)),
        Value::Native(seven),
        Value::Pair(u64::MAX, 1),
        Value::Long(String::new()),
        Value::Labelled(None, 3, Operator::Add),
        Value::Labelled(None, 3, Operator::Subtract),
        Value::Marked(Marked(Only::One, Some(()), -2, Only::One)),
        Value::Float(f64::MIN_POSITIVE),
    ]
}

/// A list that is its own second item, and a cell that holds itself.
fn cycles() -> [PackedPointer; 2] {
    let list = Rc::new(RefCell::new(vec![PackedPointer::Int(1)]));
    list.borrow_mut().push(PackedPointer::List(list.clone()));
    let knot = Rc::new(RefCell::new(PackedPointer::Int(0)));
    knot.replace(PackedPointer::Knot(knot.clone()));
    [PackedPointer::List(list), PackedPointer::Knot(knot)]
}

/// A word that gdb shows as a packed value, and that the program never takes for one.
#[repr(C)]
union Forged<P> {
    word: u64,
    packed: ManuallyDrop<P>,
}

fn forged<P>(word: u64) -> Forged<P> {
    Forged { word }
}

/// Scattered words, of which half are among the tags of `nan`.
fn noise<P>() -> [Forged<P>; 64] {
    std::array::from_fn(|at| {
        let word = (at as u64 + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        forged([word, word | 0xFFF8 << 48, word & 0xFFFF_0000_0000_00FF | 0xFFF8 << 48, word >> 50][at % 4])
    })
}

#[allow(dead_code, reason = "only gdb reads the fields")]
struct Frame {
    top: PackedValue,
    spare: Option<PackedNiche>,
    stack: Vec<PackedValue>,
}

#[inline(never)]
fn stop(argument: PackedPointer) {
    black_box(&argument);
}

fn main() {
    let number = 42;
    let shared = Rc::new(5);

    let value = twins(values(), PackedValue::pack);
    let niche = numbers!(Niche, PackedNiche);
    let offset = numbers!(Offset, PackedOffset);
    let tagged = numbers!(Tagged, PackedTagged);
    let self_tagged = numbers!(SelfTagged, PackedSelfTagged);
    let exact = twins([1 << 62, u64::MAX].map(|bits| Exact::Float(FloatBits(bits))), PackedExact::pack);
    let wide =
        twins([-1, i64::MIN].map(Wide::Int), |wide| PackedWide::pack_in(wide, |n| Box::leak(Box::new(n))));
    let weak = twins([Rc::downgrade(&shared), Weak::new()].map(Pointer::Weak), PackedPointer::pack);
    let counted =
        twins([Pointer::Shared(shared), Pointer::Atomic(Arc::new(Aligned(6)))], PackedPointer::pack);
    let foreign = twins([library::Value::Small(-1), library::Value::Float(2.0)], library::PackedValue::pack);
    let of_char = twins([Generic::Item('x'), Generic::Float(1.0)], PackedGeneric::pack);
    let of_enum =
        twins([Generic::Item(Sign::Plus { by: 1 }), Generic::Item(Sign::Zero)], PackedGeneric::pack);

    let first = namesake!(0xFFF9, u8, 1);
    let second = namesake!(0xFFFA, i16, -2);
    let constant = const { PackedConstant::Int(3) };
    let borrowing = PackedBorrowing::pack(Borrowing::Number(&number));
    let boxes = (
        PackedNiche::Boxed(Box::new(1)),
        PackedOffset::Boxed(Box::new(2)),
        PackedTagged::Boxed(Box::new(3)),
        PackedSelfTagged::Boxed(Box::new(4)),
    );
    let pointers = [
        PackedPointer::Raw(&number),
        PackedPointer::Raw(ptr::null()),
        PackedPointer::NonNull(NonNull::from(&number)),
        PackedPointer::Optional(None),
        PackedPointer::Optional(Some(Box::new(8))),
        PackedPointer::Pinned(Box::pin(9)),
        PackedPointer::Name(Name(Box::new(10))),
        PackedPointer::Link(Box::new(PackedPointer::Boxed(Box::new(-11)))),
    ];
    let chain = (0..100).fold(PackedPointer::Int(0), |next, _| PackedPointer::Link(Box::new(next)));
    let cycles = cycles();
    let host = PackedValue::Host([127, 0, 0, 1].into());
    let stack = vec![PackedValue::Int(2), PackedValue::Long("text".into())];
    let frame = Frame { top: PackedValue::Nil, spare: Some(PackedNiche::Int(1)), stack };

    let words = [0xFFFF << 48, 0xFFF9 << 48 | 0xD800, 0xFFFA << 48 | 0x100, 0xFFFB << 48 | 0x100];
    let garbage = words.map(forged::<PackedPinned>);
    let noise = (noise::<PackedValue>(), noise::<PackedPointer>(), noise::<PackedSelfTagged>());

    let all = (
        (&value, &niche, &offset, &tagged, &self_tagged, &exact, &wide, &weak, &counted, &foreign),
        (&of_char, &of_enum, &constant, &borrowing, &boxes, &pointers, &chain, &cycles, &host, &frame),
        (&first, &second, &garbage, &noise),
    );
    black_box(&all);
    stop(PackedPointer::Boxed(Box::new(12)));
    black_box(&all);
}
