//! An integer neither smears over its tag nor loses bits.

use std::panic;

use nanbox_tests::each_encoding;
use nanbox_tests::probes::panic_message;

mod negative {
    use nanbox_core::NanBox;

    #[test]
    fn stays_itself_as_the_first_middle_or_last_variant() {
        macro_rules! check {
            ($ty:ident $bits:literal $min:expr) => {
                check!($ty $bits $min, encoding = nan);
                check!($ty $bits $min, encoding = offset, niche);
                check!($ty $bits $min, encoding = tagged);
            };
            ($ty:ident $bits:literal $min:expr, $($settings:tt)*) => {{
                #[derive(NanBox)]
                #[nanbox($($settings)*)]
                enum Value {
                    #[nanbox(bits = $bits)]
                    First($ty),
                    Nil,
                    #[nanbox(bits = $bits)]
                    Middle($ty),
                    Boxed(Box<u64>),
                    #[nanbox(bits = $bits)]
                    Last($ty),
                }
                for int in [-1, $min] {
                    assert_eq!(PackedValue::First(int).as_first(), Some(int));
                    assert_eq!(PackedValue::Middle(int).as_middle(), Some(int));
                    assert_eq!(PackedValue::Last(int).as_last(), Some(int));
                }
            }};
        }
        check!(i8 8 i8::MIN);
        check!(i16 16 i16::MIN);
        check!(i32 32 i32::MIN);
        check!(i32 48 i32::MIN);
        check!(i64 48 -1 << 47);
        check!(isize 32 -1 << 31);
    }
}

const EDGE: i64 = 1 << 47;
const SIGNED: [i64; 8] = [i64::MIN, -EDGE - 1, -EDGE, -1, 0, EDGE - 1, EDGE, i64::MAX];
const UNSIGNED: [u64; 6] = [0, 1 << 47, (1 << 48) - 1, 1 << 48, 1 << 63, u64::MAX];

each_encoding!(
    #[derive(Clone, Debug, PartialEq)]
    enum Value {
        Float(f64),
        #[nanbox(bits = 48)]
        Signed(i64),
        #[nanbox(bits = 48)]
        Unsigned(u64),
        #[nanbox(bits = 48, spill)]
        AnySigned(i64),
        #[nanbox(bits = 48, spill)]
        AnyUnsigned(u64),
        #[nanbox(bits = 1)]
        Sign(i8),
    }

    #[test]
    fn spill_keeps_every_integer() {
        for int in SIGNED {
            let packed = PackedValue::AnySigned(int);
            assert_eq!(packed.clone().into_any_signed(), Ok(int));
            for other in SIGNED {
                assert_eq!(
                    PackedValue::both_any_signed(&packed, &PackedValue::AnySigned(other)),
                    Some((int, other))
                );
            }
            assert_eq!(PackedValue::both_any_signed(&packed, &PackedValue::AnyUnsigned(u64::MAX)), None);
        }
        for int in UNSIGNED {
            assert_eq!(PackedValue::pack(Value::AnyUnsigned(int)).unpack(), Value::AnyUnsigned(int));
        }
    }

    #[test]
    fn without_spill_it_is_exact_or_given_back() {
        let signed = SIGNED.map(|int| (Value::Signed(int), (-EDGE..EDGE).contains(&int)));
        let unsigned = UNSIGNED.map(|int| (Value::Unsigned(int), int < 1 << 48));
        let signs = [-2, -1, 0, 1].map(|int| (Value::Sign(int), matches!(int, -1 | 0)));
        for (value, fits) in signed.into_iter().chain(unsigned).chain(signs) {
            let outcome = PackedValue::try_pack(value.clone()).map(PackedValue::unpack);
            assert_eq!(
                outcome.map_err(|error| error.into_inner()),
                if fits { Ok(value) } else { Err(value) }
            );
        }
    }

    #[test]
    fn the_refusal_names_variant_value_and_fix() {
        let error = PackedValue::try_pack(Value::Signed(i64::MIN)).unwrap_err();
        let expected = "cannot pack `Signed`: -9223372036854775808 does not fit in 48 bits \
            (-140737488355328..=140737488355327); raise `bits` or add `spill`";
        assert_eq!((error.variant(), error.value()), ("Signed", &Value::Signed(i64::MIN)));
        assert_eq!(Box::<dyn std::error::Error>::from(error).to_string(), expected);
        assert_eq!(panic_message(|| PackedValue::Signed(i64::MIN)), expected);
        assert_eq!(panic_message(|| PackedValue::pack(Value::Signed(i64::MIN))), expected);
        assert_eq!(panic_message(|| PackedValue::from(Value::Signed(i64::MIN))), expected);
        assert!(
            panic_message(|| PackedValue::Unsigned(u64::MAX)).contains("`Unsigned`: 18446744073709551615")
        );
    }
);

#[test]
fn the_panic_points_at_the_caller() {
    use std::cell::RefCell;
    thread_local!(static PLACE: RefCell<String> = const { RefCell::new(String::new()) });

    #[derive(nanbox_core::NanBox)]
    enum Value {
        #[nanbox(bits = 4)]
        Int(u8),
    }
    let usual = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        PLACE.set(info.location().map(|at| format!("{}:{}", at.file(), at.line())).unwrap_or_default());
        usual(info);
    }));
    let routes: [(fn(), u32); 4] = [
        (|| drop(PackedValue::Int(16)), line!()),
        (|| drop(PackedValue::pack(Value::Int(16))), line!()),
        (|| drop(PackedValue::from(Value::Int(16))), line!()),
        (|| PackedValue::Int(0).with_mut(|value| *value = Value::Int(16)), line!()),
    ];
    for (route, line) in routes {
        panic_message(route);
        assert_eq!(PLACE.take(), format!("{}:{line}", file!()));
    }
}
