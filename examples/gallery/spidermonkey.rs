//! SpiderMonkey on 64-bit targets (`js/public/Value.h`).

use nanbox_core::NanBox;

use crate::Gc;

/// Type `n` counts up from x86's NaN, above 47 bits of payload.
const fn tag(n: u64) -> u64 {
    (0x1FFF0 + n) << 47
}

/// A JavaScript value. The order of the tags makes each group one range of words.
#[derive(NanBox, Clone, Copy, Debug, PartialEq)]
#[nanbox(copy)]
pub enum Value {
    /// Stored as it is.
    #[nanbox(group = number)]
    Double(f64),
    /// In the low half.
    #[nanbox(tag = tag(1), group = number)]
    Int32(i32),
    /// In bit 0.
    #[nanbox(tag = tag(2))]
    Boolean(bool),
    /// `undefined`.
    #[nanbox(tag = tag(3))]
    Undefined,
    /// `null`.
    #[nanbox(tag = tag(4))]
    Null,
    /// A marker that scripts never see, such as a hole in an array.
    #[nanbox(tag = tag(5))]
    Magic(u32),
    /// A string.
    #[nanbox(tag = tag(6), bits = 47, group = gc_thing)]
    String(Gc),
    /// A symbol.
    #[nanbox(tag = tag(7), bits = 47, group = gc_thing)]
    Symbol(Gc),
    /// One of the engine's own objects.
    #[nanbox(tag = tag(8), bits = 47, group = gc_thing)]
    PrivateGcThing(Gc),
    /// An integer of any size.
    #[nanbox(tag = tag(9), bits = 47, group = gc_thing)]
    BigInt(Gc),
    /// An object.
    #[nanbox(tag = tag(12), bits = 47, group = gc_thing)]
    Object(Gc),
}
