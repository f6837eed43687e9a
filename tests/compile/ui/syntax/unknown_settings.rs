use nanbox_core::NanBox;

#[derive(NanBox)]
#[nanbox(signaling)]
enum Misspelled {
    #[nanbox(tag = 0x7FF1_0000_0000_0000)]
    Nil,
}

#[derive(NanBox)]
#[nanbox(transparent, spill, bits = 48)]
enum Value {
    #[nanbox(spil)]
    Text(String),
    #[nanbox(boxed)]
    List(Vec<u8>),
    #[nanbox(copy)]
    Int(i32),
    Name(#[nanbox(spill)] String),
    Wide(#[nanbox(length = 48)] i64),
}

fn main() {
    let _ = PackedValue::Text(String::new()).as_list();
    let _ = PackedMisspelled::Nil;
}
