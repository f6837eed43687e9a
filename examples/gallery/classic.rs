//! Four layouts that tutorials and small interpreters use.

/// The sign bit marks a pointer, and three bits below the quiet bit tell the rest apart.
///
/// Written by hand, it tends to read the infinities as null, and x86's `0.0 / 0.0`, which is
/// `0xFFF8_0000_0000_0000`, as a null pointer. Here both stay floats.
pub mod sign_bit {
    use nanbox_core::{InlineBytes, NanBox};

    use crate::Object;

    /// A value whose top 16 bits are its tag.
    #[derive(NanBox, Clone, Copy, Debug, PartialEq)]
    #[nanbox(copy)]
    pub enum Value {
        /// Stored as it is.
        Float(f64),
        /// `false` and `true` differ in two bits, so they cannot be one `bool`.
        #[nanbox(tag = 0x7FF9 << 48, group = boolean)]
        False,
        /// See `False`.
        #[nanbox(tag = 0x7FFA << 48, group = boolean)]
        True,
        /// The absence of a value.
        #[nanbox(tag = 0x7FFB << 48)]
        Null,
        /// In the low half. For all 48 bits, see [`charly`](crate::charly).
        #[nanbox(tag = 0x7FFC << 48)]
        Int(i32),
        /// A string of exactly six bytes, borrowed in place.
        #[nanbox(tag = 0x7FFD << 48, group = string)]
        Six([u8; 6]),
        /// A string of up to five bytes, with its length in bits 40 to 47.
        #[nanbox(tag = 0x7FFE << 48, group = string)]
        Short(InlineBytes),
        /// A 48-bit address, which may be null.
        #[nanbox(tag = 0xFFF8 << 48)]
        Pointer(*const Object),
    }
}

/// Every tag has bit 50 set as well as the quiet bit, which no NaN from the hardware has.
///
/// Written by hand, it tends to sign-extend a negative integer over its tag, and to trust a NaN
/// from outside that has bit 50 set.
pub mod second_quiet_bit {
    use nanbox_core::NanBox;

    use crate::Gc;

    /// A value whose top 16 bits are its tag.
    #[derive(NanBox, Clone, Copy, Debug, PartialEq)]
    #[nanbox(copy)]
    pub enum Value {
        /// Stored as it is.
        Float(f64),
        /// In the low half.
        #[nanbox(tag = 0x7FFC << 48)]
        Int(i32),
        /// Shares its top bits with `Bool`.
        #[nanbox(tag = 0x7FFE << 48)]
        Null,
        /// 2 or 3 below the tag.
        #[nanbox(tag = 0x7FFE_0000_0000_0002)]
        Bool(bool),
        /// A 48-bit address.
        #[nanbox(tag = 0xFFFC << 48, group = pointer)]
        Object(Gc),
        /// A 48-bit address.
        #[nanbox(tag = 0xFFFE << 48, group = pointer)]
        String(Gc),
    }
}

/// The top half is a signalling NaN, and the low half an index into a table.
///
/// Code that passes such a word as a `double` loses it on x87, which quiets the NaN. A packed
/// value is never passed as one.
pub mod signalling_index {
    use nanbox_core::NanBox;

    /// A value whose top 32 bits are its tag.
    #[derive(NanBox, Clone, Copy, Debug, PartialEq)]
    #[nanbox(copy, signalling)]
    pub enum Value {
        /// Stored as it is.
        Float(f64),
        /// The absence of a value.
        #[nanbox(tag = 0xFFF0_0001 << 32)]
        Nil,
        /// `true` has the lower word, so the two cannot be one `bool`.
        #[nanbox(tag = 0xFFF0_0002 << 32, group = boolean)]
        True,
        /// See `True`.
        #[nanbox(tag = 0xFFF0_0003 << 32, group = boolean)]
        False,
        /// An index into the strings.
        #[nanbox(tag = 0xFFF0_0004 << 32, group = index)]
        String(u32),
        /// An index into the lists.
        #[nanbox(tag = 0xFFF0_0005 << 32, group = index)]
        List(u32),
        /// An index into the objects.
        #[nanbox(tag = 0xFFF0_0006 << 32, group = index)]
        Object(u32),
    }
}

/// No NaNs at all: tags are in the bits that alignment leaves zero.
pub mod low_bit {
    use nanbox_core::NanBox;

    use crate::Gc;

    /// A value whose low bits are its tag.
    #[derive(NanBox, Clone, Debug, PartialEq)]
    #[nanbox(encoding = tagged)]
    pub enum Value {
        /// On the heap.
        #[nanbox(tag = 0b100, spill)]
        Float(f64),
        /// The bare address.
        #[nanbox(tag = 0b000)]
        Object(Gc),
        /// The address plus 2.
        #[nanbox(tag = 0b010)]
        String(Gc),
        /// `(i << 1) | 1`.
        #[nanbox(tag = 1, shift = 1, bits = 63)]
        Int(i64),
        /// The absence of a value.
        #[nanbox(tag = 0x06)]
        Null,
        /// `0x0E` or `0x1E`.
        #[nanbox(tag = 0x0E, shift = 4)]
        Bool(bool),
    }
}
