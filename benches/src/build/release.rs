//! How long a release build takes, against the same program on the plain enum.

use std::fmt::{self, Display};

use anyhow::Result;
use probe::stats;

use super::compiler::Compiler;
use super::sources;
use crate::report::{Report, Table, Target};
use crate::{Scale, tools};

/// What cargo passes for the stock release profile.
const OPTIONS: [&str; 3] = ["-Copt-level=3", "-Cembed-bitcode=no", "-Cstrip=debuginfo"];

#[derive(Clone, Copy, PartialEq)]
enum Program {
    Builtins { variants: usize, functions: usize },
    RoundTrips { variants: usize },
}

const TYPICAL: Program = Program::Builtins { variants: 40, functions: 100 };
const WIDE: Program = Program::RoundTrips { variants: 63 };
const HALF_TYPICAL: Program = Program::Builtins { variants: 20, functions: 50 };
const TWICE_TYPICAL: Program = Program::Builtins { variants: 80, functions: 200 };
const HALF_WIDE: Program = Program::RoundTrips { variants: 32 };

/// Pairs in which the second has twice the variants and twice the call sites of the first. That doubles a
/// time that grows with their sum, and quadruples one that grows with their product.
const DOUBLINGS: [(Program, Program); 3] =
    [(HALF_TYPICAL, TYPICAL), (TYPICAL, TWICE_TYPICAL), (HALF_WIDE, WIDE)];

const ALL: [Program; 7] = [
    HALF_TYPICAL,
    Program::Builtins { variants: 20, functions: 100 },
    Program::Builtins { variants: 40, functions: 50 },
    TYPICAL,
    TWICE_TYPICAL,
    HALF_WIDE,
    WIDE,
];

impl Program {
    fn source(self, packed: bool) -> String {
        match self {
            Self::Builtins { variants, functions } => sources::builtins(variants, functions, packed),
            Self::RoundTrips { variants } => sources::round_trips(variants, packed),
        }
    }
}

impl Display for Program {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Builtins { variants, functions } => write!(f, "{variants} variants, {functions} functions"),
            Self::RoundTrips { variants } => write!(f, "{variants} round trips in one function"),
        }
    }
}

pub fn run(scale: Scale) -> Result<Report> {
    let (compiler, programs) = (Compiler::new("release")?, scale.pick(&ALL[..], &[TYPICAL, WIDE]));
    let sources: Vec<String> =
        programs.iter().flat_map(|program| [false, true].map(|packed| program.source(packed))).collect();
    let times = tools::interleave(sources.len(), scale.pick(5, 1), |at, _| {
        tools::output(&mut compiler.command(&sources[at], &OPTIONS)?).map(drop)
    })?;

    let (mut table, mut targets) =
        (Table::new("program", ["enum, s", "packed, s", "packed ÷ enum"]), Vec::new());
    for (program, [plain, packed]) in programs.iter().zip(times.as_chunks().0) {
        let ratio = stats::ratio(packed, plain);
        let figures = [stats::median(plain.clone()), stats::median(packed.clone()), ratio];
        table.row(&program.to_string(), figures.map(|figure| format!("{figure:.2}")));
        if [TYPICAL, WIDE].contains(program) {
            targets.push(Target::at_most(&program.to_string(), 2.0, "times the enum's time", ratio));
        }
    }
    let packed = |wanted| programs.iter().position(|&program| program == wanted).map(|at| &times[2 * at + 1]);
    for (small, large) in DOUBLINGS {
        if let Some((before, after)) = packed(small).zip(packed(large)) {
            let unit = format!("times the time of {small}");
            targets.push(Target::at_most(&large.to_string(), 2.2, &unit, stats::ratio(after, before)));
        }
    }
    Ok(Report { tables: vec![table], targets, panel: None })
}
