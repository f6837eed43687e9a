//! Measures the single operations.

use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use probe::Op;
use probe::suite::Label;

use crate::tools::{self, Build};
use crate::valgrind::{self, Cost};

/// Only the derived types, and only the operations that have a limit.
pub const LIMITED: Build = Build::release("ops");
pub const OURS: Build = Build { features: "all", ..LIMITED };
pub const PEERS: Build = Build { profile: "lto", ..Build::release("peers") };

pub struct Count {
    pub label: Label,
    pub program: PathBuf,
    /// On the operands that take most.
    pub instructions: u64,
    /// As a ratio to the plain enum's.
    pub time: Option<f64>,
}

pub struct Counts(pub Vec<Count>);

impl Counts {
    pub fn measure(builds: &[Build], timed: bool) -> Result<Self> {
        let mut counts = Self(Vec::new());
        for build in builds {
            let (package, program) = (build.package, build.program()?);
            let calls = valgrind::calls(&program, &[])?;
            let mut times = vec![None; calls.len()];
            if timed {
                let printed = tools::output(Command::new(&program).arg("time"))?;
                times = printed.lines().map(|time| time.parse().map(Some)).collect::<Result<_, _>>()?;
                ensure!(times.len() == calls.len(), "`{package}` timed other cases than it counted");
            }
            for ((line, Cost { instructions, .. }), time) in calls.into_iter().zip(times) {
                let label = Label::parse(&line).with_context(|| format!("`{package}` printed {line:?}"))?;
                counts.add(Count { label, program: program.clone(), instructions, time });
            }
        }
        Ok(counts)
    }

    /// Of a contender that is in two programs, keeps the first.
    fn add(&mut self, count: Count) {
        let Label { contender, variants, op, .. } = &count.label;
        match self.position(contender, *variants, *op).map(|at| &mut self.0[at]) {
            None => self.0.push(count),
            Some(old) if old.program == count.program && old.instructions < count.instructions => {
                *old = count
            }
            Some(_) => {}
        }
    }

    fn position(&self, contender: &str, variants: usize, op: Op) -> Option<usize> {
        let wanted = (contender, variants, op);
        self.0.iter().position(|Count { label, .. }| (&*label.contender, label.variants, label.op) == wanted)
    }

    pub fn get(&self, contender: &str, variants: usize, op: Op) -> Option<&Count> {
        self.position(contender, variants, op).map(|at| &self.0[at])
    }

    /// For a contender that has every operation.
    pub fn of(&self, contender: &str, variants: usize, op: Op) -> u64 {
        let count = self.get(contender, variants, op);
        count.unwrap_or_else(|| panic!("{contender} has no {op:?} on {variants} variants")).instructions
    }
}
