//! The traits `Packed` and `Shorten`, and borrows that outlive a view.

use std::cell::Cell;
use std::mem::forget;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::ptr::NonNull;
use std::rc::Rc;

use nanbox_core::{Lent, NanBox, Packed, Payload, Shorten};

#[derive(Payload, Clone, Debug, PartialEq)]
pub struct Name(Rc<String>);

#[derive(Payload, Clone, Debug, PartialEq)]
pub enum Object {
    Boxed(Box<u64>),
    #[nanbox(spill)]
    Counter(Cell<u64>),
}

#[derive(NanBox, Clone, Debug, PartialEq)]
pub enum Value {
    Nil,
    Float(f64),
    #[nanbox(bits = 16)]
    Small(i32),
    Name(Name),
    Raw(*const u8),
    Object(Object),
    #[nanbox(spill)]
    Cell(Cell<u64>),
}

#[derive(NanBox, Clone, Debug, PartialEq)]
#[nanbox(encoding = tagged)]
#[allow(unknown_lints, unpredictable_function_pointer_comparisons)]
pub enum Tagged {
    #[nanbox(spill)]
    Float(f64),
    Function(fn()),
    Text(Rc<String>),
    Int(i32),
}

fn name(text: &str) -> Name {
    Name(Rc::new(text.to_owned()))
}

fn samples() -> Vec<Value> {
    let objects = [Object::Boxed(Box::new(1)), Object::Counter(Cell::new(2))].map(Value::Object);
    let others =
        [Value::Nil, Value::Float(0.5), Value::Small(-1), Value::Name(name("a")), Value::Cell(Cell::new(3))];
    others.into_iter().chain(objects).collect()
}

fn round_trip<P: Packed<Enum: Clone + std::fmt::Debug + PartialEq>>(value: P::Enum) -> P::Kind {
    let mut packed = P::pack(value.clone());
    assert_eq!(packed.with(Clone::clone), value);
    assert_eq!(packed.with_mut(|value| value.clone()), value);
    assert_eq!(*packed.lend(), value);
    assert_eq!(*packed.lend_mut(), value);
    assert_eq!(
        P::LAYOUT.explain(packed.to_bits()).is_accepted(),
        P::try_from_bits(packed.to_bits()).is_some()
    );
    assert_eq!(packed.kind(), P::kind_of(&value));
    assert_eq!(packed.unpack(), value);
    P::try_pack(value).unwrap().kind()
}

#[test]
fn generic_code_can_use_any_packed_type() {
    let kinds: Vec<_> = samples().into_iter().map(|value| round_trip::<PackedValue>(value).name()).collect();
    assert_eq!(kinds, ["Nil", "Float", "Small", "Name", "Cell", "Object", "Object"]);
    assert_eq!(round_trip::<PackedTagged>(Tagged::Float(0.5)), TaggedKind::Float);
    assert!(matches!(Packed::view(&PackedValue::Small(2)), ValueRef::Small(2)));
    assert_eq!(PackedValue::KINDS, ValueKind::ALL);
}

#[test]
fn a_guard_lends_the_real_cell_and_can_move() {
    for packed in samples().into_iter().map(PackedValue::pack) {
        let guard = Box::new(packed.lend());
        if let Value::Cell(cell) | Value::Object(Object::Counter(cell)) = &**guard {
            cell.set(77);
            assert!(format!("{packed:?}").contains("77"));
        }
        assert_eq!(format!("{guard:?}"), format!("{packed:?}"));
    }
}

#[test]
fn a_mutable_guard_packs_what_it_is_left() {
    let mut value = PackedValue::Nil;
    *value.lend_mut() = Value::Name(name("new"));
    assert_eq!(value, PackedValue::Name(name("new")));
    assert!(catch_unwind(AssertUnwindSafe(|| *value.lend_mut() = Value::Small(1 << 20))).is_err());
    assert!(value.is_nil());
}

#[test]
fn a_forgotten_guard_leaves_the_standby_and_frees_nothing() {
    let text = Rc::new(String::new());
    let mut value = PackedValue::Name(Name(text.clone()));
    forget(value.lend_mut());
    assert!(value.is_nil());
    drop(value);
    assert_eq!(Rc::strong_count(&text), 2);
    // SAFETY: this is the count that the guard leaked.
    unsafe { Rc::decrement_strong_count(Rc::as_ptr(&text)) };
}

#[test]
fn identity_is_of_words_but_for_floats() {
    let (first, float) = (PackedValue::Name(name("a")), PackedValue::Float);
    assert!(first.is_identical(&first.clone()) && !first.is_identical(&PackedValue::Name(name("a"))));
    assert!(float(0.0).is_identical(&float(-0.0)) && !float(f64::NAN).is_identical(&float(f64::NAN)));
    assert!(
        PackedValue::Nil.is_identical(&PackedValue::Nil) && !float(0.0).is_identical(&PackedValue::Small(0))
    );
    assert!(PackedTagged::Float(0.5).is_identical(&PackedTagged::Float(0.5)));
}

#[test]
fn every_pointer_variant_has_its_address_and_nothing_else_does() {
    fn function() {}
    let (text, boxed, bytes) = (Rc::new(String::new()), Box::new(1), [0; 2]);
    let at = |pointer: *const ()| NonNull::new(pointer.cast_mut());
    assert_eq!(PackedValue::Name(Name(text.clone())).address(), at(Rc::as_ptr(&text).cast()));
    assert_eq!(PackedValue::Raw(&bytes[1]).address(), at((&raw const bytes[1]).cast()));
    assert_eq!(at((&raw const *boxed).cast()), PackedValue::Object(Object::Boxed(boxed)).address());
    assert_eq!(PackedTagged::Text(text.clone()).address(), at(Rc::as_ptr(&text).cast()));
    let function: fn() = function;
    assert_eq!(PackedTagged::Function(function).address(), at(function as *const ()));
    let without = [Value::Nil, Value::Float(0.5), Value::Raw(std::ptr::null()), Value::Cell(Cell::new(0))];
    assert_eq!(without.map(|value| PackedValue::pack(value).address()), [None; 4]);
    assert_eq!([PackedTagged::Float(0.5), PackedTagged::Int(8)].map(|value| value.address()), [None; 2]);
}

#[test]
fn a_borrow_of_a_field_outlives_the_view() {
    fn text(value: &PackedValue) -> Option<&str> {
        Some(Lent::field(value.as_name()?, |name| &name.0).into_ref())
    }
    assert_eq!(text(&PackedValue::Name(name("kept"))), Some("kept"));
}

#[test]
#[should_panic = "needs a field of the value itself"]
fn a_borrow_from_behind_a_pointer_is_refused() {
    Lent::field(PackedValue::Name(name("a")).as_name().unwrap(), |_| &0u8);
}

#[test]
fn views_of_two_lifetimes_meet_in_an_or_pattern() {
    #[derive(NanBox)]
    enum Scalar {
        Nil,
        Int(i32),
    }

    fn length(a: ValueRef<'_>, b: ValueRef<'_>) -> usize {
        match (a.shorten(), b.shorten()) {
            (ValueRef::Name(name), _) | (_, ValueRef::Name(name)) => name.0.len(),
            _ => 0,
        }
    }
    fn first(a: ScalarRef<'_>, b: ScalarRef<'_>) -> bool {
        let ((ScalarRef::Nil, other) | (other, _)) = (a.shorten(), b.shorten());
        matches!(other, ScalarRef::Int(1))
    }
    assert_eq!(length(ValueRef::Nil, PackedValue::Name(name("abc")).view()), 3);
    assert!(first(PackedScalar::Nil.view(), PackedScalar::Int(1).view()));
}
