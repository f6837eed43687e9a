//! The planner, its verifier and the tests it picks, run on random descriptors.
//!
//! The checks here use their own arithmetic on sample words, not the verifier's.

mod automatic;
mod descriptors;
mod oracle;
mod pinned;
mod rule;
mod storage;

use proptest::test_runner::{Config, RngSeed};

/// A fixed seed. `PROPTEST_CASES` sets how many cases follow from it.
fn config() -> Config {
    Config { rng_seed: RngSeed::Fixed(0x7FF8), failure_persistence: None, ..Config::default() }
}
