//! A bytecode VM for Lox.
#![forbid(unsafe_code)]

fn main() {}
