//! Constructors, conversions, views and accessors.

use std::rc::Rc;

use nanbox_core::{Encoding, RcRef};
use nanbox_tests::each_encoding;
use nanbox_tests::probes::PACKED_SIZE;

each_encoding!(
    #[derive(Clone, Debug, PartialEq)]
    enum Value {
        Float(f64),
        #[nanbox(group = small, group = integral)]
        Int(i32),
        #[nanbox(group = small)]
        Bool(bool),
        #[nanbox(group = small)]
        Nil,
        #[nanbox(group = object)]
        Str(Rc<String>),
        #[nanbox(group = object)]
        List(Box<Vec<PackedValue>>),
    }

    fn samples() -> [Value; 6] {
        [
            Value::Float(-1.5),
            Value::Int(-7),
            Value::Bool(true),
            Value::Nil,
            Value::Str(Rc::new("text".into())),
            Value::List(Box::new(vec![PackedValue::Nil, PackedValue::Int(1)])),
        ]
    }

    #[test]
    fn the_packed_type_is_one_word() {
        assert_eq!(size_of::<PackedValue>(), PACKED_SIZE);
        assert_eq!(size_of::<Option<PackedValue>>() == PACKED_SIZE, NICHE);
    }

    #[test]
    fn every_way_in_meets_every_way_out() {
        for value in samples() {
            assert_eq!(PackedValue::pack(value.clone()).unpack(), value);
            assert_eq!(Value::from(PackedValue::from(value.clone())), value);
            let packed = PackedValue::try_pack(value.clone()).unwrap();
            packed.with(|lent| assert_eq!(*lent, value));
            assert_eq!(std::hint::black_box(Some(packed)).map(PackedValue::unpack), Some(value));
        }
    }

    #[test]
    fn constructors_are_spelled_like_the_variants() {
        let packed = [
            PackedValue::Float(-1.5),
            PackedValue::Int(-7),
            PackedValue::Bool(true),
            PackedValue::Nil,
            PackedValue::Str(Rc::new("text".into())),
            PackedValue::List(Box::new(vec![PackedValue::Nil, PackedValue::Int(1)])),
        ];
        assert_eq!(packed.map(PackedValue::unpack), samples());
        assert_eq!([1, 2].map(PackedValue::Int), [Value::Int(1).into(), Value::Int(2).into()]);
    }

    #[test]
    fn scalar_constructors_are_const() {
        const CONSTANTS: [PackedValue; 3] = [PackedValue::Int(-7), PackedValue::Bool(true), PackedValue::Nil];
        assert_eq!(CONSTANTS.map(PackedValue::unpack), samples()[1..4]);
        assert_eq!(const { [const { PackedValue::Nil }; 3] }.map(|nil| nil.kind()), [ValueKind::Nil; 3]);
    }

    #[test]
    fn a_view_matches_exhaustively() {
        let seen = samples().map(|value| match PackedValue::pack(value).view() {
            ValueRef::Float(float) => float.to_string(),
            ValueRef::Int(int) => int.to_string(),
            ValueRef::Bool(bool) => bool.to_string(),
            ValueRef::Nil => "nil".into(),
            ValueRef::Str(text) => text.to_uppercase(),
            ValueRef::List(list) => Vec::len(list).to_string(),
        });
        assert_eq!(seen, ["-1.5", "-7", "true", "nil", "TEXT", "2"]);
    }

    #[test]
    fn an_rc_view_outlives_itself_and_makes_new_owners() {
        fn text(value: &PackedValue) -> &str {
            if let ValueRef::Str(text) = value.view() { text.into_ref() } else { "" }
        }
        let original = Rc::new(String::from("text"));
        let packed = PackedValue::Str(Rc::clone(&original));
        assert_eq!(text(&packed).as_ptr(), original.as_ptr());
        let view = packed.as_str().unwrap();
        assert_eq!((RcRef::strong_count(view), RcRef::as_ptr(view)), (2, Rc::as_ptr(&original)));
        assert!(RcRef::ptr_eq(view, packed.clone().as_str().unwrap()));
        assert!(!RcRef::ptr_eq(view, PackedValue::Str(Rc::new("text".into())).as_str().unwrap()));
        let (owners, weak) = ([view.to_rc(), view.into()], RcRef::downgrade(view));
        drop(packed);
        assert!(owners.iter().all(|owner| Rc::ptr_eq(owner, &original)));
        assert_eq!(weak.strong_count(), 3);
    }

    #[test]
    fn kinds_follow_the_enum() {
        assert_eq!(samples().map(|value| PackedValue::pack(value).kind()), ValueKind::ALL);
        assert_eq!(ValueKind::ALL.map(ValueKind::name), ["Float", "Int", "Bool", "Nil", "Str", "List"]);
        assert_eq!(format!("{:?}", ValueKind::Str), "Str");
        assert_eq!(std::collections::HashSet::from(ValueKind::ALL).len(), 6);
    }

    #[test]
    fn each_test_and_accessor_answers_for_its_variant_alone() {
        for (at, v) in samples().map(PackedValue::pack).into_iter().enumerate() {
            let expected: [bool; 6] = std::array::from_fn(|other| other == at);
            assert_eq!(
                [v.is_float(), v.is_int(), v.is_bool(), v.is_nil(), v.is_str(), v.is_list()],
                expected
            );
            assert_eq!(v.as_float(), (at == 0).then_some(-1.5));
            assert_eq!(v.as_int(), (at == 1).then_some(-7));
            assert_eq!(v.as_bool(), (at == 2).then_some(true));
            assert_eq!(v.as_nil(), (at == 3).then_some(()));
            assert_eq!(v.as_str().map(|text| text.len()), (at == 4).then_some(4));
            assert_eq!(v.as_list().map(Vec::len), (at == 5).then_some(2));
            assert_eq!(
                [v.is_small(), v.is_integral(), v.is_object()],
                [matches!(at, 1..4), at == 1, at >= 4]
            );
        }
    }

    #[test]
    fn into_gives_the_payload_or_the_value_back() {
        for (at, v) in samples().map(PackedValue::pack).into_iter().enumerate() {
            let refused = |wanted| if at == wanted { Ok(()) } else { Err(v.clone()) };
            assert_eq!(v.clone().into_float(), refused(0).map(|()| -1.5));
            assert_eq!(v.clone().into_int(), refused(1).map(|()| -7));
            assert_eq!(v.clone().into_nil(), refused(3));
            assert_eq!(v.clone().into_str(), refused(4).map(|()| Rc::new("text".into())));
            assert_eq!(v.clone().into_list().map(|list| list.len()), refused(5).map(|()| 2));
        }
    }

    #[test]
    fn mutable_access_needs_sole_ownership() {
        let mut list = PackedValue::List(Box::default());
        list.as_list_mut().unwrap().push(PackedValue::Nil);
        assert_eq!(list.as_list(), Some(&vec![PackedValue::Nil]));
        assert_eq!(list.as_str_mut(), None);

        let mut text = PackedValue::Str(Rc::default());
        let other = text.clone();
        assert_eq!(text.as_str_mut(), None);
        let weak = Rc::downgrade(&other.into_str().unwrap());
        assert_eq!(text.as_str_mut(), None);
        drop(weak);
        text.as_str_mut().unwrap().push('x');
        assert_eq!(*text.as_str().unwrap(), "x");
    }

    #[test]
    fn both_needs_both() {
        let values = samples().map(PackedValue::pack);
        for a in &values {
            for b in &values {
                assert_eq!(PackedValue::both_float(a, b), a.as_float().zip(b.as_float()));
                assert_eq!(PackedValue::both_int(a, b), a.as_int().zip(b.as_int()));
                assert_eq!(PackedValue::both_bool(a, b), a.as_bool().zip(b.as_bool()));
                assert_eq!(PackedValue::both_nil(a, b), a.as_nil().zip(b.as_nil()));
                assert_eq!(PackedValue::both_str(a, b), a.as_str().zip(b.as_str()));
                assert_eq!(PackedValue::both_list(a, b), a.as_list().zip(b.as_list()));
            }
        }
        assert_eq!(PackedValue::both_int(&PackedValue::Int(-1), &PackedValue::Int(2)), Some((-1, 2)));
    }

    #[test]
    fn tag_constants_pick_out_their_variant() {
        use PackedValue as P;
        let constants = [
            (ValueKind::Int, P::INT_TAG, P::INT_MASK, P::INT_PAYLOAD),
            (ValueKind::Bool, P::BOOL_TAG, P::BOOL_MASK, P::BOOL_PAYLOAD),
            (ValueKind::Nil, P::NIL_TAG, P::NIL_MASK, P::NIL_PAYLOAD),
            (ValueKind::Str, P::STR_TAG, P::STR_MASK, P::STR_PAYLOAD),
            (ValueKind::List, P::LIST_TAG, P::LIST_MASK, P::LIST_PAYLOAD),
        ];
        for (kind, tag, mask, payload) in constants {
            assert_eq!((mask ^ payload, tag & payload), (u64::MAX, 0), "{kind:?}");
            for value in samples().map(P::pack) {
                assert_eq!(value.to_bits() & mask == tag, value.kind() == kind, "{value:?} as {kind:?}");
            }
        }
        assert_eq!(P::Int(-1).to_bits(), P::INT_TAG | P::INT_PAYLOAD);
        assert_eq!((P::INT_PAYLOAD.count_ones(), P::Nil.to_bits()), (32, P::NIL_TAG));
    }

    #[test]
    fn the_layout_describes_the_words() {
        let layout = PackedValue::LAYOUT;
        assert_eq!((layout.name, layout.float, layout.niche.is_some()), ("Value", Some(0), NICHE));
        assert_eq!(layout.encoding == Encoding::Tagged, TAGGED);
        assert_eq!(layout.groups, ["small", "integral", "object"]);
        for (at, value) in samples().map(PackedValue::pack).iter().enumerate() {
            assert_eq!(layout.variants[at].name, value.kind().name());
            let found = layout.find(value.to_bits()).map(|(variant, _)| variant);
            assert_eq!(found, (at > 0 || TAGGED).then_some(at));
        }
    }
);
