use nanbox_core::NanBox;

#[derive(NanBox)]
#[nanbox(gc_arena)]
enum NoVersion {
    Nil,
}

#[derive(NanBox)]
#[nanbox(gc_arena = "0.4")]
enum TooOld {
    Nil,
}

#[derive(NanBox)]
#[nanbox(copy, wide)]
enum NoHandle {
    #[nanbox(bits = 48, spill)]
    Int(i64),
}

#[derive(NanBox)]
#[nanbox(copy, wide = 64)]
enum NoType {
    #[nanbox(bits = 48, spill)]
    Int(i64),
}

#[derive(NanBox)]
#[nanbox(wide = &'static i64)]
enum NoCopy {
    #[nanbox(bits = 48, spill)]
    Int(i64),
}

fn main() {
    let _ = (PackedNoHandle::Int(1), PackedNoCopy::Int(1));
}
