//! Empty text takes no bits, so each pair has the shape of its number alone. Its view would still
//! have to be borrowed from a word that does not hold it.

use nanbox_core::NanBox;

#[derive(NanBox)]
enum Bare<T> {
    Float(f64, T), //~ `Float` holds inline text beside other fields, as a type parameter //~ add `spill`
    Nil,
}

#[derive(NanBox)]
enum Counted<const N: usize> {
    Float(f64, [u8; N]), //~ `Float` holds inline text beside other fields //~ add `spill`
    Nil,
}

#[derive(NanBox)]
#[nanbox(encoding = tagged)]
enum SelfTagged<T> {
    #[nanbox(self_tag, spill)]
    Float(f64, T), //~ `Float` holds inline text beside other fields //~ use `spill` alone
    Nil,
}

#[derive(NanBox)]
enum Split<T> {
    #[nanbox(bits = 32, spill)]
    Int(i64, T), //~ `Int` holds inline text beside other fields //~ use `spill` alone
    Nil,
}

fn main() {
    let _ = PackedBare::<[u8; 0]>::Float(1.5, []).view();
    let _ = PackedCounted::<0>::Float(1.5, []).view();
    let _ = PackedSelfTagged::<[u8; 0]>::Float(1.5, []).view();
    let _ = PackedSplit::<[u8; 0]>::Int(1, []).view();
}
