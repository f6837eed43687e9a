//! The operands of each operation, and the answer that it must give.

use std::mem::ManuallyDrop;
use std::rc::Rc;

use crate::suite::{Cases, Suite};
use crate::{Contender, Op};

const FLOAT: f64 = 1.5;
const INT: i32 = -7;

fn text(text: &str) -> Rc<String> {
    Rc::new(text.to_owned())
}

fn leak<T>(value: T) -> &'static mut T {
    Box::leak(Box::new(value))
}

/// One value of each variant, starting with `Float`, `Int` and `Str`.
fn samples<C: Contender>() -> &'static [C] {
    [C::float(FLOAT), C::int(INT), C::str(text("text"))]
        .into_iter()
        .chain(C::others())
        .collect::<Vec<_>>()
        .leak()
}

/// Checks the answers of `C`, and adds all its cases to `suite`.
pub fn add<C: Contender>(suite: &mut Suite) {
    agrees_with_the_enum::<C>();
    add_limited::<C>(suite);
    let mut cases = suite.contender::<C>();
    tests(&mut cases, samples::<C>());
    int_add::<C>(&mut cases);
    if C::OWNS {
        box_and_drop_rc::<C>(&mut cases);
    }
    equality::<C>(&mut cases);
}

/// Adds only the operations that have an instruction limit.
pub fn add_limited<C: Contender>(suite: &mut Suite) {
    let mut cases = suite.contender::<C>();
    cases.read(Op::IsFloat, &*leak(C::float(FLOAT)), |value, ()| value.is_float(), true);
    cases.read(Op::AsInt, &*leak(C::int(INT)), |value, ()| value.as_int(), Some(INT));
    float_add::<C>(&mut cases);
    immediates::<C>(&mut cases);
    if C::OWNS {
        clone_rc::<C>(&mut cases);
    }
}

/// Covers the paths that are not measured, so that no contender gains by leaving one out.
fn agrees_with_the_enum<C: Contender>() {
    fn answers<C: Contender>(exact: bool) -> Vec<String> {
        let mut values: Vec<&C> = samples().iter().chain(samples()).collect();
        values.extend([i32::MIN, 0, i32::MAX].map(|int| &*leak(C::int(int))));
        if exact {
            let floats = [0.0, -0.0, f64::INFINITY, f64::NEG_INFINITY, f64::NAN, f64::from_bits(u64::MAX)];
            values.extend(floats.map(|float| &*leak(C::float(float))));
        }
        let answer = |a: &C, b: &C| {
            let direct = (a.is_float(), a.as_float(), a.as_int(), a.as_str(), a.is_number(), a.is_object());
            let by_match = (a.is_float_by_match(), a.as_int_by_match(), a.as_str_by_match());
            let sums = (a.float_add(b).map(|sum| sum.as_float()), a.int_add(b).map(|sum| sum.as_int()));
            let equal = exact.then(|| (a == b, a.clone() == *b));
            format!("{direct:?} {by_match:?} {sums:?} {equal:?}")
        };
        values.iter().flat_map(|a| values.iter().map(|b| answer(a, b))).collect()
    }
    let exact = C::is_comparable(Op::EqFloat);
    let (given, wanted) = (answers::<C>(exact), answers::<C::Plain>(exact));
    assert_eq!(given.len(), wanted.len(), "{} lacks a variant", C::NAME);
    for (given, wanted) in given.iter().zip(&wanted) {
        assert_eq!(given, wanted, "{} disagrees with the enum", C::NAME);
    }
}

fn tests<C: Contender>(cases: &mut Cases<'_>, values: &'static [C]) {
    let [float, int, string, ..] = values else { unreachable!() };
    cases.read(Op::IsFloatByMatch, float, |value, ()| value.is_float_by_match(), true);
    cases.read(Op::AsIntByMatch, int, |value, ()| value.as_int_by_match(), Some(INT));
    let text = Some(&*leak("text".to_owned()));
    cases.read(Op::AsStr, string, |value, ()| value.as_str(), text);
    cases.read(Op::AsStrByMatch, string, |value, ()| value.as_str_by_match(), text);

    let weigh: fn(&'static C, ()) -> u64 = |value, ()| value.weigh();
    cases.read(Op::MatchFloat, float, weigh, FLOAT.to_bits());
    cases.read(Op::MatchInt, int, weigh, i64::from(INT).cast_unsigned());
    for (value, plain) in values.iter().zip(samples::<C::Plain>()) {
        cases.read(Op::MatchWorst, value, weigh, plain.weigh());
        cases.read(Op::IsNumber, value, |value, ()| value.is_number(), plain.is_number());
        cases.read(Op::IsObject, value, |value, ()| value.is_object(), plain.is_object());
    }
}

fn float_add<C: Contender>(cases: &mut Cases<'_>) {
    let (a, b) = (&*leak(C::float(FLOAT)), &*leak(C::float(2.25)));
    cases.add(Op::FloatAdd, move || (a, b), |a, b| a.float_add(b), |sum| sum == Some(C::float(FLOAT + 2.25)));
}

fn int_add<C: Contender>(cases: &mut Cases<'_>) {
    let (a, b) = (&*leak(C::int(INT)), &*leak(C::int(12)));
    cases.add(Op::IntAdd, move || (a, b), |a, b| a.int_add(b), |sum| sum == Some(C::int(INT + 12)));
}

/// Drops a value where it lies, as overwriting a stack slot does.
fn add_drop<C>(
    cases: &mut Cases<'_>,
    op: Op,
    make: impl Fn() -> C + 'static,
    check: impl Fn() -> bool + 'static,
) where
    C: Contender,
{
    cases.add(
        op,
        move || (leak(ManuallyDrop::new(make())), ()),
        // SAFETY: each call has a new slot, and consumes the only reference to it.
        |slot, ()| unsafe { ManuallyDrop::drop(slot) },
        move |()| check(),
    );
}

fn immediates<C: Contender>(cases: &mut Cases<'_>) {
    let is_int = |value: C| value.as_int() == Some(INT);
    cases.add(
        Op::BoxFloat,
        || (FLOAT, ()),
        |float, ()| C::float(float),
        |value| value.as_float() == Some(FLOAT),
    );
    cases.add(Op::BoxInt, || (INT, ()), |int, ()| C::int(int), is_int);
    let int = &*leak(C::int(INT));
    cases.add(Op::CloneInt, move || (int, ()), |value, ()| value.clone(), is_int);
    add_drop(cases, Op::DropInt, || C::int(INT), || true);
}

/// Whether `value` points to `rc`, and holds one count.
fn holds<C: Contender>(value: C, rc: &Rc<String>) -> bool {
    let (same, before) = (value.as_str().is_some_and(|text| std::ptr::eq(text, &**rc)), Rc::strong_count(rc));
    drop(value);
    same && Rc::strong_count(rc) == before - 1
}

fn clone_rc<C: Contender>(cases: &mut Cases<'_>) {
    let rc = &*leak(text("cloned"));
    let value = &*leak(C::str(rc.clone()));
    let check = move |clone| holds(clone, rc) && Rc::strong_count(rc) >= 2;
    cases.add(Op::CloneRc, move || (value, ()), |value, ()| value.clone(), check);
}

fn box_and_drop_rc<C: Contender>(cases: &mut Cases<'_>) {
    let rc = &*leak(text("boxed"));
    cases.add(Op::BoxRc, move || (rc.clone(), ()), |rc, ()| C::str(rc), move |value| holds(value, rc));

    let rc = &*leak(text("dropped"));
    add_drop(cases, Op::DropRc, move || C::str(rc.clone()), move || Rc::strong_count(rc) == 1);
}

fn equality<C: Contender>(cases: &mut Cases<'_>) {
    let mut add = |op, a: C, b: C, equal: bool| {
        let (a, b) = (&*leak(a), &*leak(b));
        cases.add(op, move || (a, b), |a, b| a == b, move |answer| answer == equal);
    };
    add(Op::EqFloat, C::float(FLOAT), C::float(FLOAT), true);
    add(Op::EqFloat, C::float(FLOAT), C::float(2.25), false);
    add(Op::EqInt, C::int(INT), C::int(INT), true);
    add(Op::EqInt, C::int(INT), C::int(12), false);
    add(Op::EqMixed, C::int(INT), C::float(FLOAT), false);
    add(Op::EqMixed, C::float(FLOAT), C::int(INT), false);
    if C::OWNS {
        // Their lengths differ, which keeps the C library's `memcmp` out of the count.
        add(Op::EqStr, C::str(text("one")), C::str(text("three")), false);
    }
}
