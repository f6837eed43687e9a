use nanbox_core::NanBox;

#[derive(NanBox)]
#[nanbox(encoding = tagged)]
enum Pinned {
    #[nanbox(tag = 5)]
    Half(Box<u16>),
}

#[derive(NanBox)]
#[nanbox(encoding = tagged)]
enum Automatic {
    Byte(Box<u8>),
    Int(i32),
}

#[derive(NanBox)]
#[nanbox(encoding = tagged)]
enum Overlapping {
    #[nanbox(tag = 0)]
    Byte(Box<u8>),
    #[nanbox(tag = 1, shift = 32)]
    Int(i32),
}

#[derive(NanBox)]
#[nanbox(encoding = tagged)]
enum Code {
    #[nanbox(tag = 1)]
    Native(fn()),
}

fn main() {
    let _ = (PackedPinned::Half(Box::new(1)), PackedAutomatic::Int(1), PackedOverlapping::Int(1));
}
