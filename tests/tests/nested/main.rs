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

use std::fmt::Debug;
use std::hint::black_box;

use nanbox_core::Packed;

/// A pointee that leaves three low bits free on every target.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(align(8))]
struct Object(u32);

/// How often `f` allocates.
fn allocations<R>(f: impl FnOnce() -> R) -> u64 {
    allocation_counter::measure(|| drop(black_box(f()))).count_total
}

/// Checks that a value survives packing, lending, cloning and unpacking, that packing it allocates
/// this many `cells`, and that nothing is left over.
fn assert_round_trip<P>(value: &P::Enum, cells: u64, show_view: fn(&P) -> String)
where
    P: Packed<Enum: Clone + Debug + PartialEq> + Clone + PartialEq,
{
    let heap = allocation_counter::measure(|| {
        let copy = value.clone();
        assert_eq!(allocations(|| P::pack(copy)), cells, "the cells of {value:?}");
        let mut packed = black_box(P::pack(value.clone()));
        packed.with(|lent| assert_eq!(lent, value));
        packed.with_mut(|lent| assert_eq!(lent, value));
        assert_eq!(show_view(&packed), format!("{value:?}"));
        assert!(packed.clone() == packed, "{value:?} differs from its clone");
        assert_eq!(packed.clone().unpack(), *value);
        assert_eq!(packed.unpack(), *value);
    });
    assert_eq!(heap.count_current, 0, "the blocks that {value:?} left");
}

/// [`assert_round_trip`] for each value.
macro_rules! assert_round_trips {
    ($Packed:ty, cells = $cells:expr => $($value:expr),+ $(,)?) => {
        for value in &[$($value),+] {
            $crate::assert_round_trip::<$Packed>(value, $cells, |packed| format!("{:?}", packed.view()));
        }
    };
}
use assert_round_trips;
