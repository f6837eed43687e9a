//! Makes counted calls of common call sites. For each it prints the site, the contender and the function's
//! offset. A site with several operands has a line for each.

#![forbid(unsafe_code)]

mod clones;
mod matches;

use probe::call;

fn main() {
    call::calibrate();
    clones::count_all();
    matches::count_all();
}

fn count<A, B, R>(site: &str, contender: &str, function: fn(A, B) -> R, a: A, b: B) -> R {
    println!("{site}\t{contender}\t{}", call::offset(function));
    call::count(function, a, b)
}
