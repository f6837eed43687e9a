//! sink (`src/sink.h`).

use nanbox_core::NanBox;

/// A sink value. The tags are signalling NaNs, and there are no pointers.
#[derive(NanBox, Clone, Copy, Debug, PartialEq)]
#[nanbox(copy, signalling)]
pub enum Value {
    /// Stored as it is.
    Number(f64),
    /// `nil`, which is also false.
    #[nanbox(tag = 0x7FF0_0001 << 32)]
    Nil,
    /// An index into the strings.
    #[nanbox(tag = 0x7FF0_0002 << 32, bits = 31)]
    Str(u32),
    /// An index into the lists.
    #[nanbox(tag = 0x7FF0_0003 << 32, bits = 31)]
    List(u32),
}
