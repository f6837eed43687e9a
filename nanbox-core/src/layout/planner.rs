//! From a [`Spec`] to a verified [`Plan`], or to the faults that prevent one.

use super::floats::{INFINITY, QUIET, is_nan};
use super::order::OWNS;
use super::settle::settle_all;
use super::slots::{Dealer, Entry, Twist};
use super::{
    Encoding, Fault, Form, Leaf, Plan, Set, Spec, Storage, Test, Variant, VariantSpec, check, verifier,
};
use crate::num::ones;
use crate::{Repr, Unfit};

/// The result of planning an enum of at most `N` variants.
pub struct Planned<const N: usize> {
    header: Plan<'static>,
    len: usize,
    variants: [Variant; N],
    leaves: [[Leaf; 2]; N],
    leaf_count: usize,
    specs: [VariantSpec; N],
    faults: [Option<Fault>; N],
    /// A fault of the enum as a whole.
    fault: Option<Fault>,
}

/// Above this many variants, dealing again and again is not worth its time.
const MAX_TWISTED: usize = 48;

const NO_ENTRY: Entry = Entry { form: Form::NONE, id: 0, signature: 0, fixed: false };

/// Plans and verifies. It does not fail: faults are kept, so that each can be reported at its own
/// variant.
///
/// # Panics
///
/// If `spec` has more than `N` variants.
#[must_use]
pub const fn plan<const N: usize>(spec: &Spec<'_>) -> Planned<N> {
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
        variants: [check::wordless(&VariantSpec::BLANK); N],
        leaves: [[Leaf { variant: 0, heap: false, form: Form::NONE }; 2]; N],
        leaf_count: 0,
        specs: [VariantSpec::BLANK; N],
        faults: [None; N],
        fault: None,
    };
    planned.specs.split_at_mut(planned.len).0.copy_from_slice(spec.variants);
    if !is_nan(nan) || nan & QUIET == 0 {
        planned.fault = Some(Fault::BadNan(nan));
        return planned;
    }
    if !planned.place(spec, Twist::NONE) {
        return planned;
    }
    if planned.len <= MAX_TWISTED && planned.has_pins_among_others() {
        planned.place_best(spec, Twist::COUNT);
    } else if planned.len <= MAX_TWISTED && !matches!(encoding, Encoding::Nan) && !groups.is_empty() {
        planned.place_best(spec, Twist::WITHOUT_PINS);
    }
    if spec.niche {
        planned.find_niche();
    }
    let mut faults = planned.faults;
    verifier::find_faults(&planned.plan(), [[0; 2]; N].as_flattened_mut(), &mut faults);
    each!(i in 0, planned.len => if !is_left_out(&spec.variants[i]) {
        planned.faults[i] = faults[i];
    });
    planned
}

const fn is_left_out(spec: &VariantSpec) -> bool {
    spec.skip || !spec.spill && matches!(spec.shape.repr, Repr::Unfit(Unfit::Reported))
}

impl<const N: usize> Planned<N> {
    /// The plan. It means nothing while there is a fault.
    #[must_use]
    pub const fn plan(&self) -> Plan<'_> {
        let leaves = self.leaves.as_flattened().split_at(self.leaf_count).0;
        Plan { variants: self.variants.split_at(self.len).0, leaves, ..self.header }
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
            fault.explain(&self.specs[variant]).raise()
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

    const fn check_variants(&mut self, spec: &Spec<'_>) {
        // A float that asks to be in the word is the float variant; failing that, a spilled one.
        let mut float = None;
        each!(i in 0, self.len => {
            let variant = &spec.variants[i];
            if float.is_none() && !variant.skip && variant.shape.is_float() && (!variant.spill || variant.self_tag) {
                float = Some(i);
            }
        });
        each!(i in 0, self.len => {
            let variant = &spec.variants[i];
            (self.variants[i], self.faults[i]) = (check::wordless(variant), None);
            if is_left_out(variant) {
                continue;
            }
            match (check::variant(spec, variant, float.is_some()), float) {
                (Err(fault), _) => self.faults[i] = Some(fault),
                (Ok(Variant { storage: Storage::Float | Storage::SelfTagged, .. }), Some(first)) if first != i => {
                    self.faults[i] = Some(Fault::TwoFloats { first: spec.variants[first].name });
                }
                (Ok(checked), _) => {
                    self.variants[i] = checked;
                    if matches!(checked.storage, Storage::HeapFloat) {
                        float = Some(i);
                    }
                }
            }
        });
        self.header.float = float;
    }

    const fn has_pins_among_others(&self) -> bool {
        let (plan, mut found) = (self.plan(), [false; 2]);
        each!(id in 0, 2 * self.len => if let Some(form) = plan.form(id) {
            found[form.pinned as usize] = true;
        });
        found[0] && found[1]
    }

    /// Tries other deals until every set has one test, and keeps the best.
    const fn place_best(&mut self, spec: &Spec<'_>, twists: usize) {
        let (mut best, mut fewest) = (Twist::NONE, self.lookups());
        if fewest == 0 {
            return;
        }
        each!(number in 1, twists => {
            let twist = Twist::number(number);
            if self.place(spec, twist) && self.lookups() < fewest {
                (best, fewest) = (twist, self.lookups());
                if fewest == 0 {
                    return;
                }
            }
        });
        self.place(spec, best);
    }

    /// A count of the sets that no single test finds. The float and the owners outweigh all groups.
    const fn lookups(&self) -> usize {
        let (plan, mut count) = (self.plan(), 0);
        if let Some(float) = plan.float {
            count += 128 * matches!(plan.test(Set::Variant(float)), Test::Lookup) as usize;
        }
        each!(group in 0, plan.groups.len() => count += matches!(plan.test(Set::Group(group)), Test::Lookup) as usize);
        count + 64 * matches!(plan.test(Set::Owners), Test::Lookup) as usize
    }

    /// Gives every form its tag; `false` if they run out.
    const fn place(&mut self, spec: &Spec<'_>, twist: Twist) -> bool {
        self.check_variants(spec);
        let mut entries = [[NO_ENTRY; 2]; N];
        let entries = entries.as_flattened_mut();
        let (plan, mut len) = (self.plan(), 0);
        each!(id in 0, 2 * self.len => if let Some(form) = plan.form(id) {
            let signature = plan.variants[id / 2].groups | if form.owns { OWNS } else { 0 };
            entries[len] = Entry { form: *form, id, signature, fixed: form.pinned };
            len += 1;
        });
        let entries = entries.split_at_mut(len).0;
        let float_groups = match plan.float {
            Some(float) if plan.has_bare_floats() => plan.variants[float].groups,
            _ => 0,
        };
        let mut keys = [[0; 2]; N];
        let keys = keys.as_flattened_mut().split_at_mut(len).0;
        if !Dealer::new(spec, entries, keys).deal_all(float_groups, twist) {
            self.run_out(entries);
            return false;
        }
        settle_all(entries, keys, spec);
        each!(i in 0, len => {
            let variant = &mut self.variants[entries[i].id / 2];
            let form = if entries[i].id.is_multiple_of(2) { &mut variant.inline } else { &mut variant.heap };
            *form = Some(entries[i].form);
            let Entry { form, id, .. } = entries[i];
            self.leaves.as_flattened_mut()[i] = Leaf { variant: id / 2, heap: id % 2 == 1, form };
        });
        self.leaf_count = len;
        true
    }

    /// Blames the least aligned pointer if that is the trouble, and else the last big variant.
    const fn run_out(&mut self, entries: &[Entry]) {
        let tagged = matches!(self.header.encoding, Encoding::Tagged);
        let (mut needing, mut last) = (0, None);
        each!(i in 0, entries.len() => {
            let Entry { form, id, .. } = &entries[i];
            let big = form.pointer || form.bits > 40;
            needing += big as usize;
            if !form.pinned && (big || last.is_none()) {
                last = Some(*id / 2);
            }
        });
        each!(i in 0, entries.len() => {
            let Entry { form, id, fixed, .. } = &entries[i];
            let low = form.payload.trailing_zeros();
            if tagged && form.pointer && !form.pinned && (low == 0 || low < 3 && !*fixed) {
                self.faults[*id / 2] = Some(Fault::NotAligned { needs: 8, has: 1 << low });
                return;
            }
        });
        if let Some(last) = last {
            self.faults[last] = Some(Fault::OutOfTags { needing, tagged });
        }
    }

    const fn find_niche(&mut self) {
        let offset = self.header.encoding.offset();
        // Zero costs nothing, and all ones or a small number one instruction. The rest are the
        // null word of each slot, signalling NaNs, and words next to a tag.
        each!(i in 0u64, 256 + 17 + 64 * self.len as u64 => {
            let word = match i {
                0..256 if i.is_multiple_of(2) => i / 2,
                0..256 => !(i / 2),
                256..272 => ((0xFFFF - (i - 256)) << 48).wrapping_add(offset & !ones(48)),
                272 => (INFINITY | 1 << 48).wrapping_add(offset),
                _ => self.plan().constant((i - 273) as usize / 64, 0) ^ 1 << ((i - 273) % 64),
            };
            if !verifier::spoils_niche(&self.plan(), word) {
                self.header.niche = Some(word);
                return;
            }
        });
        self.fault = Some(Fault::NoNiche);
    }
}
