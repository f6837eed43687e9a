use nanbox_core::NanBox;

#[derive(NanBox)]
#[nanbox(packed = "Word", view, crate = "nanbox_core", niche = true)]
enum Names {
    Nil,
}

#[derive(NanBox)]
#[nanbox(encoding = pointer)]
enum UnknownEncoding {
    #[nanbox(self_tag, spill)]
    Float(f64),
}

#[derive(NanBox)]
#[nanbox(encoding = "tagged", nan = 1.5)]
enum QuotedEncoding {
    #[nanbox(tag = 1, shift = 32)]
    Int(i32),
}

#[derive(NanBox)]
enum Value {
    #[nanbox(bits)]
    Missing(i64),
    #[nanbox(bits = "48")]
    Quoted(i64),
    #[nanbox(tag = 'x')]
    Letter,
    #[nanbox(spill = false)]
    Flag(String),
    #[nanbox(group = "number", rename = 1)]
    Words(i32),
}

fn main() {
    let _ = Word::Nil;
    let _ = PackedValue::Missing(1).is_words();
    let _ = (PackedUnknownEncoding::Float(1.0), PackedQuotedEncoding::Int(1));
}
