//! How tightly leaves are packed into slots. The loosest way that fits is used.

use crate::layout::form::Form;
use crate::num::ones;

/// What has been given up to make the leaves fit. Each step keeps what those before it allow.
#[derive(Clone, Copy)]
pub(super) enum Step {
    /// Only small scalars share a slot.
    SlotEach,
    /// Pointers share by three low bits, and narrow payloads by the bits that they leave.
    Share,
    /// The NaNs of the other sign are used too.
    BothSigns,
    /// Pointers share by up to six low bits.
    SixLowBits,
    /// The widest leaves go first, whatever sets they are in, and the others make do with what
    /// pins and the reserved NaNs leave of their slots.
    Leftovers,
}

/// Which pointers give up low bits although their type promises no alignment, and so refuse some
/// addresses.
#[derive(Clone, Copy)]
pub(super) enum RawPointers {
    None,
    Automatic,
    /// Also those with a fixed tag, when automatic leaves move into their slots.
    All,
}

#[derive(Clone, Copy)]
pub(super) struct Density {
    pub(super) step: Step,
    /// Whether leaves in different groups keep to different slots.
    pub(super) groups_apart: bool,
    pub(super) aligned_raw: RawPointers,
    /// How many automatic raw pointers, from the enum's first, keep their low bits all the same.
    pub(super) exempt: usize,
    /// Whether leaves are sorted by where their spare bits are before how many. The very last try.
    pub(super) like_with_like: bool,
    has_groups: bool,
}

impl Density {
    pub(super) const fn loosest(slot_each: bool, has_groups: bool) -> Self {
        let step = if slot_each { Step::SlotEach } else { Step::Share };
        Self {
            step,
            groups_apart: has_groups,
            aligned_raw: RawPointers::None,
            exempt: 0,
            like_with_like: false,
            has_groups,
        }
    }

    /// What to try if this does not fit.
    pub(super) const fn next(self) -> Option<Self> {
        let (step, aligned_raw) = match (self.step, self.aligned_raw) {
            (Step::SlotEach, raw) => (Step::Share, raw),
            // Mixing groups fills the slots, which would cost raw pointers more bits.
            (Step::Share, raw @ RawPointers::Automatic) => (Step::BothSigns, raw),
            _ if self.groups_apart => return Some(Self { groups_apart: false, ..self }),
            (Step::Share, raw) => (Step::BothSigns, raw),
            (Step::BothSigns, raw) => (Step::SixLowBits, raw),
            (Step::SixLowBits, raw) => (Step::Leftovers, raw),
            (Step::Leftovers, RawPointers::None) => (Step::Share, RawPointers::Automatic),
            (Step::Leftovers, RawPointers::Automatic) => (Step::Leftovers, RawPointers::All),
            (Step::Leftovers, RawPointers::All) if self.like_with_like => return None,
            (Step::Leftovers, RawPointers::All) => return Some(Self { like_with_like: true, ..self }),
        };
        let groups_apart = self.has_groups && !matches!(step, Step::Leftovers);
        Some(Self { step, aligned_raw, groups_apart, ..self })
    }

    /// The bits within a slot in which `form` can be numbered, if it is taken to be aligned or not.
    ///
    /// In the NaNs an `i32` spares `0x0000_FFFF_0000_0000`, and a `Box<u64>` spares `0x7`.
    pub(super) const fn spare_bits(&self, form: &Form, small: bool, is_aligned: bool, tagged: bool) -> u64 {
        let alignment = match self.step {
            Step::SlotEach if !small => return 0,
            _ if !is_aligned => 0,
            Step::SixLowBits | Step::Leftovers => 0x3F,
            _ => 0x7,
        };
        // The bits below the lowest payload bit, and those above the highest.
        let below = !form.payload & form.payload.wrapping_sub(1);
        let above = !form.payload & !below | if form.payload == 0 { u64::MAX } else { 0 };
        if !form.pointer {
            return if tagged { below & TAGGED_LOW } else { above & NAN_HIGH };
        }
        let low = below & (alignment | ((1 << form.shift) - 1));
        if tagged { low & TAGGED_LOW | above & TAGGED_HIGH } else { low & 0x3F | above & NAN_HIGH }
    }
}

/// In the NaNs, numbers stay in the top half of the word, so that a test need not look further.
const NAN_HIGH: u64 = ones(48) & !ones(32);

/// Under `tagged`, numbers follow the slot in the low 16 bits, or stand above a 48-bit address.
const TAGGED_LOW: u64 = 0xFFF8;
const TAGGED_HIGH: u64 = !ones(48);
