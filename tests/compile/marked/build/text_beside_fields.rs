use nanbox_core::NanBox;

#[derive(NanBox)]
enum Value<T> {
    Pair(T, u8), //~ `Pair` holds inline text beside other fields, as a type parameter
}

fn main() {
    let _ = PackedValue::Pair([1u8, 2], 3).view();
}
