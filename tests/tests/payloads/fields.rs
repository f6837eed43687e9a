//! Variants with several fields, or named ones.

use std::marker::PhantomData;
use std::rc::Rc;

use nanbox_core::NanBox;
use nanbox_tests::each_encoding;

use crate::assert_round_trips;

each_encoding!(
    #[derive(Clone, Debug, PartialEq)]
    enum Value {
        Float {
            value: f64,
        },
        Full(i16, i16, i16),
        Five(bool, i8, char, u8, [u8; 1]),
        Span {
            #[nanbox(bits = 20)]
            start: usize,
            #[nanbox(bits = 28)]
            delta: i64,
        },
        Named {
            object: Rc<u64>,
        },
        Marked(PhantomData<str>, Rc<u64>, ()),
        #[nanbox(spill)]
        Call {
            name: String,
            arguments: Vec<PackedValue>,
            line: u32,
        },
    }

    #[test]
    fn neighbours_do_not_disturb_each_other() {
        for (a, b) in [(-1, 0), (0, -1), (i16::MIN, i16::MAX), (-1, -1)] {
            assert_round_trips!(PackedValue:
                Value::Full(a, b, a),
                Value::Five(a < 0, b as i8, char::MAX, a as u8, [b as u8]),
                Value::Span { start: usize::from(a.cast_unsigned()) << 4, delta: i64::from(b) << 12 },
            );
        }
    }

    #[test]
    fn named_fields_keep_their_names_in_the_view() {
        assert_round_trips!(PackedValue:
            Value::Float { value: 1.5 },
            Value::Named { object: Rc::new(1) },
            Value::Marked(PhantomData, Rc::new(2), ()),
            Value::Call { name: "f".into(), arguments: vec![PackedValue::Float(1.0)], line: 3 },
        );
        assert!(matches!(PackedValue::Span(1, -2).view(), ValueRef::Span { start: 1, delta: -2 }));
    }

    #[test]
    fn accessors_give_flat_tuples() {
        let five = PackedValue::Five(true, -1, 'x', 2, [3]);
        assert_eq!(five.as_five(), Some((true, -1, 'x', 2, [3])));
        assert_eq!(PackedValue::both_five(&five, &five), five.as_five().zip(five.as_five()));
        assert_eq!(five.into_five(), Ok((true, -1, 'x', 2, [3])));

        let mut call = PackedValue::Call("f".into(), Vec::new(), 3);
        let (name, _, line) = call.as_call_mut().unwrap();
        (*name, *line) = ("g".into(), 4);
        assert_eq!(call.as_call(), Some((&"g".into(), &Vec::new(), &4)));
        assert_eq!(call.into_call(), Ok(("g".into(), Vec::new(), 4)));
    }

    #[test]
    fn each_narrowed_field_is_checked() {
        for (start, delta, number) in [(1 << 20, 0, "1048576"), (0, 1 << 27, "134217728")] {
            let error = PackedValue::try_pack(Value::Span { start, delta }).unwrap_err();
            assert!(error.to_string().contains(&format!("`Span`: {number} does not fit")), "{error}");
            assert_eq!(error.into_inner(), Value::Span { start, delta });
        }
    }
);

#[test]
fn tagged_words_have_room_for_more() {
    #[derive(NanBox, Clone, Debug, PartialEq)]
    #[nanbox(encoding = tagged)]
    enum Value {
        Wide(i32, u16, i8),
        Nil,
    }
    assert_round_trips!(PackedValue: Value::Wide(i32::MIN, u16::MAX, -1), Value::Nil);
}
