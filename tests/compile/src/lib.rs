//! Support code for the tests that run a compiler.
