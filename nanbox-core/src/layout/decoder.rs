//! Finds the variant of a word that is not a bare float.
//!
//! A plan with few leaves has a chain of tests, which the optimiser merges with the caller's `match`.
//! A larger one has a table, whose index is made of the bits in which tags differ. If pins scatter
//! those bits too widely, its leaves are searched one by one.

use super::model::{Leaf, Plan};
use crate::num::ones;

/// Up to this many leaves, a chain is as fast as a table.
const FEW_LEAVES: usize = 12;

/// The most bits that the index of a table has.
pub const MAX_KEY_BITS: u32 = 16;

/// What a decoder answers for a word of a nested variant.
#[derive(Clone, Copy, Debug)]
pub enum Depth {
    /// The enum's own variant.
    Outer,
    /// The part of it.
    Part,
}

impl Depth {
    #[inline(always)]
    const fn of(self, leaf: &Leaf) -> usize {
        if matches!(self, Self::Outer) { leaf.outer } else { leaf.variant }
    }
}

/// Maps the words of one verified plan to its variants.
#[derive(Clone, Copy, Debug)]
pub struct Decoder<'a> {
    leaves: &'a [Leaf],
    depth: Depth,
    /// From the highest tag down, if there are few leaves.
    chain: [Link; FEW_LEAVES],
    key: Key,
    /// The variant for each key. Empty if there is no table.
    table: &'a [u16],
}

impl<'a> Decoder<'a> {
    /// How many entries the table of `plan` has; zero if it needs none, or can have none.
    #[must_use]
    pub const fn table_len(plan: &Plan<'_>) -> usize {
        if plan.leaves.len() <= FEW_LEAVES || lends_a_word(plan.leaves) {
            return 0;
        }
        let bits = Key::new(plan).width();
        let most = if plan.leaves.len() <= 64 { 12 } else { MAX_KEY_BITS };
        if bits <= most { 1 << bits } else { 0 }
    }

    /// Fills a table of at least [`Self::table_len`] zeros.
    ///
    /// # Panics
    ///
    /// If two variants have one key, which the verifier has ruled out.
    pub const fn fill(plan: &Plan<'_>, depth: Depth, table: &mut [u16]) {
        let key = Key::new(plan);
        // The second pass finds any entry that the first has written twice.
        each!(pass in 0, 2 => for_each!(leaf in plan.leaves => {
            // The payload may reach into the key, so a leaf has an entry for each value of those bits.
            let (first, free, mut payload) = (key.of(leaf.form.tag), key.gather(leaf.form.payload), 0);
            let variant = depth.of(leaf);
            loop {
                if pass == 0 {
                    table[first ^ payload] = variant as u16;
                }
                assert!(table[first ^ payload] as usize == variant, "two variants have one key. This is a bug in nanbox");
                payload = payload.wrapping_sub(free) & free;
                if payload == 0 {
                    break;
                }
            }
        }));
    }

    /// `table` is the filled table of `plan`, and may be longer than that.
    #[must_use]
    pub const fn new(plan: &Plan<'a>, depth: Depth, table: &'a [u16]) -> Self {
        let table = table.split_at(Self::table_len(plan)).0;
        Self { leaves: plan.leaves, depth, chain: chain(plan.leaves, depth), key: Key::new(plan), table }
    }

    /// The variant of `word`. If no leaf has the word, this is some other variant of the plan.
    #[inline(always)]
    #[must_use]
    pub fn variant(&self, word: u64) -> usize {
        if let [_, ..] = self.table {
            return self.table[self.key.of(word)] as usize;
        }
        if self.leaves.len() > FEW_LEAVES {
            return self.search(word);
        }
        // Written out, since the optimiser does not unroll a loop with this many exits.
        macro_rules! test_links {
            ($($at:literal)*) => {$(
                let link = &self.chain[$at];
                if word >> link.shift & link.mask == link.value && !(link.lends_zero && word == link.value << link.shift) {
                    return link.variant;
                }
            )*};
        }
        test_links!(0 1 2 3 4 5 6 7 8 9 10);
        self.chain[FEW_LEAVES - 1].variant
    }

    fn search(&self, word: u64) -> usize {
        self.leaves.iter().find(|leaf| leaf.form.matches(word)).map_or(0, |leaf| self.depth.of(leaf))
    }
}

/// The test for one leaf: `word >> shift & mask == value`. Shifted down, the tags of neighbouring
/// slots are consecutive numbers, of which the optimiser makes one range.
#[derive(Clone, Copy, Debug)]
struct Link {
    shift: u32,
    mask: u64,
    value: u64,
    lends_zero: bool,
    variant: usize,
}

/// The tests for a plan with few leaves. The last one passes every word.
///
/// Pointers have the highest tags. Testing them first lets the optimiser drop the other tests from a
/// `match` that has arms for pointers alone.
const fn chain(leaves: &[Leaf], depth: Depth) -> [Link; FEW_LEAVES] {
    let mut links = [Link { shift: 0, mask: 0, value: 0, lends_zero: false, variant: 0 }; FEW_LEAVES];
    if leaves.len() > FEW_LEAVES {
        return links;
    }
    let differing = if lends_a_word(leaves) { u64::MAX } else { differing_bits(leaves, 0) };
    // A whole upper half is compared without a mask.
    let compared = if differing >> 32 == 0 { differing } else { differing | !ones(32) };
    each!(i in 0, leaves.len() => {
        let (form, mut higher) = (&leaves[i].form, 0);
        each!(j in 0, leaves.len() => {
            higher += (leaves[j].form.tag > form.tag || leaves[j].form.tag == form.tag && j < i) as usize;
        });
        let (mask, variant) = (compared & !form.payload, depth.of(&leaves[i]));
        links[higher] = if higher + 1 == leaves.len() {
            Link { variant, ..links[higher] }
        } else {
            let shift = mask.trailing_zeros() % 64;
            Link { shift, mask: mask >> shift, value: (form.tag & mask) >> shift, lends_zero: form.lends_zero, variant }
        };
    });
    links
}

/// Whether a leaf has taken the null word of another. It then takes all bits to tell the two apart.
const fn lends_a_word(leaves: &[Leaf]) -> bool {
    let mut lends = false;
    each!(i in 0, leaves.len() => lends |= leaves[i].form.lends_zero);
    lends
}

/// The bits that are set in some tags and not in others, once `bias` is subtracted. Any two leaves
/// differ in one of them, unless one lends a word to the other.
const fn differing_bits(leaves: &[Leaf], bias: u64) -> u64 {
    let mut differing = 0;
    each!(i in 1, leaves.len() => {
        differing |= leaves[i].form.tag.wrapping_sub(bias) ^ leaves[0].form.tag.wrapping_sub(bias);
    });
    differing
}

/// Two runs of a word's bits, moved side by side.
///
/// If tags differ in bits 0..=2 and 46..=50, the word `0xFFFB_0000_1234_5675` has `101` in the first
/// run and `01100` in the second, and so the key `0b01100_101`.
#[derive(Clone, Copy, Debug)]
struct Key {
    /// Undoes the encoding's offset, which carries into all upper bits of some tags.
    bias: u64,
    /// The niche. Undoing the XOR with it here and in the table lets the optimiser use the stored word.
    flip: u64,
    runs: [Run; 2],
}

/// A rotation and a mask. The rotation is two shifts, since `rotate_right` is a call in a debug build.
#[derive(Clone, Copy, Debug)]
struct Run {
    right: u32,
    left: u32,
    mask: u64,
}

impl Run {
    const fn new(rotation: u32, mask: u64) -> Self {
        Self { right: rotation % 64, left: (64 - rotation % 64) % 64, mask }
    }
}

impl Key {
    const fn new(plan: &Plan<'_>) -> Self {
        let mut bias = plan.encoding.offset() & !ones(48);
        // A subtraction must not borrow through a payload.
        each!(i in 0, plan.leaves.len() => if plan.leaves[i].form.payload >> 48 != 0 {
            bias = 0;
        });
        let differing = differing_bits(plan.leaves, bias);
        // The word is a ring. Cut it after the longest gap between differing bits, and then leave
        // out the longest gap of those that remain.
        let start = longest_gap(differing, true).1;
        let bits = differing.rotate_right(start);
        let span = 64 - bits.leading_zeros();
        let (gap, resume) = if span <= 8 { (0, span) } else { longest_gap(bits, false) };
        let first = ones(if gap == 0 { span } else { resume - gap });
        let second = Run::new(start + gap, ones(span - gap) & !first);
        let flip = match plan.niche {
            Some(niche) if bias == 0 => niche,
            _ => 0,
        };
        Self { bias, flip, runs: [Run::new(start, first), second] }
    }

    const fn width(&self) -> u32 {
        (self.runs[0].mask | self.runs[1].mask).count_ones()
    }

    #[inline(always)]
    const fn of(&self, word: u64) -> usize {
        self.gather(word.wrapping_sub(self.bias) ^ self.flip)
    }

    /// The bits of `word` that the runs cover.
    #[inline(always)]
    const fn gather(&self, word: u64) -> usize {
        let [low, high] = &self.runs;
        ((word >> low.right | word << low.left) & low.mask
            | (word >> high.right | word << high.left) & high.mask) as usize
    }
}

/// The length of the longest run of zeros below a set bit, and the position of that bit. In a
/// `ring`, bit 63 lies below bit 0.
const fn longest_gap(bits: u64, ring: bool) -> (u32, u32) {
    let (mut longest, mut rest) = ((0, 0), bits);
    while rest != 0 {
        let at = rest.trailing_zeros();
        let gap = bits.rotate_right(at).leading_zeros();
        if gap > longest.0 && (ring || at > 0) {
            longest = (gap, at);
        }
        rest &= rest - 1;
    }
    longest
}
