use nanbox_core::{NanBox, Payload};

#[derive(Payload)]
#[repr(align(64))]
struct Large<T>(T);

#[derive(NanBox)]
enum Bare {
    Float(Large<f64>),
    Nil,
}

#[derive(NanBox)]
#[nanbox(encoding = tagged)]
enum SelfTagged {
    #[nanbox(self_tag, spill)]
    Float(Large<f64>),
    Nil,
}

#[derive(NanBox)]
enum Split {
    #[nanbox(bits = 32, spill)]
    Int(Large<i64>),
    Nil,
}

fn main() {}
