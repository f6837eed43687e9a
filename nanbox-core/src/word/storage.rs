//! How memory holds a 64-bit word and the provenance of the pointer in it, on each kind of platform.

pub(super) use platform::{NICHE_KEEPS_PROVENANCE, Stored};

/// Whether the pointer has a word of its own, so that no address is refused.
pub(super) const WIDE: bool =
    cfg!(any(nanbox_wide_pointers, all(target_os = "android", target_arch = "aarch64")));

/// Storage in which any word can occur.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Plain(Stored);

/// Storage whose word is never zero, which leaves zero to `Option`.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Niche(platform::NonZeroStored);

const _: () = assert!(size_of::<Plain>() == size_of::<Option<Niche>>());

// SAFETY: storage is only bytes. `Word` has the auto traits of the enum, by its marker.
unsafe impl Send for Plain {}
// SAFETY: storage has no method, so a shared reference to it allows nothing.
unsafe impl Sync for Plain {}
// SAFETY: storage is only bytes. `Word` has the auto traits of the enum, by its marker.
unsafe impl Send for Niche {}
// SAFETY: storage has no method, so a shared reference to it allows nothing.
unsafe impl Sync for Niche {}

#[cfg(any(nanbox_wide_pointers, all(target_os = "android", target_arch = "aarch64")))]
mod platform {
    use core::num::NonZeroU64;

    pub(in crate::word) const NICHE_KEEPS_PROVENANCE: bool = true;

    /// The word has as much of the address as fits; the pointer beside it is the one that counts.
    #[derive(Clone, Copy)]
    #[repr(C)]
    pub(in crate::word) struct Stored {
        word: u64,
        pointer: *mut u8,
    }

    #[derive(Clone, Copy)]
    #[repr(C)]
    pub(super) struct NonZeroStored(NonZeroU64, *mut u8);

    impl Stored {
        #[inline(always)]
        pub(in crate::word) const fn from_word(word: u64) -> Self {
            Self { word, pointer: core::ptr::null_mut() }
        }

        #[inline(always)]
        pub(in crate::word) fn new(word: u64, pointer: *mut u8) -> Self {
            Self { word, pointer }
        }

        #[inline(always)]
        pub(in crate::word) fn word(self) -> u64 {
            self.word
        }

        #[inline(always)]
        pub(in crate::word) const fn is(self, word: u64) -> bool {
            self.word == word
        }

        #[inline(always)]
        pub(in crate::word) fn carrier(self) -> *mut u8 {
            self.pointer
        }
    }
}

#[cfg(all(
    target_pointer_width = "64",
    not(any(nanbox_wide_pointers, all(target_os = "android", target_arch = "aarch64")))
))]
mod platform {
    pub(in crate::word) const NICHE_KEEPS_PROVENANCE: bool = true;

    /// The word is the pointer's address.
    #[derive(Clone, Copy)]
    #[repr(transparent)]
    pub(in crate::word) struct Stored(*mut u8);

    pub(super) type NonZeroStored = core::ptr::NonNull<u8>;

    impl Stored {
        #[inline(always)]
        pub(in crate::word) const fn from_word(word: u64) -> Self {
            Self(core::ptr::without_provenance_mut(word as usize))
        }

        #[inline(always)]
        pub(in crate::word) fn new(word: u64, pointer: *mut u8) -> Self {
            Self(pointer.with_addr(word as usize))
        }

        #[inline(always)]
        pub(in crate::word) fn word(self) -> u64 {
            self.0.addr() as u64
        }

        #[inline(always)]
        pub(in crate::word) const fn is(self, word: u64) -> bool {
            // A constant cannot ask for an address, but can ask whether it is zero.
            self.0.wrapping_sub(word as usize).is_null()
        }

        #[inline(always)]
        pub(in crate::word) fn carrier(self) -> *mut u8 {
            self.0
        }
    }
}

#[cfg(all(target_pointer_width = "32", not(nanbox_wide_pointers)))]
mod platform {
    /// Either half may be zero, and no type says that not both are except an integer.
    pub(in crate::word) const NICHE_KEEPS_PROVENANCE: bool = false;

    /// The low half of the word is the pointer's address. The bytes lie as those of a `u64`.
    #[derive(Clone, Copy)]
    #[repr(C)]
    pub(in crate::word) struct Stored {
        align: [u64; 0],
        #[cfg(target_endian = "big")]
        high: u32,
        low: *mut u8,
        #[cfg(target_endian = "little")]
        high: u32,
    }

    pub(super) type NonZeroStored = core::num::NonZeroU64;

    impl Stored {
        #[inline(always)]
        pub(in crate::word) const fn from_word(word: u64) -> Self {
            Self {
                align: [],
                low: core::ptr::without_provenance_mut(word as usize),
                high: (word >> 32) as u32,
            }
        }

        #[inline(always)]
        pub(in crate::word) fn new(word: u64, pointer: *mut u8) -> Self {
            Self { align: [], low: pointer.with_addr(word as usize), high: (word >> 32) as u32 }
        }

        #[inline(always)]
        pub(in crate::word) fn word(self) -> u64 {
            u64::from(self.high) << 32 | self.low.addr() as u64
        }

        #[inline(always)]
        pub(in crate::word) const fn is(self, word: u64) -> bool {
            // A constant cannot ask for an address, but can ask whether it is zero.
            self.high == (word >> 32) as u32 && self.low.wrapping_sub(word as usize).is_null()
        }

        #[inline(always)]
        pub(in crate::word) fn carrier(self) -> *mut u8 {
            self.low
        }
    }
}

#[cfg(all(target_pointer_width = "16", not(nanbox_wide_pointers)))]
compile_error!("nanbox-core needs 32-bit or 64-bit pointers");
