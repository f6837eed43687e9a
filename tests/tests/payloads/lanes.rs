//! `view()` makes most variants without an arm of their own. It must agree with the accessors for
//! every width, sign and position of a field.

use std::num::NonZeroI16;
use std::ptr::NonNull;
use std::rc::{Rc, Weak};

use nanbox_core::Payload;
use nanbox_tests::each_encoding;

#[derive(Payload, Clone, Copy, Debug, PartialEq)]
struct Id(u32);

#[derive(Payload, Clone, Copy, Debug, PartialEq)]
#[repr(C, packed)]
struct Misaligned(u32);

#[derive(Payload, Clone, Copy, Debug, PartialEq)]
#[repr(align(8))]
struct Padded(u16);

#[derive(Payload, Clone, Copy, Debug, PartialEq)]
struct Short(#[nanbox(bits = 4)] i8);

#[derive(Debug, PartialEq)]
#[repr(align(8))]
struct Object(u64);

each_encoding!(
    #[derive(Debug)]
    enum Value {
        Float(f64),
        Main(i32),
        Nil,
        Bool(bool),
        Char(char),
        Byte(i8),
        Half(NonZeroI16),
        Single(f32),
        Id(Id),
        Misaligned(Misaligned),
        Padded(Padded),
        Short(Short),
        #[nanbox(bits = 12)]
        NarrowSigned(i16),
        #[nanbox(bits = 12)]
        NarrowUnsigned(u32),
        #[nanbox(bits = 20)]
        Extended(i8),
        #[nanbox(shift = 16)]
        Shifted(u8),
        #[nanbox(bits = 40)]
        Index(u64),
        Boxed(Box<Object>),
        Counted(Rc<Object>),
        Raw(NonNull<Object>),
        Weak(Weak<Object>),
        Function(fn() -> u8),
    }

    #[test]
    fn a_view_shows_what_was_packed() {
        let object = Rc::new(Object(7));
        for value in [
            Value::Float(-1.5),
            Value::Main(-1),
            Value::Nil,
            Value::Bool(true),
            Value::Char(char::MAX),
            Value::Byte(i8::MIN),
            Value::Half(NonZeroI16::MIN),
            Value::Single(-1.5),
            Value::Id(Id(0xFEDC_BA98)),
            Value::Misaligned(Misaligned(0xFEDC_BA98)),
            Value::Padded(Padded(0xFEDC)),
            Value::Short(Short(-3)),
            Value::NarrowSigned(-3),
            Value::NarrowUnsigned(0xFED),
            Value::Extended(-3),
            Value::Shifted(0xFE),
            Value::Index(0xFE_DCBA_9876),
            Value::Boxed(Box::new(Object(8))),
            Value::Counted(object.clone()),
            Value::Raw(NonNull::from(&*object)),
            Value::Weak(Weak::new()),
            Value::Function(|| 9),
        ] {
            let expected = format!("{value:?}");
            assert_eq!(format!("{:?}", std::hint::black_box(PackedValue::pack(value)).view()), expected);
        }
        assert!(
            matches!(PackedValue::Weak(Rc::downgrade(&object)).view(), ValueRef::Weak(weak) if weak.strong_count() == 1)
        );
    }
);

#[test]
fn a_pinned_tag_may_share_a_byte_with_its_field() {
    #[derive(nanbox_core::NanBox)]
    enum Value {
        #[nanbox(tag = 0xFFFC << 48 | 2)]
        Bool(bool),
        #[nanbox(tag = 0xFFFC << 48 | 1 << 24)]
        Char(char),
    }
    assert!(matches!(PackedValue::Bool(false).view(), ValueRef::Bool(false)));
    assert!(matches!(PackedValue::Char('c').view(), ValueRef::Char('c')));
}

#[test]
fn a_view_has_a_tag_for_each_of_256_units_and_its_lifetime() {
    seq_macro::seq!(N in 0..256 {
        #[derive(nanbox_core::NanBox)]
        enum Value {
            #(Unit~N,)*
        }
    });
    assert!(matches!(PackedValue::Unit255.view(), ValueRef::Unit255));
    assert!(matches!(PackedValue::Unit0.view(), ValueRef::Unit0));
}
