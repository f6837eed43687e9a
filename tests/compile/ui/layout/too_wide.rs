use nanbox_core::{NanBox, Payload};

type Id = u64;

#[derive(Payload, Clone, Copy)]
struct Span(u32, u32);

#[derive(NanBox, Clone)]
enum Value {
    Float(f64),
    Counter(i64),
    Aliased(Id),
    Point { x: i32, y: i32 },
    Span(Span),
    Bytes([u8; 7]),
    Huge(u128),
    #[nanbox(bits = 52)]
    Asked(u64),
    #[nanbox(shift = 24)]
    Shifted(u32),
    #[nanbox(bits = 56)]
    Address(Box<u64>),
    #[nanbox(bits = 32, spill, heap_bits = 50)]
    Heap(i64),
}

#[derive(NanBox)]
enum Borrowing<'a> {
    Text(&'a String),
    Counter(u64),
}

#[derive(NanBox)]
enum Generic<T> {
    Item(T),
    Counter(u64),
}

#[derive(NanBox)]
#[nanbox(encoding = tagged)]
enum Tagged {
    Counter(u64),
    Nil,
}

const ONE: PackedValue = PackedValue::Float(1.0);

fn main() {
    let value = PackedValue::Counter(1).clone();
    if let ValueRef::Point { x, y } = value.view() {
        let _: i32 = x + y;
    }
    let _ = (ONE.as_huge(), PackedValue::COUNTER_TAG, PackedValue::LAYOUT);
    let _ = (PackedBorrowing::Counter(1), PackedTagged::Nil);
}
