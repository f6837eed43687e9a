//! `derived(…)` on an enum whose impl cannot be the derived one is reported at the variant that shows it.

use nanbox_core::NanBox;

struct Opaque;

#[derive(NanBox)]
#[nanbox(derived(Clone, PartialEq))]
enum Value {
    Nil,
    Boxed(Box<Opaque>), //~ a field of this variant has no `Clone`
    //~ a field of this variant has no `PartialEq`
}

fn main() {}
