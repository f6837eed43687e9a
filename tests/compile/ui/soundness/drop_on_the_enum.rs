use nanbox_core::NanBox;

#[derive(NanBox)]
enum Value<'a> {
    Borrowed(&'a u64),
    Boxed(Box<u64>),
    #[nanbox(spill)]
    Text(String),
}

impl Drop for Value<'_> {
    fn drop(&mut self) {}
}

#[derive(NanBox)]
enum Generic<T> {
    Boxed(Box<T>),
}

impl<T> Drop for Generic<T> {
    fn drop(&mut self) {}
}

fn main() {
    let _ = PackedValue::Text(String::new()).into_text();
}
