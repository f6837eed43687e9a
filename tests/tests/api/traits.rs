//! The packed type has a trait exactly when the enum does, and gives the enum's answers.

use std::cmp::Ordering;
use std::collections::{BTreeSet, HashSet};
use std::fmt::{self, Debug, Display};
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use nanbox_core::NanBox;
use nanbox_tests::implements;
use nanbox_tests::probes::{hash_of, panic_message};

macro_rules! traits_of {
    ($ty:ty) => {
        traits_of!($ty: Clone Debug Display PartialEq Eq PartialOrd Ord Hash Default)
    };
    ($ty:ty: $($name:ident)*) => {
        [$(implements!($ty: $name).then_some(stringify!($name))),*].into_iter().flatten().collect::<Vec<_>>()
    };
}

#[derive(NanBox, Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Derived {
    Int(i32),
    #[default]
    Nil,
    Boxed(Box<u8>),
    #[nanbox(spill)]
    Text(Rc<str>),
    #[nanbox(bits = 16, spill)]
    Long(i64),
    Point {
        x: i8,
        y: i8,
    },
}

fn derived() -> Vec<Derived> {
    let mut values = vec![Derived::Nil, Derived::Point { x: 1, y: -1 }, Derived::Point { x: -1, y: 1 }];
    values.extend([3, -1, 3].map(Derived::Int));
    values.extend([9, 2, 9].map(|byte| Derived::Boxed(Box::new(byte))));
    values.extend(["b", "a", "b"].map(|text| Derived::Text(text.into())));
    values.extend([i64::MAX, 0, i64::MIN, i64::MAX].map(Derived::Long));
    values
}

/// Every impl differs from what a derive would write.
#[derive(NanBox, Debug)]
enum Odd {
    Int(i32),
    #[nanbox(bits = 4)]
    Generation(u8),
    #[nanbox(spill)]
    Text(Rc<str>),
    Deep(Rc<i32>),
    Once(Box<i32>),
    Spent,
}

impl Odd {
    fn key(&self) -> i32 {
        match self {
            Self::Int(int) => int.abs(),
            Self::Generation(generation) => (*generation).into(),
            Self::Text(text) => text.len() as i32,
            Self::Deep(int) => **int,
            Self::Once(int) => **int,
            Self::Spent => 0,
        }
    }
}

impl Clone for Odd {
    fn clone(&self) -> Self {
        match self {
            Self::Int(int) => Self::Deep(Rc::new(*int)),
            Self::Generation(generation) => Self::Generation(generation + 1),
            Self::Text(text) => Self::Text(text.to_uppercase().into()),
            Self::Deep(int) => Self::Deep(Rc::new(**int)),
            Self::Once(_) => Self::Spent,
            Self::Spent => Self::Text("spent".into()),
        }
    }
}

impl PartialEq for Odd {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

impl Eq for Odd {}

impl PartialOrd for Odd {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Odd {
    fn cmp(&self, other: &Self) -> Ordering {
        other.key().cmp(&self.key())
    }
}

impl Hash for Odd {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
}

impl Display for Odd {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(&self.key(), f)
    }
}

impl Default for Odd {
    fn default() -> Self {
        Self::Text("default".into())
    }
}

fn odd() -> Vec<Odd> {
    let text = Odd::Text("abc".into());
    vec![Odd::Int(-3), Odd::Generation(3), text, Odd::Deep(Rc::new(5)), Odd::Once(Box::new(0)), Odd::Spent]
}

#[track_caller]
fn assert_same_answers<E, P>(values: fn() -> Vec<E>)
where
    E: Clone + Debug + Default + Ord + Hash,
    P: Clone + Debug + Default + Ord + Hash + From<E>,
{
    let (plain, packed): (_, Vec<P>) = (values(), values().into_iter().map(P::from).collect());
    for (a, packed_a) in plain.iter().zip(&packed) {
        assert_eq!(hash_of(packed_a), hash_of(a), "{a:?}");
        assert_eq!(format!("{packed_a:#06x?}"), format!("{a:#06x?}"));
        assert_eq!(format!("{:?}", packed_a.clone()), format!("{:?}", a.clone()));
        for (b, packed_b) in plain.iter().zip(&packed) {
            assert_eq!(packed_a == packed_b, a == b, "{a:?} and {b:?}");
            assert_eq!(packed_a.cmp(packed_b), a.cmp(b), "{a:?} and {b:?}");
            assert_eq!(packed_a.partial_cmp(packed_b), a.partial_cmp(b), "{a:?} and {b:?}");
        }
    }
    assert_eq!(format!("{:?}", P::default()), format!("{:?}", E::default()));
    assert_eq!(HashSet::<&P>::from_iter(&packed).len(), BTreeSet::from_iter(&plain).len());
}

#[test]
fn derived_impls_give_the_enums_answers() {
    assert_same_answers::<Derived, PackedDerived>(derived);
}

#[test]
fn hand_written_impls_give_the_enums_answers() {
    assert_same_answers::<Odd, PackedOdd>(odd);
}

#[test]
fn display_keeps_the_format_options() {
    assert_eq!(format!("{:*>+5}", PackedOdd::Int(-3)), "***+3");
}

#[test]
fn a_clone_that_changes_variant_leaks_nothing() {
    let heap = allocation_counter::measure(|| {
        odd().into_iter().map(PackedOdd::pack).for_each(|value| drop(value.clone().clone()));
    });
    assert_eq!(heap.count_current, 0);
}

#[test]
fn a_clone_that_does_not_fit_panics() {
    let last = PackedOdd::Generation(15);
    assert!(panic_message(|| last.clone()).contains("`Generation`: 16 does not fit"));
}

#[test]
fn a_partial_order_stays_partial() {
    #[derive(NanBox, PartialEq, PartialOrd)]
    enum Value {
        Float(f64),
    }
    assert_eq!(PackedValue::Float(f64::NAN).partial_cmp(&PackedValue::Float(1.0)), None);
    assert!(PackedValue::Float(-2.0) < PackedValue::Float(-1.0));
    assert_eq!(traits_of!(PackedValue), ["PartialEq", "PartialOrd"]);
}

#[test]
fn traits_that_the_enum_lacks_are_absent() {
    #[derive(NanBox)]
    enum Bare {
        Int(i32),
    }
    assert_eq!(traits_of!(PackedBare), [""; 0]);
    assert_eq!(traits_of!(PackedDerived), traits_of!(Derived));
    assert_eq!(traits_of!(PackedOdd).len(), 9);
}

#[test]
fn traits_follow_a_type_parameter() {
    #[derive(NanBox, Clone, Debug, PartialEq, Eq, Hash)]
    enum Value<T> {
        Boxed(Box<T>),
    }
    struct Opaque;
    assert_eq!(traits_of!(PackedValue<u8>), ["Clone", "Debug", "PartialEq", "Eq", "Hash"]);
    assert_eq!(traits_of!(PackedValue<f64>), ["Clone", "Debug", "PartialEq"]);
    assert_eq!(traits_of!(PackedValue<Opaque>), [""; 0]);
}

#[test]
fn a_view_is_copy_and_debug_whatever_it_holds() {
    struct Opaque;
    #[derive(NanBox)]
    enum Value {
        Boxed(Box<Opaque>),
        Point { x: i8, y: i8 },
    }
    assert!(implements!(ValueRef<'static>: Copy));
    assert_eq!(format!("{:?}", PackedValue::Boxed(Box::new(Opaque)).view()), "Boxed(_)");
    assert_eq!(format!("{:?}", PackedValue::Point(1, 2).view()), "Point { x: 1, y: 2 }");
}

#[test]
fn a_view_prints_as_the_enum_does() {
    for value in derived() {
        assert_eq!(format!("{:#?}", PackedDerived::pack(value.clone()).view()), format!("{value:#?}"));
    }
}
