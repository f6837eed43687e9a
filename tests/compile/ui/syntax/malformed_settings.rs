use nanbox_core::NanBox;

#[derive(NanBox)]
#[nanbox]
#[nanbox = "copy"]
enum Lists {
    Nil,
}

#[derive(NanBox)]
enum Value {
    #[nanbox("spill")]
    Quoted(String),
    #[nanbox(spill,, group = text)]
    Commas(String),
    #[nanbox(bits(48))]
    Call(i64),
    #[nanbox(bits: 48)]
    Colon(i64),
    #[nanbox(bits = 48 spill)]
    NoComma(i64),
}

fn main() {
    let _ = PackedValue::Quoted(String::new()).as_call();
    let _ = PackedLists::Nil;
}
