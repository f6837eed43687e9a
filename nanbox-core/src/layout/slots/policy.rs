//! The ways to deal slots, in the order in which they are tried.

use crate::layout::order::OWNS;

#[derive(Clone, Copy)]
pub(super) struct Policy {
    pub(super) pool: Reach,
    /// Whether scalars share slots.
    pub(super) scalars: bool,
    /// How many alignment bits pointers give to a sub-tag.
    pub(super) low_bits: u32,
    /// Whether pointers that may be misaligned do too, and so refuse such addresses.
    pub(super) raw: bool,
    /// The sets that no slot may straddle.
    pub(super) apart: u64,
}

#[derive(Clone, Copy)]
pub(super) enum Reach {
    /// The free slots of one sign, so that one compare tells floats from tags.
    OneSign,
    /// All free slots.
    Free,
    /// Also what pins and the hardware's NaNs leave of theirs.
    All,
}

const fn policy(pool: Reach, low_bits: u32, raw: bool, apart: u64) -> Policy {
    Policy { pool, scalars: true, low_bits, raw, apart }
}

pub(super) const POLICIES: [Policy; 14] = [
    Policy { scalars: false, ..policy(Reach::OneSign, 0, false, !0) },
    policy(Reach::OneSign, 0, false, !0),
    policy(Reach::OneSign, 3, false, !0),
    policy(Reach::OneSign, 6, false, !0),
    policy(Reach::OneSign, 3, false, OWNS),
    policy(Reach::Free, 0, false, !0),
    policy(Reach::Free, 3, false, !0),
    policy(Reach::Free, 3, false, OWNS),
    policy(Reach::OneSign, 3, true, !0),
    policy(Reach::Free, 3, true, !0),
    policy(Reach::Free, 3, true, OWNS),
    policy(Reach::Free, 6, true, OWNS),
    policy(Reach::All, 3, true, 0),
    policy(Reach::All, 6, true, 0),
];

/// A change to the usual deal, which may keep a set in one piece where that one splits it.
#[derive(Clone, Copy)]
pub(in crate::layout) struct Twist {
    /// Whether to deal from both sides of a bare pointer, even if that may split a group.
    pub(super) both_sides: bool,
    /// Whether forms share slots even while there are more.
    pub(super) share: bool,
    pub(super) backwards: bool,
    /// How many slots to put last.
    pub(super) turn: usize,
}

impl Twist {
    pub(in crate::layout) const NONE: Self = Self::number(0);
    /// The first twists are those that can help an enum without pins.
    pub(in crate::layout) const WITHOUT_PINS: usize = 4;
    pub(in crate::layout) const COUNT: usize = 34;

    pub(in crate::layout) const fn number(number: usize) -> Self {
        let (both_sides, around_pins) = (number / 2 == 1, (number / 2).saturating_sub(1));
        Self { both_sides, share: number % 2 == 1, backwards: around_pins % 2 == 1, turn: around_pins / 2 }
    }
}
