//! Compiles only where packed types have the size that the target should give them.
#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings)]

use nanbox_bare::inline::{PackedGeneric, PackedKeyword, PackedScalar, Word};

/// Android tags the top byte of heap pointers on AArch64, so values take two words there.
const SIZE: usize = if cfg!(all(target_os = "android", target_arch = "aarch64")) { 16 } else { 8 };

const _: () = {
    assert!(size_of::<PackedScalar<'_>>() == SIZE);
    assert!(size_of::<Option<PackedScalar<'_>>>() == SIZE);
    assert!(size_of::<Word>() == SIZE);
    assert!(size_of::<PackedKeyword>() == SIZE);
    assert!(size_of::<PackedGeneric<'_, u32>>() == SIZE);
};

#[cfg(feature = "alloc")]
pub mod heap {
    extern crate alloc;

    use alloc::boxed::Box;
    use alloc::rc::Rc;

    #[derive(nanbox_core::NanBox, Clone)]
    pub enum Value {
        Float(f64),
        #[nanbox(bits = 48, spill)]
        Int(i64),
        Unique(Box<u64>),
        Shared(Rc<u64>),
        #[nanbox(spill)]
        Name(Rc<str>),
    }

    const _: () = assert!(size_of::<PackedValue>() == super::SIZE);

    /// Makes the compiler emit machine code for packing, cloning, unpacking and dropping.
    #[inline(never)]
    pub fn round_trip(value: Value) -> Value {
        core::hint::black_box(&PackedValue::pack(value)).clone().unpack()
    }
}
