//! Finds out which variant a word is of.

use core::hint::unreachable_unchecked;

use super::coder::Coder;
use super::{Schema, Word};
use crate::layout::{Set, Storage, Target, Test, Tree};

/// The most cases of a node that are spelled out as compares, for the optimiser to turn into a
/// `switch` and merge with the caller's `match`. Larger nodes are looked up in their table.
const UNROLLED: usize = 32;

macro_rules! unrolled {
    ($case:ident => $body:expr) => {
        unrolled!($case => $body; 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31)
    };
    ($case:ident => $body:expr; $($number:literal)*) => {$({
        const $case: usize = $number;
        $body
    })*};
}

impl<E: Schema<Holder = H>, H> Word<E, H> {
    /// The index of the variant.
    #[inline(always)]
    pub fn variant(&self) -> usize {
        // SAFETY: invariant 1.
        unsafe { variant::<E>(self.word()) }
    }

    #[inline(always)]
    pub fn is<const I: usize>(&self) -> bool {
        is::<E, I>(self.word())
    }

    #[inline(always)]
    pub fn in_group<const G: usize>(&self) -> bool {
        match const { E::LAYOUT.test(Set::Group(G)) } {
            Test::Lookup => E::LAYOUT.contains(Set::Group(G), self.variant(), false),
            test => test.passes(self.word()),
        }
    }
}

/// Constants about variant `I`, each worked out once and only if it is used.
pub(super) struct Known<E, const I: usize>(E);

impl<E: Schema, const I: usize> Known<E, I> {
    pub(super) const CODER: &'static Coder = &Coder::of::<E>(I);
    /// Whether some words of the variant are inline and some point to the heap.
    pub(super) const MIXED: bool = matches!(Self::CODER.storage, Storage::Split | Storage::SelfTagged);
    pub(super) const TEST: Test = E::LAYOUT.test(Set::Variant(I));
    pub(super) const INLINE: Test = if Self::MIXED { E::LAYOUT.test(Set::Inline(I)) } else { Self::TEST };
    pub(super) const HEAP: Test =
        if Self::MIXED { E::LAYOUT.test(Set::Heap(I)) } else { Test::Constant(false) };
}

/// Whether a valid `word` is of variant `I`.
#[inline(always)]
pub(super) fn is<E: Schema, const I: usize>(word: u64) -> bool {
    if const { !matches!(Known::<E, I>::TEST, Test::Lookup) } {
        Known::<E, I>::TEST.passes(word)
    } else if Known::<E, I>::MIXED {
        Known::<E, I>::INLINE.passes(word) || Known::<E, I>::HEAP.passes(word)
    } else {
        // A single form always has a test, so this is the float.
        E::LAYOUT.is_stored_float(word)
    }
}

/// # Safety
///
/// `word` meets invariant 1.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn variant<E: Schema>(word: u64) -> usize {
    if const { E::TREE.float_first } && E::LAYOUT.is_stored_float(word) {
        return const { if let Some(float) = E::LAYOUT.float { float } else { 0 } };
    }
    if const { E::TREE.nodes[0].len > UNROLLED } {
        // SAFETY: the caller makes the same promise.
        return unsafe { look_up(E::TREE, Target::Node(0), word) };
    }
    let root = const { E::TREE.nodes[0] };
    let key = root.key(word);
    unrolled!(CASE => if const { CASE < E::TREE.nodes[0].len } {
        let (wanted, target) = E::TREE.cases(&root)[CASE];
        if key == wanted {
            // SAFETY: the caller's promise, and the root leads here.
            return unsafe { follow(E::TREE, target, word) };
        }
    });
    // SAFETY: as above.
    unsafe { look_up(E::TREE, root.otherwise, word) }
}

/// # Safety
///
/// `word` meets invariant 1, and the tree leads it to `target`.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn follow(tree: &Tree<'_>, mut target: Target, word: u64) -> usize {
    if let Target::Node(node) = target
        && let node = &tree.nodes[node]
        && node.len <= UNROLLED
    {
        let (cases, key) = (tree.cases(node), node.key(word));
        target = node.otherwise;
        unrolled!(CASE => if let Some(&(wanted, next)) = cases.get(CASE) && key == wanted {
            // SAFETY: the caller's promise, and this node leads there.
            return unsafe { look_up(tree, next, word) };
        });
    }
    // SAFETY: as above.
    unsafe { look_up(tree, target, word) }
}

/// # Safety
///
/// As for [`follow`].
#[inline(always)]
unsafe fn look_up(tree: &Tree<'_>, target: Target, word: u64) -> usize {
    let found = match target {
        Target::Variant(variant) => Some(variant),
        Target::Node(_) => tree.walk(target, word),
        Target::Nowhere => None,
    };
    // SAFETY: the tree leads every valid word to its variant.
    found.unwrap_or_else(|| unsafe { unreachable_unchecked() })
}
