//! Finds out which variant a word is of.
//!
//! The top two levels of the plan's [`Tree`] are spelled out as compares, and each leaf calls the
//! continuation with its variant as a literal. Once that is inlined, a `match` on the variant is
//! gone and the compares are one `switch`. Returning the variant would not do: the optimiser
//! turns that into arithmetic, and then cannot merge it with the `match`.

use core::hint::unreachable_unchecked;

use super::bits::Bits;
use super::peek::Peek;
use super::{Schema, Visitor, Word};
use crate::layout::{Node, Target, Tree};

/// Larger enums find the variant in the tree's tables. Their code is not worth inlining.
const MAX_SPELLED_VARIANTS: usize = 64;
const MAX_ROOT_CASES: usize = 32;
const MAX_CHILD_CASES: usize = 64;

/// Repeats `$body` with the constant `$case` from 0 to 31, or to 63.
macro_rules! unrolled {
    ($case:ident < 32 => $body:expr) => {
        unrolled!($case = 0 + [0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31] => $body)
    };
    ($case:ident < 64 => $body:expr) => {
        unrolled!($case < 32 => $body);
        unrolled!($case = 32 + [0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31] => $body)
    };
    ($case:ident = $base:literal + [$($number:literal)*] => $body:expr) => {$({
        const $case: usize = usize::wrapping_add($base, $number);
        $body
    })*};
}

impl<E: Schema<Holder = H>, H> Word<E, H> {
    /// Calls `then` with the index of the variant. It should be `#[inline(always)]`.
    #[inline(always)]
    pub fn dispatch<R>(&self, then: impl FnOnce(usize) -> R) -> R {
        // SAFETY: invariant 1.
        unsafe { dispatch::<E, R>(self, then) }
    }

    /// The index of the variant.
    #[inline(always)]
    pub fn variant(&self) -> usize {
        self.dispatch(core::convert::identity)
    }
}

/// # Safety
///
/// `word` meets invariant 1.
#[inline(always)]
pub(super) unsafe fn dispatch<E: Schema, R>(word: impl Peek, then: impl FnOnce(usize) -> R) -> R {
    if const { !is_spelled(E::TREE, E::LAYOUT.variants.len()) } {
        // SAFETY: the tree leads every valid word to its variant.
        return then(unsafe { E::TREE.variant(E::LAYOUT, word.peek(!0)).unwrap_unchecked() });
    }
    let (key, flip) = key(word, &Root::<E>::NODE);
    let is_float = match Root::<E>::AFTER_FLOATS {
        Some(first) if flip == Root::<E>::NODE.key(!0) => key > first ^ flip,
        Some(first) => key ^ flip < first,
        None => Root::<E>::FLOAT_FIRST && E::LAYOUT.is_valid_word_a_float(word.peek(!0)),
    };
    if is_float {
        return then(const { if let Some(float) = E::LAYOUT.float { float } else { 0 } });
    }
    unrolled!(CASE < 32 => if Case::<E, CASE>::EXISTS && key == Case::<E, CASE>::KEY ^ flip {
        // SAFETY: the caller's promise, and the root leads here.
        return unsafe { Case::<E, CASE>::follow(word, then) };
    });
    // SAFETY: as above.
    unsafe { Case::<E, MAX_ROOT_CASES>::follow(word, then) }
}

/// The word's key XOR the second number, which spares undoing the niche.
#[inline(always)]
fn key<W: Peek>(word: W, node: &Node) -> (u64, u64) {
    if node.bias == 0 {
        (node.key(word.stored(node.mask)), node.key(W::NICHE))
    } else {
        (node.key(word.peek(node.mask)), 0)
    }
}

struct Root<E>(E);

impl<E: Schema> Root<E> {
    /// Floats are the hottest case, so they are split off first where one compare does it.
    const AFTER_FLOATS: Option<u64> = E::TREE.first_key_after_floats(E::LAYOUT);
    const FLOAT_FIRST: bool = E::TREE.float_first;
    const NODE: Node = E::TREE.nodes[0];
    const OTHERWISE: Target =
        if Self::AFTER_FLOATS.is_some() { Target::Nowhere } else { Self::NODE.otherwise };
}

/// # Safety
///
/// `bits` meet invariant 1, and are the visitor's.
#[inline(always)]
pub(super) unsafe fn visit<E: Schema, V: Visitor<E>>(bits: Bits, visitor: V) -> V::Output {
    // SAFETY: that is the variant of the bits.
    let then = inlined(
        #[inline(always)]
        |variant| unsafe { E::visit(variant, visitor) },
    );
    // SAFETY: the caller makes the same promise.
    unsafe { dispatch::<E, _>(bits.word(), then) }
}

/// A closure can have an attribute only as an argument.
#[inline(always)]
pub(super) const fn inlined<R, F: FnOnce(usize) -> R>(then: F) -> F {
    then
}

/// Debug builds would not fold the copies of the continuation away.
const fn is_spelled(tree: &Tree<'_>, variants: usize) -> bool {
    !cfg!(debug_assertions) && variants <= MAX_SPELLED_VARIANTS && tree.nodes[0].len <= MAX_ROOT_CASES
}

/// Case `K` of the root; past the last one, the default.
struct Case<E, const K: usize>(E);

/// What follows a case of the root, as plain numbers that fold before anything is inlined.
struct Child {
    node: Node,
    keys: [u64; MAX_CHILD_CASES],
    variants: [usize; MAX_CHILD_CASES],
    /// How many of the node's cases are listed.
    len: usize,
    /// Where the other keys lead, if all cases are listed.
    otherwise: Target,
    /// Whether some words need a walk of the tree.
    more: bool,
}

impl<E: Schema, const K: usize> Case<E, K> {
    const EXISTS: bool = K < Root::<E>::NODE.len;
    const KEY: u64 = if Self::EXISTS { E::TREE.cases(&Root::<E>::NODE)[K].0 } else { 0 };
    const TARGET: Target =
        if Self::EXISTS { E::TREE.cases(&Root::<E>::NODE)[K].1 } else { Root::<E>::OTHERWISE };

    /// # Safety
    ///
    /// `word` meets invariant 1, and the root leads it to this case.
    #[inline(always)]
    unsafe fn follow<R>(word: impl Peek, then: impl FnOnce(usize) -> R) -> R {
        if const { matches!(Self::TARGET, Target::Variant(_)) } {
            return then(const { if let Target::Variant(variant) = Self::TARGET { variant } else { 0 } });
        }
        if const { matches!(Self::TARGET, Target::Node(_)) } {
            let child = const { &Child::of(E::TREE, Self::TARGET) };
            let (key, flip) = key(word, &child.node);
            unrolled!(CASE < 64 => if CASE < child.len && key == child.keys[CASE] ^ flip {
                return then(child.variants[CASE]);
            });
            if let Target::Variant(variant) = child.otherwise {
                return then(variant);
            }
            if child.more {
                // SAFETY: the tree leads every valid word to its variant.
                return then(unsafe { E::TREE.walk(Self::TARGET, word.peek(!0)).unwrap_unchecked() });
            }
        }
        // SAFETY: the tree leads no valid word here.
        unsafe { unreachable_unchecked() }
    }
}

impl Child {
    const fn of(tree: &Tree<'_>, target: Target) -> Self {
        let node = tree.nodes[if let Target::Node(node) = target { node } else { 0 }];
        let (otherwise, more) = (node.otherwise, matches!(node.otherwise, Target::Node(_)));
        let mut child = Self {
            node,
            keys: [0; MAX_CHILD_CASES],
            variants: [0; MAX_CHILD_CASES],
            len: 0,
            otherwise,
            more,
        };
        each!(i in 0, if matches!(target, Target::Node(_)) { node.len } else { 0 } => match tree.cases(&node)[i] {
            (key, Target::Variant(variant)) if child.len < MAX_CHILD_CASES => {
                (child.keys[child.len], child.variants[child.len]) = (key, variant);
                child.len += 1;
            }
            _ => (child.otherwise, child.more) = (Target::Nowhere, true),
        });
        child
    }
}
