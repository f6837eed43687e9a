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
    PackedOwner(nanbox_core::__private::clone::<Owner>(&owner.0)) //~ `Owner: Clone`
}

fn copy_field(owner: &PackedOwner) -> PackedOwner {
    PackedOwner(Clone::clone(&owner.0)) //~ E0277
}

impl Copy for PackedOwner {} //~ E0204

fn main() {}
