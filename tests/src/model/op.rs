//! The operations, and how bytes spell them.

use super::Seed;

/// How many values of each kind a [`Machine`](super::Machine) holds.
pub(super) const REGISTERS: usize = 4;

/// One step of a program.
#[derive(Clone, Copy, Debug)]
pub struct Op {
    pub action: Action,
    pub(super) target: usize,
    pub(super) source: usize,
    pub(super) seed: Seed,
}

/// What a step does to its target.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// Packs a new value into it.
    Pack,
    /// Stores a clone of the source.
    Clone,
    /// Drops it.
    Drop,
    /// Unpacks it and packs it again.
    Repack,
    /// Compares it with the source.
    Compare,
    /// Changes its payload in `with_mut`.
    Mutate,
    /// Assigns a new value in `with_mut`.
    Replace,
    /// Assigns a new value in `with_mut`, and then unwinds.
    Unwind,
    /// Swaps it with the source, in one `with_mut` inside another.
    Swap,
    /// Changes its payload through the accessors of its variant.
    Access,
    /// Stores the result of a float operation on it and the source.
    Calculate,
    /// Stores the value, if any, whose word is one bit away from the source's.
    Forge,
}

impl Action {
    /// Those that fill registers come more than once, to keep the others busy.
    const WEIGHTED: [Self; 16] = [
        Self::Pack,
        Self::Pack,
        Self::Pack,
        Self::Clone,
        Self::Clone,
        Self::Clone,
        Self::Drop,
        Self::Repack,
        Self::Compare,
        Self::Mutate,
        Self::Replace,
        Self::Unwind,
        Self::Swap,
        Self::Access,
        Self::Calculate,
        Self::Forge,
    ];
}

impl Op {
    /// How many bytes make one operation.
    pub const SIZE: usize = 12;

    pub fn decode(bytes: [u8; Self::SIZE]) -> Self {
        let [action, registers, variant, style, bits @ ..] = bytes;
        Self {
            action: Action::WEIGHTED[usize::from(action) % Action::WEIGHTED.len()],
            target: usize::from(registers) % REGISTERS,
            source: usize::from(registers) / REGISTERS % REGISTERS,
            seed: Seed { variant, style, bits: u64::from_le_bytes(bits) },
        }
    }

    /// Bytes left over at the end are ignored.
    pub fn decode_all(bytes: &[u8]) -> Vec<Self> {
        bytes.as_chunks().0.iter().copied().map(Self::decode).collect()
    }
}
