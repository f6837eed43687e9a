//! `derived(…)` on an enum whose impl cannot be the derived one is reported at the variant that shows it.

use nanbox_core::NanBox;

struct Opaque;

#[derive(NanBox)]
#[nanbox(derived(Clone, PartialEq))]
enum Value {
    Nil,
    Boxed(Box<Opaque>), //~ remove `Clone` from `derived(…)`
    //~ remove `PartialEq` from `derived(…)`
}

fn main() {}
