//! Bit arithmetic that the planner and the word share.

/// A word whose lowest `count` bits are set.
#[inline(always)]
pub(crate) const fn ones(count: u32) -> u64 {
    if count >= 64 { u64::MAX } else { (1 << count) - 1 }
}

/// `word << count`, which is zero from 64 on.
#[inline(always)]
pub(crate) const fn shl(word: u64, count: u32) -> u64 {
    if count >= 64 { 0 } else { word << count }
}

/// `word >> count`, which is zero from 64 on.
#[inline(always)]
pub(crate) const fn shr(word: u64, count: u32) -> u64 {
    if count >= 64 { 0 } else { word >> count }
}

/// The lowest `bits` bits of `word`, sign- or zero-extended.
#[inline(always)]
pub(crate) const fn extend(word: u64, bits: u32, signed: bool) -> u64 {
    if signed && bits > 0 && bits < 64 {
        ((word << (64 - bits)) as i64 >> (64 - bits)) as u64
    } else {
        word & ones(bits)
    }
}

/// Whether `value` survives being stored in `bits` bits.
#[inline(always)]
pub(crate) const fn fits(value: u64, bits: u32, signed: bool) -> bool {
    extend(value, bits, signed) == value
}

#[inline(always)]
pub(crate) const fn min(a: u32, b: u32) -> u32 {
    if a < b { a } else { b }
}

/// Shell sort: `slice::sort` is not `const`, and this is near linear on the planner's
/// almost sorted input.
pub(crate) const fn sort(keys: &mut [u128]) {
    let len = keys.len();
    let mut gap = 1;
    while gap < len / 3 {
        gap = gap * 3 + 1;
    }
    while gap > 0 {
        each!(i in gap, len => {
            let key = keys[i];
            let mut at = i;
            while at >= gap && keys[at - gap] > key {
                keys[at] = keys[at - gap];
                at -= gap;
            }
            keys[at] = key;
        });
        gap /= 3;
    }
}
