//! A variant that depends on a parameter can be planned only when the parameter is known.

use nanbox_core::NanBox;

#[derive(NanBox)]
enum Value<T> {
    Float(f64),
    Item(T), //~ `Item` needs 64 bits and 48 are free
}

fn main() {
    let _ = PackedValue::<u64>::Item(1);
}
