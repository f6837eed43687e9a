//! The ways in which packed values are known to go wrong, each in every encoding.

mod addresses;
mod byte_order;
mod decoys;
mod equality;
mod integers;
mod misfits;
mod nans;
mod ownership;
mod panics;
mod parameters;
mod parts;
