//! Support code that the tests share.
