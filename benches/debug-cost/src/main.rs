//! `debug-cost CONTENDER loop OPERAND TURNS` runs a loop for the driver to count, and prints its result.
//! `debug-cost CONTENDER stack` prints the bytes of stack that each level of a nested operation takes.

#![forbid(unsafe_code)]

mod contenders;
mod stack;

use crate::contenders::{derived, packed, plain};

type Contender = (fn(&str, i32) -> i32, fn());

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    let (run_loop, print_stack): Contender = match arguments.first() {
        Some(&"enum") => (plain::run_loop, plain::print_stack),
        Some(&"packed") => (packed::run_loop, packed::print_stack),
        Some(&"derived") => (derived::run_loop, derived::print_stack),
        _ => panic!("CONTENDER is `enum`, `packed` or `derived`"),
    };
    match arguments[1..] {
        ["loop", operand, turns] => {
            println!("{}", run_loop(operand, turns.parse().expect("TURNS is a number")))
        }
        ["stack"] => print_stack(),
        _ => panic!("usage: debug-cost CONTENDER (loop OPERAND TURNS | stack)"),
    }
}
