//! LuaJIT with 64-bit references and dual numbers (`src/lj_obj.h`).

use nanbox_core::NanBox;

use crate::Gc;

/// Type `n` counts down from all ones, above 47 bits of payload.
const fn tag(n: u64) -> u64 {
    !n << 47
}

/// The three primitives have every payload bit set.
const fn primitive(n: u64) -> u64 {
    !(n << 47)
}

/// A Lua value. The order of the tags makes each group one range of words.
#[derive(NanBox, Clone, Copy, Debug, PartialEq)]
#[nanbox(copy, nan = 0xFFF8 << 48)]
pub enum Value {
    /// `nil`: all ones.
    #[nanbox(tag = primitive(0), group = primitive)]
    Nil,
    /// `false`.
    #[nanbox(tag = primitive(1), group = primitive)]
    False,
    /// `true`.
    #[nanbox(tag = primitive(2), group = primitive, group = truthy)]
    True,
    /// Light userdata: 47 bits that the collector ignores.
    #[nanbox(tag = tag(3), bits = 47, group = truthy)]
    LightUserdata(u64),
    /// A string.
    #[nanbox(tag = tag(4), bits = 47, group = gc, group = truthy)]
    Str(Gc),
    /// A captured variable.
    #[nanbox(tag = tag(5), bits = 47, group = gc, group = truthy)]
    Upvalue(Gc),
    /// A coroutine.
    #[nanbox(tag = tag(6), bits = 47, group = gc, group = truthy)]
    Thread(Gc),
    /// A function's bytecode.
    #[nanbox(tag = tag(7), bits = 47, group = gc, group = truthy)]
    Proto(Gc),
    /// A closure.
    #[nanbox(tag = tag(8), bits = 47, group = gc, group = truthy)]
    Func(Gc),
    /// Compiled code.
    #[nanbox(tag = tag(9), bits = 47, group = gc, group = truthy)]
    Trace(Gc),
    /// A value of the foreign function interface.
    #[nanbox(tag = tag(10), bits = 47, group = gc, group = truthy)]
    Cdata(Gc),
    /// A table.
    #[nanbox(tag = tag(11), bits = 47, group = gc, group = truthy)]
    Table(Gc),
    /// Full userdata.
    #[nanbox(tag = tag(12), bits = 47, group = gc, group = truthy)]
    Userdata(Gc),
    /// In the low half.
    #[nanbox(tag = tag(13), group = number, group = truthy)]
    Int(i32),
    /// Stored as it is. The canonical NaN is x86's own.
    #[nanbox(group = number, group = truthy)]
    Float(f64),
}
