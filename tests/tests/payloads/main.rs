//! Every kind of payload, in the word and on the heap.

mod allocations;
mod derived;
mod fields;
mod functions;
mod handles;
mod lanes;
mod pointers;
mod scalars;
mod shapes;
mod spilled;
mod text;
mod threads;

/// Checks that each value survives packing, lending, cloning and unpacking.
macro_rules! assert_round_trips {
    ($Packed:ty: $($value:expr),+ $(,)?) => {
        for value in [$($value),+] {
            let packed = std::hint::black_box(<$Packed>::pack(value.clone()));
            packed.with(|lent| assert_eq!(*lent, value));
            assert_eq!(format!("{:?}", packed.view()), format!("{value:?}"));
            assert_eq!(packed.clone().unpack(), value);
            assert_eq!(packed.unpack(), value);
        }
    };
}
use assert_round_trips;
