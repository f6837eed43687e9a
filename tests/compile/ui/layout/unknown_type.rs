use nanbox_core::NanBox;

#[derive(NanBox)]
enum Value {
    Float(f64),
    Text(Rc<String>),
}

fn main() {
    let _ = PackedValue::Float(1.0).as_text();
}
