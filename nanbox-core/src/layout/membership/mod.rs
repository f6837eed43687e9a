//! The cheapest way to ask whether a word belongs to a set of variants.
//!
//! Unchecked code rests on these tests, so none is guessed from the way tags were chosen. A single
//! leaf is tested in the bits by which the verifier told it from the others. The test of any other
//! set is returned only after it has been held against every leaf and every run of floats.

mod mask;
mod range;
mod set;

use self::set::Cut;
pub use self::set::Set;
use super::floats::{HARDWARE_NANS, SIGN};
use super::form::Form;
use super::model::{Encoding, Plan};
use super::predicate::Test;
use crate::num::ones;

/// The high ends of a word that one shift isolates, and that then fit an instruction's operand.
const HIGH_ENDS: &[u64] = &[!ones(48), !ones(47), !ones(32)];

/// The low ends of a word that one instruction tests.
const LOW_ENDS: &[u64] = &[1, 3, 7, 0xFF, 0xFFFF, ones(32)];

/// The parts of a word in which a set may be a range when it is none in the whole word.
const RANGE_MASKS: &[u64] = &[!SIGN, 7, 0xF, 0xFF, 0xFFFF];

impl Plan<'_> {
    /// The cheapest test for `set`.
    #[must_use]
    pub const fn test(&self, set: Set) -> Test {
        let set = match set {
            Set::Variants(start, end) if start + 1 == end => Set::Variant(start),
            set => set,
        };
        let (Set::Variant(index) | Set::Inline(index) | Set::Heap(index)) = set else {
            return self.search_test(set);
        };
        match (set, &self.variants[index].inline, &self.variants[index].heap) {
            (Set::Inline(_), Some(form), _)
            | (Set::Heap(_), _, Some(form))
            | (Set::Variant(_), Some(form), None)
            | (Set::Variant(_), None, Some(form)) => self.leaf_test(form),
            _ => self.search_test(set),
        }
    }

    /// The test for one leaf of this plan, in constant time.
    ///
    /// `Bool` at `0xFFF8_4000_0000_0000` fixes every bit but the lowest. If its distinguishing bits
    /// are 46 to 50, it is enough that the top half of a word is `0xFFF8_4000`.
    pub(crate) const fn leaf_test(&self, form: &Form) -> Test {
        let has_floats = self.has_bare_floats();
        if self.leaves.len() == 1 && !has_floats {
            return Test::Constant(true);
        }
        let ends = if matches!(self.encoding, Encoding::Tagged) { LOW_ENDS } else { HIGH_ENDS };
        for_each!(end in ends => if form.distinguishing & !*end == 0 {
            let mask = *end & !form.payload;
            let value = form.tag & mask;
            if !has_floats || self.passes_no_float(mask, value) {
                return Test::Mask { mask, value, equal: true };
            }
        });
        form.test()
    }

    /// Whether `word & mask == value` is false of every float, and of the hardware's NaNs too.
    const fn passes_no_float(&self, mask: u64, value: u64) -> bool {
        let floats = self.floats();
        HARDWARE_NANS[0].wrapping_add(floats.offset) & mask != value
            && HARDWARE_NANS[1].wrapping_add(floats.offset) & mask != value
            && floats.exclude(value, !mask, true).is_ok()
    }

    /// The test for any set, in a few passes over the leaves.
    pub(super) const fn search_test(&self, set: Set) -> Test {
        let cut = Cut::new(self, set);
        if cut.is_empty(false) {
            return Test::Constant(true);
        } else if cut.is_empty(true) {
            return Test::Constant(false);
        }
        let range = range::find(&cut, u64::MAX);
        if let Some(test @ Test::Range { start, span, .. }) = range {
            // A range that begins or ends at zero or at the sign is one compare.
            if start & !SIGN == 0 || start.wrapping_add(span) | SIGN == u64::MAX {
                return test;
            }
        }
        each!(side in 0, 2 => if let Some(test) = mask::find(&cut, side == 0) {
            return test;
        });
        if let Some(test) = range {
            return test;
        }
        for_each!(mask in RANGE_MASKS => if let Some(test) = range::find(&cut, *mask) {
            return test;
        });
        Test::Lookup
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
