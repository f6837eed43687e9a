//! Compiles generated headers with the C compiler, loads the result, and calls it.
#![cfg(all(unix, target_pointer_width = "64", not(nanbox_wide_pointers)))]

mod exchange;
mod gallery_headers;
mod library;
mod names;
mod nested;
#[path = "../../../tests/reports/zoo.rs"]
mod zoo;
