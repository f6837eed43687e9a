use nanbox_core::{InlineStr, NanBox};

#[derive(NanBox)]
enum Value {
    #[nanbox(bits = 0)]
    Zero(u32),
    #[nanbox(bits = 65)]
    Many(u64),
    #[nanbox(bits = 8)]
    Pointer(Box<u64>),
    #[nanbox(shift = -1)]
    Negative(u8),
    #[nanbox(bits = 32, spill, heap_bits = 100)]
    Heap(i64),
    #[nanbox(bits = 8)]
    Nil,
    #[nanbox(bits = 16)]
    Single(f32),
    #[nanbox(bits = 48, spill)]
    Text(String),
    #[nanbox(shift = 4)]
    Bytes([u8; 2]),
    Field(u8, #[nanbox(bits = 16)] InlineStr),
    #[nanbox(bits = 48)]
    Beyond(u64, std::num::NonZeroU8),
}

fn main() {
    let _ = (PackedValue::Zero(0).as_text(), PackedValue::Nil.view());
}
