use nanbox_core::NanBox;

#[derive(NanBox)]
enum Value {
    Float(f64),
    #[nanbox(bits = 48, spill)]
    Int(i64), //~ `Int` has `spill`, which needs a heap //~ enable the `alloc` feature of nanbox-core
    #[nanbox(spill)]
    Wide(u128), //~ `Wide` has `spill`, which needs a heap
    Boxed(Box<u64>), //~ enable the `alloc` feature of nanbox-core
}

fn main() {
    let _ = (PackedValue::Int(1).as_wide(), nanbox_bare::inline::PackedScalar::Nil);
}
