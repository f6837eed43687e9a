use nanbox_core::{NanBox, Payload};

type Seconds = f64;

#[derive(Payload, Clone, Copy)]
struct Metres(f64);

#[derive(NanBox)]
enum Several {
    Number(f64),
    Time(Seconds),
    Length(Metres),
}

#[derive(NanBox)]
enum Pinned {
    #[nanbox(tag = 0xFFF9_0000_0000_0000)]
    Number(f64),
}

#[derive(NanBox)]
#[nanbox(nan = 0x7FF0_0000_0000_0001)]
enum SignallingNan {
    Number(f64),
}

#[derive(NanBox)]
#[nanbox(encoding = tagged)]
enum Tagged {
    Number(f64),
    #[nanbox(self_tag, spill)]
    Single(f32),
}

#[derive(NanBox)]
#[nanbox(encoding = tagged)]
enum SelfTagged {
    #[nanbox(self_tag, spill, tag = 9)]
    Number(f64),
}

#[derive(NanBox)]
#[nanbox(encoding = tagged)]
enum Shifted {
    #[nanbox(self_tag, spill, shift = 3)]
    Number(f64),
}

fn main() {
    let _ = PackedSeveral::Time(1.0).float_add(&PackedSeveral::Number(1.0));
    let _ = (PackedPinned::Number(1.0), PackedSignallingNan::Number(1.0), PackedTagged::Number(1.0));
}
