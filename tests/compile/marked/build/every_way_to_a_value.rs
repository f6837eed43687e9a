//! No value exists of an instantiation that has no layout, even of a variant that is not at fault.
//! Each way to make one has a width of its own, so each must report for itself.

use std::mem::forget;

use nanbox_core::NanBox;

#[derive(NanBox, Default)]
enum Value<const BITS: u32> {
    Float(f64),
    #[default]
    Nil,
    Boxed(Box<u64>),
    #[nanbox(spill)]
    Text(String),
    #[nanbox(bits = BITS)]
    Int(u64),
    //~ needs 49 //~ needs 50 //~ needs 51 //~ needs 52 //~ needs 53
    //~ needs 54 //~ needs 55 //~ needs 56 //~ needs 57
}

// Named in `main`, the constant would stop the compiler before it looks at the others.
fn nil<const BITS: u32>() -> PackedValue<BITS> {
    PackedValue::Nil
}

fn main() {
    forget(nil::<49>());
    forget(PackedValue::<50>::Float(1.0));
    forget(PackedValue::<51>::Boxed(Box::new(1)));
    forget(PackedValue::<52>::Text(String::new()));
    forget(PackedValue::<53>::pack(Value::Nil));
    forget(PackedValue::<54>::try_pack(Value::Nil));
    forget(PackedValue::<55>::default());
    forget(PackedValue::<56>::try_from_bits(0));
    // SAFETY: zero is a float.
    forget(unsafe { PackedValue::<57>::from_bits(0) });
}
