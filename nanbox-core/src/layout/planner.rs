//! From a [`Spec`] to a verified [`Plan`], or to the faults that prevent one.

use super::check;
use super::fault::Fault;
use super::form::Form;
use super::model::{Encoding, Leaf, Plan, Storage, Variant};
use super::spec::{Spec, VariantSpec};
use super::tags::{self, Shortage};
use super::verifier::{self, Separated};
use crate::{Repr, Shape, Unfit};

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
};

/// Plans and verifies. It does not fail: faults are kept, so that each can be reported at its own
/// variant.
///
/// # Panics
///
/// If `spec` has more than `N` variants or leaves. A variant that is sometimes inline and sometimes
/// on the heap has two leaves, and any other has at most one.
#[must_use]
pub const fn plan<const N: usize>(spec: &Spec<'_>) -> Planned<N> {
    assert!(spec.variants.len() <= N && N <= 1 << 16, "the capacity must cover the variants");
    let Spec { name, encoding, nan, signalling, copy, groups, .. } = *spec;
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
        },
        len: spec.variants.len(),
        variants: [WORDLESS; N],
        leaf_count: 0,
        leaves: [Leaf { variant: 0, heap: false, form: Form::NONE }; N],
        faults: [None; N],
        fault: None,
    };
    if let Err(fault) = verifier::check_nan(nan) {
        planned.fault = Some(fault);
        return planned;
    }
    planned.check_variants(spec);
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
    spec.skip || !spec.spill && matches!(spec.shape.repr, Repr::Unfit(Unfit::Reported))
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
    /// With the fault of this variant.
    #[track_caller]
    pub const fn report(&self, variant: usize) {
        if let Some(fault) = &self.faults[variant] {
            let Variant { name, shape, fields, .. } = self.variants[variant];
            fault.explain(&VariantSpec::new(name, shape, fields)).raise()
        }
    }

    /// # Panics
    ///
    /// With the fault of the enum as a whole.
    #[track_caller]
    pub const fn report_enum(&self) {
        if let Some(fault) = &self.fault {
            fault.explain(&VariantSpec { name: self.header.name, ..VariantSpec::BLANK }).raise()
        }
    }

    /// Checks each variant on its own, and lists its leaves.
    const fn check_variants(&mut self, spec: &Spec<'_>) {
        // A float that asks to be in the word is the float variant; failing that, a spilled one.
        let mut float = None;
        each!(i in 0, self.len => {
            let variant = &spec.variants[i];
            if !variant.skip && variant.shape.is_float() && (!variant.spill || variant.self_tag) {
                float = Some(i);
                break;
            }
        });
        each!(i in 0, self.len => {
            let (given, variant) = (&spec.variants[i], &mut self.variants[i]);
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
                self.add_leaf(Leaf { variant: i, heap: false, form });
            }
            if let Some(form) = self.variants[i].heap {
                self.add_leaf(Leaf { variant: i, heap: true, form });
            }
        });
        self.header.float = float;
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
