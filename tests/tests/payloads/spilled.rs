//! `spill` takes any payload.

use std::collections::HashMap;
use std::fmt::Display;
use std::rc::Rc;

use nanbox_core::NanBox;
use nanbox_tests::each_encoding;

use crate::assert_round_trips;

#[derive(Clone, Debug, PartialEq)]
#[repr(align(128))]
struct Aligned(u8);

each_encoding!(
    #[derive(Clone, Debug, PartialEq)]
    enum Value {
        Float(f64),
        #[nanbox(spill)]
        String(String),
        #[nanbox(spill)]
        Str(Rc<str>),
        #[nanbox(spill)]
        Map(HashMap<u8, PackedValue>),
        #[nanbox(spill)]
        Aligned(Aligned),
        #[nanbox(spill)]
        Small(u8),
        #[nanbox(spill)]
        Empty(()),
    }

    #[test]
    fn spilled_values_survive() {
        assert_round_trips!(PackedValue:
            Value::String("text".into()),
            Value::Str("".into()),
            Value::Map([(1, PackedValue::Small(2))].into()),
            Value::Aligned(Aligned(3)),
            Value::Small(4),
            Value::Empty(()),
        );
    }

    #[test]
    fn the_cell_is_aligned_and_stays_put() {
        let packed = PackedValue::Aligned(Aligned(3));
        let address = std::ptr::from_ref(packed.as_aligned().unwrap());
        assert!(address.is_aligned());
        let moved = Box::new(packed);
        moved.with(|lent| assert!(matches!(lent, Value::Aligned(a) if std::ptr::eq(a, address))));
    }

    #[test]
    fn changing_a_clone_leaves_the_original() {
        let original = PackedValue::Str("old".into());
        let (mut changed, taken) = (original.clone(), original.clone());
        assert_eq!(Rc::strong_count(original.as_str().unwrap()), 3);
        *changed.as_str_mut().unwrap() = "new".into();
        let taken = taken.into_str().unwrap();
        assert_eq!([&**original.as_str().unwrap(), changed.as_str().unwrap(), &taken], ["old", "new", "old"]);
        drop(original);
        assert_eq!(Rc::strong_count(&taken), 1);
    }
);

#[test]
fn trait_objects_keep_their_vtable() {
    type Native<'a> = Rc<dyn Fn(&[PackedValue<'a>]) -> usize>;
    #[derive(NanBox)]
    enum Value<'a> {
        #[nanbox(spill)]
        Owned(Box<dyn Display + Send>),
        #[nanbox(spill)]
        Borrowed(&'a dyn Display),
        #[nanbox(spill)]
        Native(Native<'a>),
    }
    let arguments = [PackedValue::Owned(Box::new(1.5)), PackedValue::Borrowed(&'x')];
    assert_eq!(
        format!("{}{}", arguments[0].as_owned().unwrap(), arguments[1].as_borrowed().unwrap()),
        "1.5x"
    );
    assert_eq!(PackedValue::Native(Rc::new(<[_]>::len)).as_native().unwrap()(&arguments), 2);
}

#[test]
fn an_enum_of_no_size_can_spill() {
    #[derive(NanBox, Clone, Debug, PartialEq)]
    enum Value {
        #[nanbox(spill)]
        Only(()),
    }
    assert_round_trips!(PackedValue: Value::Only(()));
}

#[test]
fn a_spilled_variant_may_be_uninhabited() {
    #[derive(NanBox, Clone, Debug, PartialEq)]
    enum Value {
        Int(i32),
        #[nanbox(spill)]
        #[expect(dead_code, reason = "there is no value to put in it")]
        Custom(std::convert::Infallible),
    }
    assert_round_trips!(PackedValue: Value::Int(1));
}
