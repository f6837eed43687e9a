//! A set of words, and the two sides into which it cuts a plan.

use crate::layout::model::{Leaf, Plan, Storage};

/// Some of the words of a plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Set {
    /// Every word of this variant.
    Variant(usize),
    /// Those of its words that hold the payload themselves.
    Inline(usize),
    /// Those of its words that point to the heap.
    Heap(usize),
    /// Every word of the variants from the first index to before the second, such as those of a nested enum.
    Variants(usize, usize),
    /// Every word of this group.
    Group(usize),
    /// The words that have something to drop.
    Owners,
    /// The words that hold the handle of a wide integer.
    Wide,
    /// The words that hold such a handle, or a payload that is a pointer.
    Pointers,
}

impl Plan<'_> {
    /// Whether a word of this variant, on the `heap` or not, is in `set`.
    #[must_use]
    #[inline]
    pub const fn contains(&self, set: Set, variant: usize, heap: bool) -> bool {
        match set {
            Set::Variant(index) => index == variant || index == self.variants[variant].outer,
            Set::Variants(start, end) => start <= variant && variant < end,
            Set::Inline(index) => index == variant && !heap,
            Set::Heap(index) => index == variant && heap,
            Set::Group(group) => self.variants[variant].groups >> group & 1 != 0,
            Set::Wide => heap && matches!(self.variants[variant].storage, Storage::Wide),
            Set::Pointers if heap => self.contains(Set::Wide, variant, heap),
            Set::Pointers => matches!(&self.variants[variant].inline, Some(form) if form.pointer),
            Set::Owners => {
                let variant = &self.variants[variant];
                matches!(if heap { &variant.heap } else { &variant.inline }, Some(form) if form.owns)
            }
        }
    }
}

/// A plan, cut into the words that are in a set and those that are not.
pub(super) struct Cut<'p> {
    pub(super) plan: &'p Plan<'p>,
    set: Set,
    /// Whether there are bare floats, and they are in the set.
    pub(super) floats_inside: bool,
    /// Whether there are bare floats, and they are not in the set.
    pub(super) floats_outside: bool,
}

impl<'p> Cut<'p> {
    pub(super) const fn new(plan: &'p Plan<'p>, set: Set) -> Self {
        let (bare, inside) = match plan.float {
            Some(float) => (plan.has_bare_floats(), plan.contains(set, float, false)),
            None => (false, false),
        };
        Self { plan, set, floats_inside: bare && inside, floats_outside: bare && !inside }
    }

    pub(super) const fn is_inside(&self, leaf: &Leaf) -> bool {
        match self.set {
            Set::Owners => leaf.form.owns,
            Set::Variant(index) => index == leaf.variant || index == leaf.outer,
            set => self.plan.contains(set, leaf.variant, leaf.heap),
        }
    }

    pub(super) const fn has_floats(&self, inside: bool) -> bool {
        if inside { self.floats_inside } else { self.floats_outside }
    }

    /// The first leaf on one side.
    pub(super) const fn first_leaf(&self, inside: bool) -> Option<&'p Leaf> {
        for_each!(leaf in self.plan.leaves => if self.is_inside(leaf) == inside {
            return Some(leaf);
        });
        None
    }

    pub(super) const fn is_empty(&self, inside: bool) -> bool {
        !self.has_floats(inside) && self.first_leaf(inside).is_none()
    }
}
