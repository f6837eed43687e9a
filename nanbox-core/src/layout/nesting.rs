//! Lists the parts of nested variants as variants of their own, so that the rest of the planner knows
//! only flat ones.

use super::model::{Encoding, Plan};
use super::spec::Spec;
use crate::shape::{Fit, Repr, Shape, VariantSpec};

pub(super) const fn has_nested(spec: &Spec<'_>) -> bool {
    for_each!(variant in spec.variants => if variant.is_nested() {
        return true;
    });
    false
}

/// At least as many as the plan will have variants, and as it will have leaves.
#[must_use]
pub const fn capacity(spec: &Spec<'_>) -> usize {
    let mut capacity = 0;
    for_each!(variant in spec.variants => {
        capacity += if variant.is_nested() { 1 + 2 * variant.parts() } else { 1 + variant.spill as usize };
    });
    capacity
}

/// Whether one of these variants, or of the enums nested in them, has `share`.
#[must_use]
pub const fn shares(variants: &[VariantSpec]) -> bool {
    for_each!(variant in variants => {
        if variant.share || matches!(variant.shape.repr, Repr::Variants(inner) if shares(inner)) {
            return true;
        }
    });
    false
}

/// The enum's variants, and after them the parts of each nested one. `flat` has room for them.
pub(super) const fn flatten<'f>(spec: &Spec<'_>, flat: &'f mut [VariantSpec]) -> &'f [VariantSpec] {
    let tagged = matches!(spec.encoding, Encoding::Tagged);
    let mut list = List { flat, len: spec.variants.len(), tagged };
    each!(i in 0, spec.variants.len() => {
        let variant = &spec.variants[i];
        list.flat[i] = *variant;
        if variant.is_nested() {
            list.add(*variant, Around {
                groups: variant.groups,
                copy: variant.shape.copy,
                builtin: variant.shape.builtin,
                drops: false,
                thread_safe: spec.thread_safe,
                self_tag: false,
                has_overflow: false,
            });
        }
    });
    list.flat.split_at(list.len).0
}

/// What the variants and types around a part decide for it.
#[derive(Clone, Copy)]
struct Around {
    groups: u64,
    copy: bool,
    builtin: bool,
    drops: bool,
    thread_safe: bool,
    self_tag: bool,
    /// Whether a value that does not fit goes to the heap.
    has_overflow: bool,
}

struct List<'f> {
    flat: &'f mut [VariantSpec],
    len: usize,
    tagged: bool,
}

impl List<'_> {
    /// Adds the parts of `spec`, as many as it says that it has.
    const fn add(&mut self, mut spec: VariantSpec, mut around: Around) {
        around.drops |= spec.shape.drops;
        around.thread_safe |= spec.thread_safe;
        if spec.is_sized_or_pinned_as_one() {
            // The first stays nested, and so reports the fault.
            each!(part in 0, spec.parts() => self.push(VariantSpec { skip: part > 0, ..spec }, around));
        } else if matches!(spec.fit, Fit::Fitted) {
            // A float that is not bare needs a cell even if every field fits.
            let spill = self.tagged && spec.shape.is_float();
            let inline = VariantSpec {
                fit: Fit::Inline,
                spill,
                share: spec.share && spill,
                heap_tag: None,
                heap_bits: None,
                ..spec
            };
            self.add(inline, Around { has_overflow: true, ..around });
            let VariantSpec { owner, heap_tag, heap_bits, share, .. } = spec;
            let blank = VariantSpec::new(spec.name, Shape::UNIT, spec.fields);
            let overflow =
                VariantSpec { owner, heap_tag, heap_bits, share, spill: true, fit: Fit::Overflow, ..blank };
            self.push(overflow, around);
        } else if let Repr::Variants(variants) = spec.shape.repr {
            around.self_tag |= spec.self_tag;
            for_each!(variant in variants => self.add(*variant, around));
        } else {
            // A nested enum does not know the encoding, so `self_tag` applies only where it is needed.
            if spec.shape.is_float() && (spec.self_tag || around.self_tag && !spec.spill) {
                (spec.self_tag, spec.spill, spec.share) =
                    (self.tagged, self.tagged, self.tagged && spec.share);
            }
            spec.shape.exact &= around.has_overflow || spec.spill;
            self.push(spec, around);
        }
    }

    const fn push(&mut self, spec: VariantSpec, around: Around) {
        let Around { groups, copy, builtin, drops, thread_safe, .. } = around;
        // Only the outer variant is viewed.
        let (in_word, unlendable, owns) = (false, false, spec.shape.owns || drops);
        let shape = Shape { copy, builtin, owns, in_word, unlendable, ..spec.shape };
        self.flat[self.len] = VariantSpec { shape, groups, thread_safe, ..spec };
        self.len += 1;
    }
}

impl Plan<'_> {
    /// The index of the enum's own variant with this `name`, which may be a raw identifier.
    pub(crate) const fn variant_named(&self, name: &str) -> Option<usize> {
        let name = if let [b'r', b'#', rest @ ..] = name.as_bytes() { rest } else { name.as_bytes() };
        each!(i in 0, self.own_variants() => if is_same_text(self.variants[i].name.as_bytes(), name) {
            return Some(i);
        });
        None
    }

    /// The parts of a `variant` that can match a pattern which has constructors with these names,
    /// outermost first. The search stops at one that is not spelled `Enum::Variant`, and leaves more parts in.
    pub(crate) const fn parts_named(&self, variant: usize, mut names: &[(&str, &str)]) -> (usize, usize) {
        let variant = &self.variants[variant];
        let (mut parts, mut shape, mut fit) = (variant.parts, &variant.shape, variant.fit);
        while let (Repr::Variants(variants), Fit::No) = (shape.repr, fit) {
            let Some((_, [(owner, name), rest @ ..])) = names.split_at_checked(shape.wrappers as usize)
            else {
                break;
            };
            let mut found = None;
            each!(i in 0, variants.len() => {
                let VariantSpec { owner: its_owner, name: its_name, .. } = &variants[i];
                if is_same_text(its_owner.as_bytes(), owner.as_bytes()) && is_same_text(its_name.as_bytes(), name.as_bytes()) {
                    (found, names) = (Some(i), rest);
                }
            });
            let Some(at) = found else { break };
            let start = parts.0 + shape.first_part(at);
            (parts, shape, fit) =
                ((start, start + variants[at].parts()), &variants[at].shape, variants[at].fit);
        }
        parts
    }
}

const fn is_same_text(a: &[u8], b: &[u8]) -> bool {
    let mut same = a.len() == b.len();
    each!(i in 0, a.len() => same = same && a[i] == b[i]);
    same
}
