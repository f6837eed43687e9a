//! Finds the variant of a word: a tree of `switch`es, as shallow as the tags allow.

use super::{Encoding, Form, Plan};
use crate::num::{keyed, ones, range_mut, run_end, sort};

/// Where a case leads.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Target {
    Variant(usize),
    Node(usize),
    /// No value has such a word.
    Nowhere,
}

/// One `switch`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Node {
    pub(crate) mask: u64,
    /// Subtracted so that the keys of a wrapping range of slots are consecutive.
    pub(crate) bias: u64,
    first: usize,
    pub(crate) len: usize,
    pub(crate) otherwise: Target,
}

impl Node {
    #[inline(always)]
    pub(crate) const fn key(&self, word: u64) -> u64 {
        (word & self.mask).wrapping_sub(self.bias).unbounded_shr(self.mask.trailing_zeros())
    }
}

/// A decision tree that is right for every word that a value can have.
#[derive(Clone, Copy, Debug)]
pub struct Tree<'a> {
    /// Whether floats must be ruled out first, because the root cannot tell them from tags.
    pub(crate) float_first: bool,
    /// The root comes first.
    pub(crate) nodes: &'a [Node],
    /// Each node's cases lie together, by rising key.
    cases: &'a [(u64, Target)],
}

impl<'a> Tree<'a> {
    /// The root's lowest key, if every float has a lower one still.
    pub(crate) const fn first_key_after_floats(&self, plan: &Plan<'_>) -> Option<u64> {
        let root = &self.nodes[0];
        let orders_floats = root.mask.leading_ones() == root.mask.count_ones() && plan.encoding.offset() == 0;
        if !orders_floats || root.len == 0 || !matches!(root.otherwise, Target::Variant(_)) {
            return None;
        }
        let first = self.cases(root)[0].0;
        let is_after = root.key(f64::NEG_INFINITY.to_bits()) < first && root.key(plan.nan) < first;
        if is_after { Some(first) } else { None }
    }

    #[inline(always)]
    pub(crate) const fn cases(&self, node: &Node) -> &'a [(u64, Target)] {
        self.cases.split_at(node.first).1.split_at(node.len).0
    }

    /// The variant of `word`, in the `plan` that the tree was grown from.
    #[must_use]
    #[inline]
    pub fn variant(&self, plan: &Plan<'_>, word: u64) -> Option<usize> {
        if self.float_first && plan.is_stored_float(word) {
            plan.float
        } else {
            self.walk(Target::Node(0), word)
        }
    }

    #[inline]
    pub(crate) fn walk(&self, mut target: Target, word: u64) -> Option<usize> {
        loop {
            let node = match target {
                Target::Variant(variant) => return Some(variant),
                Target::Nowhere => return None,
                Target::Node(node) => &self.nodes[node],
            };
            let (cases, key) = (self.cases(node), node.key(word));
            // Automatic sub-tags count up from zero.
            target = match cases.get(key as usize) {
                Some(&(found, next)) if found == key => next,
                _ => cases.binary_search_by_key(&key, |case| case.0).map_or(node.otherwise, |at| cases[at].1),
            };
        }
    }
}

/// The storage of a [`Tree`] for at most `N` variants, and so `2 * N` forms.
pub struct Grown<const N: usize> {
    float_first: bool,
    nodes: [[Node; 3]; N],
    node_count: usize,
    cases: [[(u64, Target); 5]; N],
    case_count: usize,
}

/// Builds the tree of a verified plan.
#[must_use]
pub const fn grow<const N: usize>(plan: &Plan<'_>) -> Grown<N> {
    let empty = Node { mask: 0, bias: 0, first: 0, len: 0, otherwise: Target::Nowhere };
    let mut grown = Grown {
        float_first: false,
        nodes: [[empty; 3]; N],
        node_count: 0,
        cases: [[(0, Target::Nowhere); 5]; N],
        case_count: 0,
    };
    let mut keys = [[0; 2]; N];
    let (keys, mut len) = (keys.as_flattened_mut(), 0);
    each!(id in 0, plan.leaves.len() => (keys[len], len) = (id as u128, len + 1));
    grown.root(plan, keys.split_at_mut(len).0);
    grown
}

impl Plan<'_> {
    /// The form of the leaf whose index is the low half of a sort key.
    const fn listed(&self, key: u128) -> &Form {
        &self.leaves[key as usize].form
    }
}

/// The bits that all these forms fix, and those of them in which they differ.
const fn fixed_bits(plan: &Plan<'_>, keys: &[u128]) -> (u64, u64) {
    let (mut fixed, mut differing) = (u64::MAX, 0);
    each!(i in 0, keys.len() => {
        fixed &= plan.listed(keys[i]).tight().mask();
        differing |= plan.listed(keys[i]).tag ^ plan.listed(keys[0]).tag;
    });
    (fixed, differing & fixed)
}

impl<const N: usize> Grown<N> {
    /// The tree.
    #[must_use]
    pub const fn tree(&self) -> Tree<'_> {
        Tree {
            float_first: self.float_first,
            nodes: self.nodes.as_flattened().split_at(self.node_count).0,
            cases: self.cases.as_flattened().split_at(self.case_count).0,
        }
    }

    /// Switches on the slot. Floats are the default case if no slot has both a float and a tag.
    const fn root(&mut self, plan: &Plan<'_>, keys: &mut [u128]) {
        let (fixed, differing) = fixed_bits(plan, keys);
        let slot = match plan.encoding {
            Encoding::Tagged => fixed & 7,
            _ => fixed & !ones(48) | differing & 1 << 47,
        };
        let float = match plan.float {
            Some(float) if plan.has_bare_floats() => float,
            _ => {
                self.switch(plan, keys, slot, Target::Nowhere);
                return;
            }
        };
        let masks = [slot, !ones(64 - fixed.leading_ones()), fixed];
        each!(i in 0, masks.len() => {
            let mut clear = true;
            each!(k in 0, keys.len() => clear &= plan.floats().exclude(plan.listed(keys[k]).tag & masks[i], !masks[i], true).is_ok());
            if clear {
                self.switch(plan, keys, masks[i], Target::Variant(float));
                return;
            }
        });
        self.float_first = true;
        self.switch(plan, keys, slot, Target::Nowhere);
    }

    /// Tells apart forms that the nodes above have not.
    const fn branch(&mut self, plan: &Plan<'_>, keys: &mut [u128]) -> Target {
        if keys.len() == 1 {
            return Target::Variant(plan.leaves[keys[0] as usize].variant);
        }
        let (fixed, differing) = fixed_bits(plan, keys);
        if differing != 0 {
            let field = ones(64 - differing.leading_zeros()) & !ones(differing.trailing_zeros());
            return self.switch(plan, keys, field & fixed, Target::Nowhere);
        }
        // No bit separates them all, as when a constant is a pointer's null word. Test one form
        // whose words are all its own: any with a zero payload, or else the lowest tag.
        each!(i in 0, keys.len() => {
            let form = plan.listed(keys[i]);
            keys[i] = (form.nonzero as u128) << 127 | (form.tag as u128) << 63 | keys[i] & u32::MAX as u128;
        });
        sort(keys);
        each!(i in 0, keys.len() => keys[i] &= u32::MAX as u128);
        let (single, others) = keys.split_at_mut(1);
        let otherwise = self.branch(plan, others);
        self.switch(plan, single, plan.listed(single[0]).mask(), otherwise)
    }

    const fn switch(&mut self, plan: &Plan<'_>, keys: &mut [u128], mask: u64, otherwise: Target) -> Target {
        let (index, offset) = (self.node_count, plan.encoding.offset());
        let bias = if mask == !ones(48) { offset & mask } else { 0 };
        let mut node = Node { mask, bias, first: self.case_count, len: 0, otherwise };
        self.node_count += 1;
        each!(i in 0, keys.len() => keys[i] = keyed(node.key(plan.listed(keys[i]).tag), keys[i] as usize));
        sort(keys);
        let mut start = 0;
        while start < keys.len() {
            (start, node.len) = (run_end(keys, start), node.len + 1);
        }
        self.case_count += node.len;
        self.nodes.as_flattened_mut()[index] = node;
        start = 0;
        each!(case in node.first, node.first + node.len => {
            let (key, end) = ((keys[start] >> 64) as u64, run_end(keys, start));
            let target = self.branch(plan, range_mut(keys, start, end));
            self.cases.as_flattened_mut()[case] = (key, target);
            start = end;
        });
        Target::Node(index)
    }
}
