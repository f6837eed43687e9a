//! Words that no value has.

use super::floats::{HARDWARE_NANS, INFINITY, SIGN};
use super::model::Plan;
use crate::num::ones;

impl Plan<'_> {
    /// A word that is no leaf's, no float's and not the niche, if there is one.
    ///
    /// A [`Test`](crate::Test) says nothing about such a word, so compare with it first.
    pub(crate) const fn unused_word(&self) -> Option<u64> {
        self.unused_among(0, u64::MAX)
    }

    /// The word for `niche`. Memory holds each word XOR this one, so the cheapest come first: zero
    /// costs nothing, and all ones or a small number one instruction.
    pub(super) const fn find_niche(&self) -> Option<u64> {
        let (text, offset) = (self.text_bits(), self.encoding.offset());
        each!(i in 0u64, 256 + 17 => {
            let word = match i {
                0..256 if i % 2 == 0 => i / 2,
                0..256 => !(i / 2),
                // The null word of each slot, and a signalling NaN.
                256..272 => ((0xFFFF - (i - 256)) << 48).wrapping_add(offset & !ones(48)),
                _ => (INFINITY | 1 << 48).wrapping_add(offset),
            };
            if word & text == 0 && !self.is_some_value(word) {
                return Some(word);
            }
        });
        self.unused_among(0, !text)
    }

    /// The bits from which views borrow text. XOR with the niche must leave them as they are.
    pub(super) const fn text_bits(&self) -> u64 {
        let mut bits = 0;
        for_each!(leaf in self.leaves => if !leaf.heap && self.variants[leaf.variant].shape.in_word {
            bits |= leaf.form.payload;
        });
        bits
    }

    /// Whether `word` is a stored float, or a leaf's word with the alignment that its type has.
    pub(crate) const fn is_some_value(&self, word: u64) -> bool {
        if self.has_bare_floats() && self.is_stored_float(word) {
            return true;
        }
        for_each!(leaf in self.leaves => {
            let form = &leaf.form;
            if word & (!form.payload | form.zeros) == form.tag && !(form.nonzero && word == form.tag) {
                return true;
            }
        });
        false
    }

    /// An unused word among those that are `base` with any of the `open` bits set.
    ///
    /// It halves the set until nothing claims a part, and gives up on a part that one leaf or one
    /// run of floats covers.
    const fn unused_among(&self, base: u64, open: u64) -> Option<u64> {
        if self.is_unused(base | open) {
            return Some(base | open);
        }
        if open == 0 || self.has_bare_floats() && self.floats().cover(base, base | open) {
            return None;
        }
        let mut deciding = 0;
        for_each!(leaf in self.leaves => {
            let form = leaf.form.tight();
            if (form.tag ^ base) & !open & !form.payload == 0 {
                if open & !form.payload == 0 {
                    // The leaf has all these words, unless its payload is never zero.
                    return if self.is_unused(base) { Some(base) } else { None };
                }
                deciding |= open & !form.payload;
            }
        });
        let bit = SIGN >> if deciding == 0 { open } else { deciding }.leading_zeros();
        match self.unused_among(base | bit, open ^ bit) {
            None => self.unused_among(base, open ^ bit),
            found => found,
        }
    }

    /// The hardware's NaNs do not count as unused, since `try_from_bits` reads them as floats.
    const fn is_unused(&self, word: u64) -> bool {
        let is_hardware_nan = word.wrapping_sub(self.encoding.offset()) & !SIGN == HARDWARE_NANS[0];
        let is_niche = matches!(self.niche, Some(niche) if niche == word);
        !(is_niche || is_hardware_nan && self.has_bare_floats() || self.is_some_value(word))
    }
}

#[cfg(test)]
mod tests {
    use crate::layout::{Encoding, Spec, plan};
    use crate::shape::VariantSpec;
    use crate::{Repr, Shape};

    fn pinned(shape: Shape, tag: u64, shift: i128) -> VariantSpec {
        VariantSpec { tag: Some(tag), shift: Some(shift), ..VariantSpec::new("X", shape, &[]) }
    }

    #[test]
    fn the_only_word_left_is_found_unless_it_is_the_niche() {
        let half = Shape::integer(63, false);
        let unused = |odd: Shape, niche: bool| {
            let variants = [pinned(half, 0, 1), pinned(odd, 1, 1)];
            let spec = Spec { encoding: Encoding::Tagged, niche, ..Spec::new("Value", &variants) };
            plan::<2>(&spec).checked().unused_word()
        };
        assert_eq!(
            [unused(half, false), unused(half.nonzero(), false), unused(half.nonzero(), true)],
            [None, Some(1), None]
        );
    }

    #[test]
    fn the_search_passes_over_the_floats() {
        // The word of all ones, which is tried first, is a pin's or a float's.
        for offset in [0, 1 << 49, 12345 << 51] {
            let wide =
                |tag: u64| pinned(Shape::integer(50, false), (tag << 48).wrapping_add(offset & !0 << 50), 0);
            let variants =
                [VariantSpec::new("Float", Shape::scalar(Repr::Float, 64), &[]), wide(0xFFFC), wide(0x7FFC)];
            let planned =
                plan::<3>(&Spec { encoding: Encoding::Offset(offset), ..Spec::new("Value", &variants) });
            let (plan, word) = (planned.checked(), planned.checked().unused_word().unwrap());
            assert!(plan.find(word).is_none() && !plan.is_stored_float(word), "{word:#x}");
        }
    }
}
