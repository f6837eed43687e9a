use nanbox_core::NanBox;

#[derive(NanBox)]
enum Value {
    #[nanbox(bits = 48)]
    Int(i64),
}

const BIG: PackedValue = PackedValue::Int(1 << 47);

fn main() {}
