use std::net::Ipv4Addr;

use nanbox_core::{Convert, NanBox};

struct Adapter;

impl Convert<Ipv4Addr> for Adapter {
    type Stored = u32;

    fn store(address: Ipv4Addr) -> u32 {
        address.to_bits()
    }

    fn load(number: u32) -> Ipv4Addr {
        Ipv4Addr::from_bits(number)
    }
}

#[derive(NanBox)]
enum Value {
    NoAdapter(#[nanbox(with)] Ipv4Addr),
    Quoted(#[nanbox(with = "Adapter")] Ipv4Addr),
    #[nanbox(with = Adapter)]
    Misplaced(Ipv4Addr),
    Valued(#[nanbox(float = true)] u64),
    Narrowed(#[nanbox(float, bits = 48)] u64),
    #[nanbox(float)]
    OnVariant(u64),
    #[nanbox(spill, share = true)]
    Shared(String),
    OnField(#[nanbox(share)] String),
}

fn main() {
    let _ = PackedValue::Valued(1).as_shared();
}
