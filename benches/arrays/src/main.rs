//! `arrays SET MODE LEN RUN` works on arrays of `LEN` values, of which `RUN` in a row share a variant.
//!
//! `SET` is `random`, `copy` or `owning`. Each line of output starts with a kernel and a representation.
//! In the mode `count` the number of values follows, and the line stands for a counted call. In the mode
//! `time`, the processor seconds for each value in each round follow; the kernel `bytes` gives the memory instead.

#![forbid(unsafe_code)]

mod data;
mod kernels;
mod values;

use std::alloc::System;

use cpu_time::ThreadTime;
use probe::{call, stats};
use stats_alloc::{INSTRUMENTED_SYSTEM, Region, StatsAlloc};

use crate::data::Data;
use crate::kernels::{Array, Kernel, array};
use crate::values::{Borrowing, Owning, PackedBorrowing, PackedOwning, PackedTagged, Padded, Reordered};

#[global_allocator]
static ALLOCATOR: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

const ROUNDS: usize = 11;

type Representation = (&'static str, fn(Data) -> Box<dyn Array>);

const CLASSIC: &[Representation] = &[
    ("struct 48", array::<Padded>),
    ("struct 32", array::<Reordered>),
    ("enum", array::<Borrowing>),
    ("tagged", array::<PackedTagged>),
    ("nan", array::<PackedBorrowing>),
];
const COPY: &[Representation] = &[("enum", array::<Borrowing>), ("nan", array::<PackedBorrowing>)];
const OWNING: &[Representation] = &[("enum", array::<Owning>), ("nan", array::<PackedOwning>)];

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [set, mode, len, run] = &arguments[..] else { panic!("usage: arrays SET MODE LEN RUN") };
    let [len, run] = [len, run].map(|number| number.parse().expect("LEN and RUN are numbers"));
    let linear = [Kernel::Count, Kernel::Sum, Kernel::Clone];
    let (representations, kernels) = match &**set {
        "random" => (CLASSIC, [Kernel::Store, Kernel::Check, Kernel::Read]),
        "copy" => (COPY, linear),
        "owning" => (OWNING, linear),
        _ => panic!("unknown set `{set}`"),
    };
    match &**mode {
        "count" => count(representations, &kernels, Data { len, run }),
        "time" => time(representations, &kernels, Data { len, run }),
        _ => panic!("unknown mode `{mode}`"),
    }
}

fn count(representations: &[Representation], kernels: &[Kernel], data: Data) {
    call::calibrate();
    for (name, make) in representations {
        let mut array = make(data);
        for &kernel in kernels {
            call::count(|array, kernel| array.run(kernel, 1), &mut *array, kernel);
            array.settle();
            println!("{}\t{name}\t{}", kernel.name(), kernel.values(data.len));
        }
    }
}

fn time(representations: &[Representation], kernels: &[Kernel], data: Data) {
    let mut arrays = Vec::new();
    for (name, make) in representations {
        let region = Region::new(ALLOCATOR);
        let array = make(data);
        let change = region.change();
        println!(
            "bytes\t{name}\t{}",
            (change.bytes_allocated - change.bytes_deallocated) as f64 / data.len as f64
        );
        arrays.push((array, 0));
    }
    for &kernel in kernels {
        let results = stats::interleave(arrays.len(), ROUNDS, |at| {
            // New places each round, so that none is in the cache for having been visited.
            let (array, seed) = &mut arrays[at];
            *seed += 1;
            let start = ThreadTime::now();
            array.run(kernel, *seed);
            (start.elapsed().as_secs_f64() / kernel.values(data.len) as f64, array.settle())
        });
        for ((name, _), rounds) in representations.iter().zip(&results) {
            let agrees = rounds.iter().zip(&results[0]).all(|(ours, first)| ours.1 == first.1);
            assert!(agrees, "{name} gives another answer to {}", kernel.name());
            let times: Vec<String> = rounds.iter().map(|(seconds, _)| seconds.to_string()).collect();
            println!("{}\t{name}\t{}", kernel.name(), times.join(" "));
        }
    }
}
