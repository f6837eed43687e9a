use nanbox_core::{NanBox, Payload};

#[derive(Payload)]
#[repr(align(16))]
struct Real(f64);

#[derive(Payload)]
#[repr(align(16))]
struct Whole(i64);

#[derive(NanBox)]
enum Bare {
    Float(Real),
    Nil,
}

#[derive(NanBox)]
#[nanbox(encoding = tagged)]
enum SelfTagged {
    #[nanbox(self_tag, spill)]
    Float(Real),
    Nil,
}

#[derive(NanBox)]
enum Split {
    #[nanbox(bits = 32, spill)]
    Int(Whole),
    Nil,
}

fn main() {}
