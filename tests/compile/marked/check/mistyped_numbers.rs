use nanbox_core::NanBox;

const HALF: f64 = 24.0;
const SMALL: u32 = 1;

#[derive(NanBox)]
enum FloatBits {
    #[nanbox(bits = HALF)] //~ expected an integer, found `f64`
    Int(i64),
}

#[derive(NanBox)]
#[nanbox(encoding = tagged)]
enum NarrowTag {
    #[nanbox(tag = SMALL)] //~ expected `u64`, found `u32`
    Nil,
}

#[derive(NanBox)]
enum UnknownConstant {
    #[nanbox(bits = WIDTH)] //~ cannot find value `WIDTH`
    Int(i64),
}

fn main() {
    let _ = (PackedFloatBits::Int(1), PackedNarrowTag::Nil, PackedUnknownConstant::Int(1));
}
