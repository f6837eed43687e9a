use nanbox_core::NanBox;

#[derive(NanBox)]
#[nanbox(encoding = nan, offset = 1 << 48)]
enum Offset {
    Float(f64),
}

#[derive(NanBox)]
#[nanbox(encoding = tagged, signalling)]
enum Tagged {
    #[nanbox(self_tag)]
    Float(f64),
}

#[derive(NanBox)]
enum Value {
    #[nanbox(self_tag, spill)]
    Float(f64),
    #[nanbox(bits = 48, heap_tag = 0xFFFC_0000_0000_0000, heap_bits = 47)]
    Int(i64),
    #[nanbox(spill)]
    Nil,
    #[nanbox(spill, tag = 0xFFFD_0000_0000_0000, heap_tag = 0xFFFE_0000_0000_0000)]
    Text(String),
}

fn main() {
    let _ = (PackedOffset::Float(1.0), PackedTagged::Float(1.0), PackedValue::Nil.as_text());
}
