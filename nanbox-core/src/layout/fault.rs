//! Why a variant or an enum has no layout.

use crate::shape::Unfit;

/// A mistake that the planner or the verifier found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    Unfit { why: Unfit, free: u32 },
    UnfitStruct(Unfit),
    WideStruct,
    TooWide { needs: u32, free: u32 },
    BitsTooMany { heap: bool, bits: u32, free: u32 },
    ShiftedOut { needs: u32, shift: u32, room: u32 },
    SelfTagHasNoField,
    TextBesideOthers { spill: bool },
    TwoFloats { first: &'static str },
    FloatNeedsSpill,
    FloatHasNoTag,
    BadCount { attribute: &'static str, value: i128, least: u32, most: u32 },
    BitsOnUnit,
    CannotNarrow,
    SpillNeedsInteger,
    SelfTagNeedsFloat,
    BadSelfTag(u64),
    NeedsAlloc,
    NotCopy { spills: bool },
    SettingsOnNested,
    SharedAcrossThreads,
    NeedsAtomics,
    NothingToShare,
    Unlendable,
    UniqueBesideOthers,
    TextOffByte,
    PastTheTop { shift: u32, bits: u32 },
    RunsIntoTag { tag: u64, shift: u32, bits: u32 },
    NotAligned { needs: u64, has: u64 },
    RealFloat { word: u64, free: u64 },
    Infinity { word: u64, free: u64 },
    CanonicalNan(u64),
    Signalling(u64),
    Overlap { other: &'static str, word: u64, low_bits: bool },
    OutOfTags { needing: usize, tagged: bool },
    Unplaced,
    BadNan(u64),
    NoNiche,
    BadWide,
    TooManyParts,
}
