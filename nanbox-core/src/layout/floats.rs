//! Which words are floats.

use super::{DEFAULT_NAN, Encoding, Fault, Plan, Set, Test};

pub(super) const SIGN: u64 = 1 << 63;
pub(super) const INFINITY: u64 = 0x7FF0_0000_0000_0000;
pub(super) const QUIET: u64 = 1 << 51;

/// The NaNs that arithmetic produces: AArch64's, and x86's.
pub(super) const HARDWARE_NANS: [u64; 2] = [INFINITY | QUIET, SIGN | INFINITY | QUIET];

/// The lowest of the negative quiet NaNs that automatic tags use.
const FIRST_FREE: u64 = 0xFFF9 << 48;

/// The bits of a self-tagged float that must equal its tag.
pub(crate) const SELF_TAG_MASK: u64 = 7;

#[inline(always)]
pub(crate) const fn is_nan(bits: u64) -> bool {
    f64::from_bits(bits).is_nan()
}

/// Float self-tagging (Melançon, Serrano and Feeley), in its one-tag form: the rotation brings
/// four exponent bits to the bottom, and the sum maps the common exponents to `tag`.
#[inline(always)]
pub(crate) const fn to_self_tagged(bits: u64, tag: u64) -> u64 {
    bits.rotate_left(6).wrapping_add(2 * tag + 1).rotate_right(1)
}

#[inline(always)]
pub(crate) const fn from_self_tagged(word: u64, tag: u64) -> u64 {
    word.rotate_left(1).wrapping_sub(2 * tag + 1).rotate_right(6)
}

/// The words that bare floats have.
#[derive(Clone, Copy)]
pub(super) struct Floats {
    pub(super) offset: u64,
    pub(super) nan: u64,
}

impl Floats {
    pub(super) const fn new(encoding: Encoding, nan: u64) -> Self {
        Self { offset: encoding.offset(), nan }
    }

    /// As ranges of words, each a start and a length less one. They may wrap around.
    pub(super) const fn ranges(self) -> [(u64, u64); 3] {
        [
            (self.offset, INFINITY),
            (SIGN.wrapping_add(self.offset), INFINITY),
            (self.nan.wrapping_add(self.offset), 0),
        ]
    }

    /// Whether every word from `low` to `high` is a number or an infinity.
    pub(super) const fn cover(self, low: u64, high: u64) -> bool {
        let magnitude = low.wrapping_sub(self.offset) & !SIGN;
        magnitude <= INFINITY && high - low <= INFINITY - magnitude
    }

    /// Checks that no word of `tag` and `payload` is a float, nor a signalling NaN unless allowed.
    ///
    /// It looks at the lowest and highest word of each sign. That is exact without an offset, and
    /// errs on the side of refusing with one.
    pub(super) const fn exclude(self, tag: u64, payload: u64, signalling: bool) -> Result<(), Fault> {
        if payload & SIGN != 0 {
            attempt!(self.exclude(tag, payload & !SIGN, signalling));
            return self.exclude(tag | SIGN, payload & !SIGN, signalling);
        }
        let nan = self.nan.wrapping_add(self.offset);
        let (low, high) = (tag.wrapping_sub(self.offset), (tag | payload).wrapping_sub(self.offset));
        let free = FIRST_FREE.wrapping_add(self.offset);
        if low & !SIGN == INFINITY {
            Err(Fault::Infinity { word: tag, free })
        } else if !is_nan(low) {
            Err(Fault::RealFloat { word: tag, free })
        } else if !is_nan(high) || high < low || (low ^ high) & SIGN != 0 {
            Err(Fault::RealFloat { word: tag | payload, free })
        } else if nan & !payload == tag {
            Err(Fault::CanonicalNan(nan))
        } else if low & QUIET == 0 && !signalling {
            Err(Fault::Signalling(tag))
        } else {
            Ok(())
        }
    }
}

impl Plan<'_> {
    pub(super) const fn floats(&self) -> Floats {
        Floats::new(self.encoding, self.nan)
    }

    /// Whether `word` is a bare float as they are stored. Right in any plan, but seldom the
    /// cheapest test.
    #[inline(always)]
    #[must_use]
    pub const fn is_stored_float(&self, word: u64) -> bool {
        let bits = word.wrapping_sub(self.encoding.offset());
        !is_nan(bits) || bits == self.nan
    }

    /// [`Self::is_stored_float`] for a valid word, which can be cheaper.
    #[inline(always)]
    pub(crate) const fn is_valid_word_a_float(&self, word: u64) -> bool {
        if self.nan == DEFAULT_NAN && !self.signalling {
            // With the sign at the bottom, every tag comes after the lowest quiet NaN.
            word.wrapping_sub(self.encoding.offset()).rotate_left(1) <= DEFAULT_NAN.rotate_left(1)
        } else {
            self.is_stored_float(word)
        }
    }

    /// The words of the hardware's NaNs, or for one that is a variant's, the canonical NaN's.
    pub(crate) const fn free_hardware_nans(&self) -> [u64; 2] {
        let mut words = [self.nan.wrapping_add(self.encoding.offset()); 2];
        each!(i in 0, 2 => {
            let word = HARDWARE_NANS[i].wrapping_add(self.encoding.offset());
            if self.find(word).is_none() {
                words[i] = word;
            }
        });
        words
    }

    /// `word`, unless it is one of the `nans`: then the canonical NaN's.
    #[inline(always)]
    pub(crate) fn canonical(&self, word: u64, nans: [u64; 2]) -> u64 {
        if self.has_bare_floats() && nans.contains(&word) {
            self.nan.wrapping_add(self.encoding.offset())
        } else {
            word
        }
    }

    /// The bits of the bare float that `word` reads as, if it does.
    ///
    /// That is any number or infinity, and any NaN that no variant has and that either passes
    /// the float test or is one the hardware makes.
    #[must_use]
    pub const fn bare_float(&self, word: u64) -> Option<u64> {
        self.bare_float_by(self.float_test(), word)
    }

    pub(crate) const fn float_test(&self) -> Test {
        if let Some(float) = self.float { self.test(Set::Variant(float)) } else { Test::Constant(false) }
    }

    /// [`Self::bare_float`], given [`Self::float_test`].
    #[inline]
    pub(crate) const fn bare_float_by(&self, test: Test, word: u64) -> Option<u64> {
        let bits = word.wrapping_sub(self.encoding.offset());
        if !self.has_bare_floats() {
            return None;
        }
        if self.is_stored_float(word) {
            return Some(bits);
        }
        if self.find(word).is_some() {
            return None;
        }
        let untagged = matches!(test, Test::Lookup) || test.passes(word);
        if untagged || bits & !SIGN == HARDWARE_NANS[0] { Some(bits) } else { None }
    }
}
