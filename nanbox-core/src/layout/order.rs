//! Orders variants so that each group, and the owners of memory, are neighbours.
//!
//! A variant's signature has one bit for each of those sets that it is in. Tags are handed out in
//! the order of the signatures, so a set whose members are adjacent is one range of words.

/// The signature bit of a form that owns memory.
pub(super) const OWNS: u64 = 1 << 63;

/// More distinct signatures than this are not worth ordering.
const CAPACITY: usize = 64;

/// How many steps one search may take before it gives up.
const FUEL: u32 = 600;

/// The distinct signatures of an enum.
pub(super) struct Order {
    signatures: [u64; CAPACITY],
    len: usize,
}

impl Order {
    pub(super) const fn new() -> Self {
        Self { signatures: [0; CAPACITY], len: 0 }
    }

    pub(super) const fn add(&mut self, signature: u64) {
        if self.rank(signature) == self.len && self.len < CAPACITY {
            self.signatures[self.len] = signature;
            self.len += 1;
        }
    }

    /// The place of `signature` in the order; after all others if it was never added.
    pub(super) const fn rank(&self, signature: u64) -> usize {
        each!(i in 0, self.len => if self.signatures[i] == signature {
            return i;
        });
        self.len
    }

    /// Finds an order that keeps as many sets together as it can, between two fixed neighbours.
    /// The owners always are; after them, earlier groups win.
    ///
    /// Without a `before`, the floats are on both sides, since words wrap around.
    pub(super) const fn arrange(&mut self, before: Option<u64>, after: u64) {
        let mut all = 0;
        each!(i in 0, self.len => all |= self.signatures[i]);
        // A group with members beyond both ends wraps around: its complement must be adjacent.
        let mut wrapping = if let Some(before) = before { before & after } else { 0 };
        each!(i in 0, self.len => if self.signatures[i] & OWNS != 0 {
            wrapping |= self.signatures[i] & after;
        });
        let before = if let Some(before) = before { before } else { OWNS | wrapping };
        let mut search =
            Search { before: before ^ wrapping, after: after ^ wrapping, wrapping, keep: all, fuel: FUEL };
        if search.run(self) {
            return;
        }
        search.keep = OWNS;
        search.run(self);
        each!(group in 0, 63 => if all >> group & 1 != 0 {
            search.keep |= 1 << group;
            if !search.run(self) {
                search.keep ^= 1 << group;
            }
        });
    }
}

struct Search {
    before: u64,
    after: u64,
    wrapping: u64,
    /// The sets that must be adjacent.
    keep: u64,
    fuel: u32,
}

impl Search {
    /// Leaves the order as it was if there is no solution.
    const fn run(&mut self, order: &mut Order) -> bool {
        self.fuel = FUEL;
        self.extend(order.signatures.split_at_mut(order.len).0, self.before)
    }

    const fn extend(&mut self, rest: &mut [u64], previous: u64) -> bool {
        if rest.is_empty() {
            return true;
        }
        if self.fuel == 0 {
            return false;
        }
        self.fuel -= 1;
        let mut unfinished = self.after;
        each!(i in 0, rest.len() => unfinished |= rest[i] ^ self.wrapping);
        let open = previous & unfinished & self.keep;
        each!(i in 0, rest.len() => {
            let next = rest[i] ^ self.wrapping;
            if next & open == open {
                rest.swap(0, i);
                if self.extend(rest.split_at_mut(1).1, next) {
                    return true;
                }
                rest.swap(0, i);
            }
        });
        false
    }
}
