//! Turns on the `crate = ::runtime` attributes of the shared enums.

fn main() {
    println!("cargo::rustc-cfg=renamed");
    println!("cargo::rerun-if-changed=build.rs");
}
