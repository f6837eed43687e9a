use nanbox_core::NanBox;
use nanbox_auxiliary::repeat;

#[repeat(15)]
#[derive(NanBox)]
enum Nan {
    Float(f64),
    ByteN(Box<u8>),
}

#[repeat(9)]
#[derive(NanBox)]
#[nanbox(encoding = tagged)]
enum Tagged {
    WordN(Box<u64>),
}

#[derive(NanBox)]
#[nanbox(encoding = tagged, niche)]
enum Full {
    #[nanbox(bits = 63, shift = 1, tag = 0)]
    Even(u64),
    #[nanbox(bits = 63, shift = 1, tag = 1)]
    Odd(u64),
}

fn main() {
    let _ = (PackedNan::Float(1.0), PackedTagged::Word0(Box::new(1)), PackedFull::Odd(1));
}
