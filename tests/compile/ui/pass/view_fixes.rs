//! What the errors about inline text, payloads too large to lend and `with_mut` tell the user to do.

use nanbox_core::{NanBox, Payload};

#[derive(NanBox)]
enum Text<T> {
    #[nanbox(spill)]
    Float(f64, T),
    #[nanbox(spill)]
    Int(i64, T),
}

#[derive(Payload, Clone, Copy)]
#[repr(align(16))]
struct Real(f64);

#[derive(Payload, Clone, Copy)]
#[repr(align(16))]
struct Whole(i64);

#[derive(NanBox)]
enum Aligned {
    Float(Real),
    #[nanbox(bits = 32, spill)]
    Int(Whole),
}

#[derive(Payload)]
struct Descriptor(u64);

impl Drop for Descriptor {
    fn drop(&mut self) {}
}

#[derive(NanBox)]
#[nanbox(encoding = tagged)]
enum Narrowed {
    #[nanbox(bits = 63, tag = 0)]
    Open(Descriptor),
}

fn main() {
    let float = PackedText::<[u8; 0]>::Float(1.5, []);
    assert!(matches!(float.view(), TextRef::Float(&1.5, &[])));
    assert!(matches!(PackedText::<[u8; 0]>::Int(7, []).unpack(), Text::Int(7, [])));

    assert_eq!(PackedAligned::Float(Real(1.5)).as_float().unwrap().0, 1.5);
    assert_eq!(PackedAligned::Int(Whole(1 << 40)).as_int().unwrap().0, 1 << 40);

    let mut open = PackedNarrowed::Open(Descriptor(3));
    open.with_mut(|Narrowed::Open(descriptor)| descriptor.0 += 1);
    assert_eq!(open.to_bits(), 4);
}
