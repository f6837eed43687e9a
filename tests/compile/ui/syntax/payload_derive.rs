use nanbox_core::{NanBox, Payload};

#[derive(Payload, Clone, Copy)]
union Overlay {
    signed: i32,
    unsigned: u32,
}

#[derive(Payload)]
#[nanbox(spill)]
enum WithFields {
    None,
    #[nanbox(group = some)]
    Some(u8),
}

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
#[nanbox(share)]
struct Shared(String);

#[derive(NanBox)]
enum Value {
    A(Overlay),
    B(WithFields),
    D(WithParameters<1>),
    E(WithSettings),
    F(MisplacedBits),
    G(Shared),
}

fn main() {
    let _ = PackedValue::B(WithFields::None).as_f();
}
