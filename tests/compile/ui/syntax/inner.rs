use nanbox_core::{NanBox, Payload};

#[derive(Payload)]
enum Number {
    Int(i32),
}

#[derive(NanBox)]
enum Value {
    #[nanbox(inner)]
    Bare(Number),
    #[nanbox(inner(int(n: i32)))]
    NoPattern(Number),
    #[nanbox(inner(int(n) = Number::Int(n)))]
    NoType(Number),
    #[nanbox(inner(Number::Int))]
    NoName(Number),
    #[nanbox(inner(first = Number::Int(_)))]
    Two(Number, ()),
    #[nanbox(spill, inner(second = Number::Int(_)))]
    Spilled(Number),
    #[nanbox(inner(bare = Number::Int(_)))]
    Colliding(Number),
}

#[derive(Payload)]
enum Outer {
    #[nanbox(inner(int(n: i32) = Number::Int(n)))]
    Misplaced(Number),
}

fn main() {
    let _ = PackedValue::Bare(Number::Int(1)).as_two();
}
