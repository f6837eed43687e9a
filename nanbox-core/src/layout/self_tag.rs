//! Floats that carry a low tag in their own exponent.

/// The bits of a self-tagged float that must equal its tag.
pub(crate) const SELF_TAG_MASK: u64 = 7;

/// Float self-tagging (Melançon, Serrano and Feeley), in its one-tag form: the rotation brings
/// four exponent bits to the bottom, and the sum maps the common exponents to `tag`.
///
/// With the tag 6, `1.0` is `0x3FF0_0000_0000_0000`, rotates to `0xFC00_0000_0000_000F`, gains 13,
/// and ends as `0x7E00_0000_0000_000E`, whose low three bits are 6.
#[inline(always)]
pub(crate) const fn to_self_tagged(bits: u64, tag: u64) -> u64 {
    bits.rotate_left(6).wrapping_add(2 * tag + 1).rotate_right(1)
}

/// Undoes [`to_self_tagged`].
#[inline(always)]
pub(crate) const fn from_self_tagged(word: u64, tag: u64) -> u64 {
    word.rotate_left(1).wrapping_sub(2 * tag + 1).rotate_right(6)
}
