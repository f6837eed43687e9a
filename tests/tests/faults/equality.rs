//! Values are compared by the enum's rules, never by their bits.

use std::hash::{Hash, Hasher};
use std::rc::Rc;

use nanbox_tests::each_encoding;
use nanbox_tests::probes::hash_of;

mod derived {
    use super::*;

    each_encoding!(
        #[derive(Clone, Debug, PartialEq)]
        enum Value {
            Float(f64),
            Text(Rc<String>),
            Shared(Rc<f64>),
            #[nanbox(bits = 32, spill)]
            Int(i64),
        }

        #[test]
        fn equal_words_may_differ() {
            for nan in [PackedValue::Float(f64::NAN), PackedValue::Shared(Rc::new(f64::NAN))] {
                assert_ne!(nan, nan.clone());
                assert!(!PackedValue::eq(&nan, &nan));
            }
        }

        #[test]
        fn different_words_may_be_equal() {
            for (a, b) in [
                (PackedValue::Float(0.0), PackedValue::Float(-0.0)),
                (PackedValue::Text(Rc::new("a".into())), PackedValue::Text(Rc::new("a".into()))),
                (PackedValue::Int(i64::MAX), PackedValue::Int(i64::MAX)),
            ] {
                assert_ne!(a.to_bits(), b.to_bits());
                assert_eq!(a, b);
            }
        }
    );
}

mod numeric {
    use super::*;

    each_encoding!(
        #[derive(Debug)]
        enum Value {
            Float(f64),
            Int(i32),
        }

        impl Value {
            /// Adding zero turns `-0.0` into `0.0`.
            fn number(&self) -> f64 {
                match *self {
                    Self::Float(float) => float + 0.0,
                    Self::Int(int) => int.into(),
                }
            }
        }

        impl PartialEq for Value {
            fn eq(&self, other: &Self) -> bool {
                self.number() == other.number()
            }
        }

        impl Hash for Value {
            fn hash<H: Hasher>(&self, state: &mut H) {
                self.number().to_bits().hash(state);
            }
        }

        #[test]
        fn different_variants_may_be_equal_and_hash_alike() {
            for (int, float) in [(1, 1.0), (0, -0.0)] {
                let (int, float) = (PackedValue::Int(int), PackedValue::Float(float));
                assert_eq!(int, float);
                assert_eq!(hash_of(&int), hash_of(&float));
            }
            assert_ne!(PackedValue::Int(1), PackedValue::Float(1.5));
        }
    );
}
