//! Short text that lives in the word itself.
//!
//! A field's bytes lie in memory in text order on either endianness, so a view can point at them.

use core::{fmt, str};

/// The error for text that is longer than its inline type can hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TooLong {
    /// The length of the text, in bytes.
    pub len: usize,
    /// The most that the type holds.
    pub capacity: usize,
}

impl fmt::Display for TooLong {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { len, capacity } = self;
        write!(f, "{len} bytes do not fit inline text of at most {capacity}: use a heap variant")
    }
}

impl core::error::Error for TooLong {}

/// Where byte `at` of a field of `len` bytes lies in the field's number.
#[inline(always)]
const fn position(at: usize, len: usize) -> u32 {
    8 * if cfg!(target_endian = "big") { len - 1 - at } else { at } as u32
}

/// The number whose lowest `N` bytes lie in memory as `bytes` does. The planner refuses more than 8.
#[inline]
pub(crate) const fn to_field<const N: usize>(bytes: &[u8; N]) -> u64 {
    let mut field = 0;
    each!(at in 0, N => field |= (bytes[at] as u64).wrapping_shl(position(at, N)));
    field
}

/// Undoes [`to_field`].
#[inline]
pub(crate) const fn to_bytes<const N: usize>(field: u64) -> [u8; N] {
    let mut bytes = [0; N];
    each!(at in 0, N => bytes[at] = field.wrapping_shr(position(at, N)) as u8);
    bytes
}

/// `text`, filled up to `N` bytes with `padding`.
#[inline]
const fn padded<const N: usize>(text: &[u8], padding: u8) -> Result<[u8; N], TooLong> {
    if text.len() > N {
        return Err(TooLong { len: text.len(), capacity: N });
    }
    let mut bytes = [padding; N];
    each!(at in 0, text.len() => bytes[at] = text[at]);
    Ok(bytes)
}

/// Up to five bytes, any of which may be NUL. Viewed as `&[u8]`.
///
/// ```
/// use nanbox_core::InlineBytes;
///
/// assert_eq!(InlineBytes::new(b"a\0b").unwrap().len(), 3);
/// assert!(InlineBytes::new(b"six by").is_err());
/// ```
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct InlineBytes {
    /// Zero from `len` on.
    pub(crate) bytes: [u8; 5],
    /// At most five.
    pub(crate) len: u8,
}

impl InlineBytes {
    /// The most bytes that fit.
    pub const CAPACITY: usize = 5;

    /// Copies `bytes`.
    ///
    /// # Errors
    ///
    /// If there are more than five.
    #[inline]
    pub const fn new(bytes: &[u8]) -> Result<Self, TooLong> {
        Ok(Self { bytes: attempt!(padded(bytes, 0)), len: bytes.len() as u8 })
    }

    /// The bytes.
    #[inline]
    #[must_use]
    pub const fn as_bytes(&self) -> &[u8] {
        self.bytes.split_at(self.len as usize).0
    }

    pub(crate) const fn from_field(field: u64) -> Option<Self> {
        let (bytes, len) = (to_bytes::<5>(field), field >> 40);
        if len > 5 {
            return None;
        }
        each!(i in len as usize, 5 => if bytes[i] != 0 {
            return None;
        });
        Some(Self { bytes, len: len as u8 })
    }
}

/// Up to six bytes of UTF-8, in which NUL is a character like any other. Viewed as `&str`.
///
/// ```
/// use nanbox_core::InlineStr;
///
/// assert_eq!(InlineStr::new("héllo").unwrap().as_str(), "héllo");
/// assert!(InlineStr::new("héllo!").is_err());
/// ```
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct InlineStr {
    /// Valid UTF-8, then `0xFF` to the end. That byte never occurs in UTF-8.
    pub(crate) bytes: [u8; 6],
}

impl InlineStr {
    /// The most bytes that fit.
    pub const CAPACITY: usize = 6;

    /// Copies `text`.
    ///
    /// # Errors
    ///
    /// If it has more than six bytes.
    #[inline]
    pub const fn new(text: &str) -> Result<Self, TooLong> {
        Ok(Self { bytes: attempt!(padded(text.as_bytes(), 0xFF)) })
    }

    /// The text.
    #[inline]
    #[must_use]
    pub const fn as_str(&self) -> &str {
        // SAFETY: the bytes before the padding are UTF-8.
        unsafe { str::from_utf8_unchecked(self.unpadded()) }
    }

    #[inline(always)]
    const fn unpadded(&self) -> &[u8] {
        let [a, b, c, d, e, f] = self.bytes;
        let padding = u64::from_be_bytes([0, 0, a, b, c, d, e, f]).trailing_ones() / 8;
        self.bytes.split_at(6 - padding as usize).0
    }

    pub(crate) const fn from_field(field: u64) -> Option<Self> {
        let text = Self { bytes: to_bytes(field) };
        if str::from_utf8(text.unpadded()).is_ok() { Some(text) } else { None }
    }
}

/// Makes an inline type behave as the slice it holds.
macro_rules! like_a_slice {
    ($Inline:ident, $Slice:ty, $as_slice:ident) => {
        impl core::ops::Deref for $Inline {
            type Target = $Slice;

            #[inline]
            fn deref(&self) -> &$Slice {
                self.$as_slice()
            }
        }

        impl AsRef<$Slice> for $Inline {
            fn as_ref(&self) -> &$Slice {
                self
            }
        }

        impl core::borrow::Borrow<$Slice> for $Inline {
            fn borrow(&self) -> &$Slice {
                self
            }
        }

        impl TryFrom<&$Slice> for $Inline {
            type Error = TooLong;

            fn try_from(text: &$Slice) -> Result<Self, TooLong> {
                Self::new(text)
            }
        }

        impl Default for $Inline {
            fn default() -> Self {
                Self::new(Default::default()).expect("empty text fits")
            }
        }

        impl fmt::Debug for $Inline {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Debug::fmt(&**self, f)
            }
        }

        impl PartialOrd for $Inline {
            fn partial_cmp(&self, other: &Self) -> Option<core::cmp::Ordering> {
                Some(self.cmp(other))
            }
        }

        impl Ord for $Inline {
            fn cmp(&self, other: &Self) -> core::cmp::Ordering {
                (**self).cmp(other)
            }
        }

        impl core::hash::Hash for $Inline {
            fn hash<H: core::hash::Hasher>(&self, state: &mut H) {
                (**self).hash(state);
            }
        }
    };
}

like_a_slice!(InlineBytes, [u8], as_bytes);
like_a_slice!(InlineStr, str, as_str);

impl fmt::Display for InlineStr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self)
    }
}

impl str::FromStr for InlineStr {
    type Err = TooLong;

    fn from_str(text: &str) -> Result<Self, TooLong> {
        Self::new(text)
    }
}
