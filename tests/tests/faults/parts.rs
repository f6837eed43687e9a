//! Ways in which nested enums have been seen to go wrong.

use std::cell::RefCell;
use std::rc::Rc;

use nanbox_core::{NanBox, Payload};

#[test]
fn a_binding_behind_a_reference_is_not_copied() {
    #[derive(Payload)]
    enum Slot {
        Empty,
        #[nanbox(spill)]
        Text(RefCell<String>),
    }

    struct Object {
        slot: Slot,
    }

    #[derive(Payload, Clone, Copy)]
    enum Target<'a> {
        Object(&'a Object),
    }

    #[derive(NanBox)]
    enum Value<'a> {
        #[nanbox(inner(slot(slot: Slot) = Target::Object(Object { slot })))]
        Target(Target<'a>),
    }

    for object in [Slot::Empty, Slot::Text(RefCell::default())].map(|slot| Object { slot }) {
        let value = PackedValue::Target(Target::Object(&object));
        assert!(std::ptr::eq(&*value.as_slot().unwrap(), &object.slot));
    }
}

#[test]
fn a_name_in_a_pattern_is_not_taken_for_one_of_an_outer_level() {
    #[derive(Payload, Clone, Copy)]
    enum Tree<T> {
        Leaf(u8),
        Node(T),
    }
    use Tree::Node as Renamed;

    #[derive(Payload, Clone, Copy)]
    struct Wrapper(Tree<Tree<u8>>);

    #[derive(NanBox)]
    enum Value {
        #[nanbox(inner(deep(n: u8) = Wrapper(Renamed(Tree::Leaf(n))), top(n: u8) = Wrapper(Tree::Leaf(n))))]
        Tree(Wrapper),
        #[nanbox(inner(inner_none = Some(Option::None)))]
        Twice(Option<Option<f64>>),
    }

    let [deep, top] = [Tree::Node(Tree::Leaf(3)), Tree::Leaf(4)].map(|tree| PackedValue::Tree(Wrapper(tree)));
    assert_eq!([deep.as_deep(), deep.as_top(), top.as_deep(), top.as_top()], [Some(3), None, None, Some(4)]);
    assert_eq!([None, Some(None)].map(|twice| PackedValue::Twice(twice).is_inner_none()), [false, true]);
}

#[test]
fn a_field_of_no_bits_spills_a_value_that_could_not_be_inline() {
    #[derive(Payload, Clone, Debug, PartialEq)]
    enum Name {
        Anonymous,
        Given(String),
    }

    #[derive(NanBox, Clone, Debug, PartialEq)]
    enum Value {
        #[nanbox(spill)]
        Function(Rc<u8>, #[nanbox(bits = 0)] Name, #[nanbox(bits = 0)] Option<(Option<f64>, u8)>),
    }

    for (name, extra) in
        [(Name::Anonymous, None), (Name::Given("f".into()), None), (Name::Anonymous, Some((None, 1)))]
    {
        let value = Value::Function(Rc::new(1), name, extra);
        assert_eq!(PackedValue::pack(value.clone()).clone().unpack(), value);
    }
}
