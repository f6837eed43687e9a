//! Runs the cases of the single operations, and prints a line for each.

use std::fmt::{self, Display};
use std::hint::black_box;
use std::time::Instant;

use crate::enums::{PLAIN, Plain};
use crate::{Contender, Op, call, stats};

const BATCH: usize = 1024;
const ROUNDS: usize = 101;

/// One operation of one contender, on one set of operands.
#[derive(Clone)]
pub struct Label {
    pub contender: String,
    pub variants: usize,
    pub op: Op,
    /// See [`Contender::is_comparable`](crate::Contender::is_comparable).
    pub comparable: bool,
    /// See [`call::offset`].
    pub offset: isize,
}

impl Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { contender, variants, op, comparable, offset } = self;
        write!(f, "{contender}\t{variants}\t{}\t{comparable}\t{offset}", op.name())
    }
}

impl Label {
    /// The inverse of `Display`.
    pub fn parse(line: &str) -> Option<Self> {
        let [contender, variants, op, comparable, offset] = line.split('\t').collect::<Vec<_>>()[..] else {
            return None;
        };
        Some(Self {
            contender: contender.to_owned(),
            variants: variants.parse().ok()?,
            op: *Op::ALL.iter().find(|known| known.name() == op)?,
            comparable: comparable.parse().ok()?,
            offset: offset.parse().ok()?,
        })
    }
}

struct Case {
    label: Label,
    count: Box<dyn Fn()>,
    /// The seconds that a batch of calls takes.
    time: Box<dyn Fn() -> f64>,
}

#[derive(Default)]
pub struct Suite(Vec<Case>);

impl Suite {
    pub(crate) fn contender<C: Contender>(&mut self) -> Cases<'_> {
        Cases { suite: self, name: C::NAME, variants: C::Plain::VARIANTS, is_comparable: C::is_comparable }
    }

    /// With the argument `time`, prints each case's time as a ratio to the plain enum's. Otherwise
    /// makes one counted call of each and prints its label. Both go through the cases in one order.
    pub fn run(&self) {
        if std::env::args().nth(1).is_some_and(|mode| mode == "time") {
            return self.time();
        }
        call::calibrate();
        for case in &self.0 {
            (case.count)();
            println!("{}", case.label);
        }
    }

    fn time(&self) {
        let times = stats::interleave(self.0.len(), ROUNDS, |case| (self.0[case].time)());
        // The time of an operation in each round, over all its operands.
        let total = |contender: &str, like: &Label| {
            let mut total = vec![0.0; ROUNDS];
            for (Case { label, .. }, times) in self.0.iter().zip(&times) {
                if (&*label.contender, label.variants, label.op) == (contender, like.variants, like.op) {
                    total.iter_mut().zip(times).for_each(|(total, time)| *total += time);
                }
            }
            total
        };
        for Case { label, .. } in &self.0 {
            println!("{}", stats::ratio(&total(&label.contender, label), &total(PLAIN, label)));
        }
    }
}

/// Adds the cases of one contender.
pub(crate) struct Cases<'a> {
    suite: &'a mut Suite,
    name: &'static str,
    variants: usize,
    is_comparable: fn(Op) -> bool,
}

impl Cases<'_> {
    /// Only `function` is measured. `check` must accept every result.
    pub(crate) fn add<A: 'static, B: 'static, R: 'static>(
        &mut self,
        op: Op,
        operands: impl Fn() -> (A, B) + 'static,
        function: fn(A, B) -> R,
        check: impl Fn(R) -> bool + 'static,
    ) {
        let name = self.name;
        let operands: &dyn Fn() -> (A, B) = Box::leak(Box::new(operands));
        let check = move |result| assert!(check(result), "{name} gives a wrong answer to {}", op.name());
        let check: &dyn Fn(R) = Box::leak(Box::new(check));
        let count = move || {
            // The first call leaves the allocator warm.
            let (a, b) = operands();
            check(function(a, b));
            let (a, b) = operands();
            check(call::count(function, a, b));
        };
        let label = Label {
            contender: name.to_owned(),
            variants: self.variants,
            op,
            comparable: (self.is_comparable)(op),
            offset: call::offset(function),
        };
        let time = move || time_batch(operands, function, check);
        self.suite.0.push(Case { label, count: Box::new(count), time: Box::new(time) });
    }

    /// Adds a case that only reads its operand.
    pub(crate) fn read<A: Copy + 'static, R: PartialEq + 'static>(
        &mut self,
        op: Op,
        operand: A,
        function: fn(A, ()) -> R,
        wanted: R,
    ) {
        self.add(op, move || (operand, ()), function, move |answer| answer == wanted);
    }
}

#[inline(never)]
fn time_batch<A, B, R>(operands: &dyn Fn() -> (A, B), function: fn(A, B) -> R, check: &dyn Fn(R)) -> f64 {
    let mut operands: Vec<(A, B)> = (0..BATCH).map(|_| operands()).collect();
    let (function, mut results) = (black_box(function), Vec::with_capacity(BATCH));
    let start = Instant::now();
    results.extend(operands.drain(..).map(|(a, b)| function(a, b)));
    let seconds = start.elapsed().as_secs_f64();
    results.into_iter().for_each(check);
    seconds
}
