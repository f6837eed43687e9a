//! Nested enums, and the other ways to keep the values of a real interpreter in the word.

mod adapters;
mod boxes;
mod collection;
mod depth;
mod derived;
mod encodings;
mod fitted;
mod generics;
mod inner;
mod many;
mod pins;
mod reports;
mod serialization;
mod share;
mod spilled;
mod standard;
mod threads;
mod uninhabited;
mod wide;
mod with_mut;
mod wrappers;

use std::hint::black_box;

/// A pointee that leaves three low bits free on every target.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(align(8))]
struct Object(u32);

/// How often `f` allocates.
fn allocations<R>(f: impl FnOnce() -> R) -> u64 {
    allocation_counter::measure(|| drop(black_box(f()))).count_total
}

/// Checks that each value survives packing, lending, cloning and unpacking, that packing it allocates
/// this many cells, and that nothing is left over.
macro_rules! assert_round_trips {
    ($Packed:ty, cells = $cells:expr => $($value:expr),+ $(,)?) => {
        for value in [$($value),+] {
            let heap = allocation_counter::measure(|| {
                let copy = Clone::clone(&value);
                assert_eq!($crate::allocations(|| <$Packed>::pack(copy)), $cells, "the cells of {value:?}");
                let mut packed = std::hint::black_box(<$Packed>::pack(Clone::clone(&value)));
                packed.with(|lent| assert_eq!(*lent, value));
                packed.with_mut(|lent| assert_eq!(*lent, value));
                assert_eq!(format!("{:?}", packed.view()), format!("{value:?}"));
                assert_eq!(Clone::clone(&packed), packed);
                assert_eq!(Clone::clone(&packed).unpack(), value);
                assert_eq!(packed.unpack(), value);
            });
            assert_eq!(heap.count_current, 0, "the blocks that {value:?} left");
        }
    };
}
use assert_round_trips;
