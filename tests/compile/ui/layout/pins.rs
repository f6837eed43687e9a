use nanbox_core::NanBox;

#[derive(NanBox)]
enum Overlapping {
    Float(f64),
    #[nanbox(tag = 0xFFF9_0000_0000_0000)]
    Int(i32),
    #[nanbox(tag = 0xFFF9_0000_0000_0002)]
    Nil,
}

#[derive(NanBox)]
enum OnFloats {
    Float(f64),
    #[nanbox(tag = 0x3FF0_0000_0000_0000)]
    One,
    #[nanbox(tag = 0xFFF0_0000_0000_0000)]
    Infinity,
    #[nanbox(tag = 0x7FF8_0000_0000_0000)]
    Canonical(u8),
    #[nanbox(tag = 0x7FF1_0000_0000_0000)]
    Signalling,
}

#[derive(NanBox)]
#[nanbox(encoding = offset)]
enum Offset {
    Float(f64),
    #[nanbox(tag = 0x0004_0000_0000_0000)]
    Nil,
}

#[derive(NanBox)]
enum Crowded {
    #[nanbox(tag = 0xFFF9_0001_0000_0000, bits = 40)]
    Int(i64),
    #[nanbox(tag = 0xFFFA_0000_0000_0000, shift = 40)]
    High(u32),
    #[nanbox(tag = 0xFFFB_0000_0000_0000)]
    Full(u64),
}

fn main() {
    let _ = (PackedOverlapping::Nil, PackedOnFloats::One, PackedOffset::Nil, PackedCrowded::INT_TAG);
}
