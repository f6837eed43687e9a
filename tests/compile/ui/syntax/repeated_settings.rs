use nanbox_core::NanBox;

#[derive(NanBox)]
#[nanbox(niche, packed = Word)]
#[nanbox(niche, packed = Other)]
enum Value {
    #[nanbox(bits = 32, bits = 48)]
    Int(i64),
    #[nanbox(group = number, group = number)]
    Float(f64),
    Pair(#[nanbox(bits = 8, bits = 9)] u32, u8),
}

fn main() {
    let _ = Word::Int(1).is_number();
}
