//! The deriving module can name the packed type's field, and can do no harm with it.

use nanbox_core::NanBox;

#[derive(NanBox)]
enum Owner {
    Boxed(Box<u64>),
}

#[derive(NanBox)]
enum Number {
    Int(i32),
}

fn forge() -> PackedOwner {
    PackedOwner(0xFFFF_0000_0000_0008) //~ E0308
}

fn swap(owner: &mut PackedOwner, number: &mut PackedNumber) {
    std::mem::swap(&mut owner.0, &mut number.0); //~ E0308
}

fn reach_inside(owner: &mut PackedOwner, other: PackedOwner) {
    owner.0.holder = other.0.holder; //~ is private
}

fn duplicate(owner: &PackedOwner) -> PackedOwner {
    PackedOwner(owner.0.duplicate()) //~ `Owner: Clone`
}

impl Copy for PackedOwner {} //~ E0204

fn main() {}
