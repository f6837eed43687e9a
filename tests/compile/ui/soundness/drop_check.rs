use nanbox_core::NanBox;

struct Reader<'a>(&'a String);

impl Drop for Reader<'_> {
    fn drop(&mut self) {
        println!("{}", self.0);
    }
}

#[derive(NanBox)]
enum Value<'a> {
    Boxed(Box<Reader<'a>>),
    #[nanbox(spill)]
    Spilled(Reader<'a>),
}

#[derive(NanBox)]
enum Generic<T> {
    Boxed(Box<T>),
}

fn boxed() {
    let _value;
    let text = String::new();
    _value = PackedValue::Boxed(Box::new(Reader(&text)));
}

fn spilled() {
    let _value;
    let text = String::new();
    _value = PackedValue::Spilled(Reader(&text));
}

fn generic() {
    let _value;
    let text = String::new();
    _value = PackedGeneric::Boxed(Box::new(Reader(&text)));
}

fn main() {}
