//! From a [`Spec`] to a verified [`Plan`], or to the faults that prevent one.

use super::advice::Subject;
use super::fault::Fault;
use super::form::Form;
use super::model::{Encoding, Leaf, Plan, Storage, Variant};
use super::spec::Spec;
use super::tags::{self, Shortage};
use super::verifier::{self, Separated};
use super::{check, nesting};
use crate::shape::{Fit, Repr, Shape, Sharing, Unfit, VariantSpec};

/// The result of planning an enum of at most `N` leaves and at most `N` variants.
pub struct Planned<const N: usize> {
    /// The plan without its variants and leaves, which it could not borrow from here.
    header: Plan<'static>,
    len: usize,
    variants: [Variant; N],
    leaf_count: usize,
    leaves: [Leaf; N],
    faults: [Option<Fault>; N],
    /// A fault of the enum as a whole.
    fault: Option<Fault>,
}

/// What a variant is until it has been checked, and stays if it is left out or at fault.
const WORDLESS: Variant = Variant {
    name: "",
    fields: &[],
    shape: Shape::UNIT,
    storage: Storage::Inline,
    groups: 0,
    inline: None,
    heap: None,
    outer: 0,
    owner: "",
    parts: (0, 0),
    fit: Fit::No,
    share: Sharing::None,
};

/// Plans and verifies. It does not fail: faults are kept, so that each can be reported at its own
/// variant.
///
/// # Panics
///
/// If `spec` has more than `N` variants. With less than its [`capacity`](super::capacity), the plan has a fault.
#[must_use]
pub const fn plan<const N: usize>(spec: &Spec<'_>) -> Planned<N> {
    assert!(spec.variants.len() <= N && N <= 1 << 16, "the capacity must cover the variants");
    if !nesting::has_nested(spec) {
        return plan_flat(spec, spec.variants.len());
    }
    if nesting::capacity(spec) > N {
        return Planned {
            fault: Some(Fault::TooManyParts),
            ..plan_flat(&Spec { variants: &[], ..*spec }, 0)
        };
    }
    let mut flat = [VariantSpec::BLANK; N];
    plan_flat(&Spec { variants: nesting::flatten(spec, &mut flat), ..*spec }, spec.variants.len())
}

/// The first `own` variants are the enum's, and the rest are their parts.
const fn plan_flat<const N: usize>(spec: &Spec<'_>, own: usize) -> Planned<N> {
    let Spec { name, encoding, nan, signalling, copy, groups, wide, .. } = *spec;
    let mut planned = Planned {
        header: Plan {
            name,
            encoding,
            nan,
            signalling,
            copy,
            niche: None,
            groups,
            variants: &[],
            float: None,
            leaves: &[],
            wide,
        },
        len: spec.variants.len(),
        variants: [WORDLESS; N],
        leaf_count: 0,
        leaves: [Leaf { variant: 0, outer: 0, heap: false, form: Form::NONE }; N],
        faults: [None; N],
        fault: None,
    };
    if let Err(fault) = verifier::check_nan(nan) {
        planned.fault = Some(fault);
        return planned;
    }
    if matches!(wide, Some((handle, _)) if !handle.is_pointer() || !handle.copy) {
        planned.fault = Some(Fault::BadWide);
        return planned;
    }
    planned.check_variants(spec, own);
    let untagged = Plan { variants: planned.variants.split_at(planned.len).0, ..planned.header };
    if let Err(shortage) = tags::assign(&untagged, spec.niche, &mut planned.leaves, planned.leaf_count) {
        planned.blame(&shortage);
        return planned;
    }
    if spec.niche {
        planned.header.niche = planned.plan().find_niche();
        if planned.header.niche.is_none() {
            planned.fault = Some(Fault::NoNiche);
        }
    }
    planned.verify(spec);
    planned
}

const fn is_left_out(spec: &VariantSpec) -> bool {
    spec.skip
        || (!spec.spill || spec.bits.is_some()) && matches!(spec.shape.repr, Repr::Unfit(Unfit::Reported))
}

impl<const N: usize> Planned<N> {
    /// The plan. It means nothing while there is a fault.
    #[must_use]
    pub const fn plan(&self) -> Plan<'_> {
        let (variants, leaves) =
            (self.variants.split_at(self.len).0, self.leaves.split_at(self.leaf_count).0);
        Plan { variants, leaves, ..self.header }
    }

    /// The plan, for an enum whose faults no other constant reports.
    ///
    /// # Panics
    ///
    /// With the first fault.
    #[must_use]
    #[track_caller]
    pub const fn checked(&self) -> Plan<'_> {
        self.report_enum();
        each!(i in 0, self.len => self.report(i));
        self.plan()
    }

    /// The fault of one variant.
    #[must_use]
    pub const fn fault(&self, variant: usize) -> Option<Fault> {
        self.faults[variant]
    }

    /// The fault of the enum as a whole.
    #[must_use]
    pub const fn enum_fault(&self) -> Option<Fault> {
        self.fault
    }

    /// # Panics
    ///
    /// With the fault of this variant, or else of its first part that has one.
    #[track_caller]
    pub const fn report(&self, variant: usize) {
        if let Some(fault) = &self.faults[variant] {
            fault.explain(&Subject::of(&self.plan(), variant)).raise()
        }
        if self.variants[variant].is_nested() {
            let (start, end) = self.variants[variant].parts;
            each!(part in start, end => self.report(part));
        }
    }

    /// # Panics
    ///
    /// With the fault of the enum as a whole.
    #[track_caller]
    pub const fn report_enum(&self) {
        if let Some(fault) = &self.fault {
            fault
                .explain(&Subject::alone(&VariantSpec { name: self.header.name, ..VariantSpec::BLANK }))
                .raise()
        }
    }

    /// Checks each variant on its own, and lists its leaves.
    const fn check_variants(&mut self, spec: &Spec<'_>, own: usize) {
        // A float that asks to be in the word is the float variant; failing that, a spilled one.
        let mut float = None;
        each!(i in 0, self.len => {
            let variant = &spec.variants[i];
            if variant.shape.is_float() && !variant.skip && !variant.is_nested() && (!variant.spill || variant.self_tag) {
                float = Some(i);
                break;
            }
        });
        let mut next_part = own;
        each!(i in 0, self.len => {
            let given = &spec.variants[i];
            self.variants[i].parts = (i, i + 1);
            if i < own {
                self.variants[i].outer = i;
                if own < self.len && given.is_nested() {
                    self.variants[i].parts = (next_part, next_part + given.parts());
                    each!(part in next_part, next_part + given.parts() => self.variants[part].outer = i);
                    next_part += given.parts();
                }
            }
            let variant = &mut self.variants[i];
            let outer = variant.outer;
            variant.owner = given.owner;
            variant.fit = given.fit;
            variant.name = given.name;
            variant.fields = given.fields;
            variant.shape = given.shape;
            variant.groups = given.groups;
            if is_left_out(given) {
                continue;
            }
            if let Err(fault) = check::variant(spec, given, float.is_some(), variant) {
                self.faults[i] = Some(fault);
                continue;
            }
            match (variant.storage, float) {
                (Storage::Float | Storage::SelfTagged, Some(first)) if first != i => {
                    self.faults[i] = Some(Fault::TwoFloats { first: spec.variants[first].name });
                    (variant.storage, variant.inline, variant.heap) = (Storage::Inline, None, None);
                }
                (Storage::HeapFloat, _) => float = Some(i),
                _ => {}
            }
            if let Some(form) = variant.inline {
                self.add_leaf(Leaf { variant: i, outer, heap: false, form });
            }
            if let Some(form) = self.variants[i].heap {
                self.add_leaf(Leaf { variant: i, outer, heap: true, form });
            }
        });
        self.header.float = float;
        each!(i in own, self.len => {
            let part = self.variants[i];
            let whole = &mut self.variants[part.outer].shape;
            whole.owns |= part.shape.owns || part.has_cell();
            whole.unique |= part.allocates();
        });
    }

    const fn add_leaf(&mut self, leaf: Leaf) {
        assert!(self.leaf_count < N, "the capacity must count both leaves of a variant that has two");
        self.leaves[self.leaf_count] = leaf;
        self.leaf_count += 1;
    }

    /// Runs the verifier, and completes the variants with what it learns about their leaves.
    const fn verify(&mut self, spec: &Spec<'_>) {
        let (mut faults, mut separated) = (self.faults, [Separated::BLANK; N]);
        for_each!(entry in verifier::check_leaves(&self.plan(), &mut separated, &mut faults) => {
            let leaf = &mut self.leaves[entry.leaf];
            leaf.form.distinguishing = entry.distinguishing;
            let variant = &mut self.variants[leaf.variant];
            *if leaf.heap { &mut variant.heap } else { &mut variant.inline } = Some(leaf.form);
        });
        verifier::check_variants(&self.plan(), &mut faults);
        each!(i in 0, self.len => if faults[i].is_some() && !is_left_out(&spec.variants[i]) {
            self.faults[i] = faults[i];
        });
    }

    /// Blames a pointer if its alignment is the trouble, and else the last big variant.
    const fn blame(&mut self, shortage: &Shortage) {
        let tagged = matches!(self.header.encoding, Encoding::Tagged);
        let (mut needing, mut last) = (0, None);
        each!(i in 0, self.leaf_count => {
            let Leaf { variant, form, .. } = &self.leaves[i];
            let low = form.payload.trailing_zeros();
            // Short tags are placed shortest first, and in the enum's order.
            let unplaced = match *shortage {
                Shortage::ShortTag(failed) => {
                    let failed_low = self.leaves[failed].form.payload.trailing_zeros();
                    low > failed_low || low == failed_low && i >= failed
                }
                Shortage::Slots => false,
            };
            if tagged && form.pointer && !form.pinned && (low == 0 || low < 3 && unplaced) {
                self.faults[*variant] = Some(Fault::NotAligned { needs: 8, has: 1 << low });
                return;
            }
            let big = form.pointer || form.bits > 40;
            needing += big as usize;
            if !form.pinned && (big || last.is_none()) {
                last = Some(*variant);
            }
        });
        let last = last.expect("only a leaf without a pin can lack a tag");
        self.faults[last] = Some(Fault::OutOfTags { needing, tagged });
    }
}
