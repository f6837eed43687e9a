use nanbox_core::{NanBox, Payload};

#[derive(Payload, Clone, Copy)]
union Overlay {
    signed: i32,
    unsigned: u32,
}

#[derive(Payload)]
enum WithFields {
    None,
    Some(u8),
}

#[derive(Payload)]
enum Never {}

#[derive(Payload)]
enum WithParameters<const N: usize> {
    Only,
}

#[derive(Payload)]
enum WithSettings {
    #[nanbox(tag = 1)]
    Only,
}

#[derive(Payload)]
#[nanbox(bits = 24)]
struct MisplacedBits(u32);

#[derive(Payload)]
#[nanbox(spill)]
struct Spilled(String);

#[derive(NanBox)]
enum Value {
    A(Overlay),
    B(WithFields),
    C(Never),
    D(WithParameters<1>),
    E(WithSettings),
    F(MisplacedBits),
    G(Spilled),
}

fn main() {
    let _ = PackedValue::B(WithFields::None).as_f();
}
