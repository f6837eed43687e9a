//! Builds without optimisation, and with debug assertions.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::report::{Report, Table, Target};
use crate::tools::{self, Build};
use crate::valgrind;

/// The baseline is first.
const CONTENDERS: [&str; 3] = ["enum", "packed", "derived"];
const OPERANDS: [&str; 3] = ["int", "float", "Rc"];
const TURNS: u64 = 2000;

const RELEASE: Build = Build::release("debug-cost");
const DEBUG: Build = Build { profile: "dev", ..RELEASE };
/// The override leaves the derive and its dependencies as they are built already.
const ASSERTING: Build = Build {
    arguments: &[
        "--config=profile.release.debug-assertions=true",
        "--config=profile.release.build-override.debug-assertions=false",
    ],
    ..RELEASE
};

/// Named rows, each with a figure for each contender.
type Rows = Vec<(String, Vec<f64>)>;

pub fn run() -> Result<Report> {
    let release = instructions(&RELEASE.program()?)?;
    let asserting = instructions(&ASSERTING.program()?)?;
    let program = DEBUG.program()?;
    let (debug, stacks) = (instructions(&program)?, stacks(&program)?);

    let mut turn = Table::new("instructions a turn", CONTENDERS);
    for (profile, rows) in [("debug", &debug), ("release", &release), ("release with assertions", &asserting)]
    {
        for (operand, counts) in rows {
            turn.row(&format!("{profile}, {operand}"), counts.iter().map(|count| format!("{count:.0}")));
        }
    }
    let mut stack = Table::new("bytes of stack a level, in debug", CONTENDERS);
    for (name, bytes) in &stacks {
        stack.row(name, bytes);
    }
    let mut targets = Vec::new();
    for (at, name) in CONTENDERS.iter().enumerate().skip(1) {
        let worst = |rows: &Rows, baseline: &Rows, column: usize| {
            rows.iter()
                .zip(baseline)
                .map(|(row, baseline)| row.1[at] / baseline.1[column])
                .fold(0.0, f64::max)
        };
        let (in_debug, with_assertions) =
            (format!("{name}, debug"), format!("{name}, release with assertions"));
        targets.extend([
            Target::at_most(&in_debug, 8.0, "times the enum's instructions", worst(&debug, &debug, 0)),
            Target::at_most(&in_debug, 4.0, "times the enum's stack", worst(&stacks, &stacks, 0)),
            Target::at_most(&with_assertions, 1.2, "times release", worst(&asserting, &release, at)),
        ]);
    }
    Ok(Report { tables: vec![turn, stack], targets, panel: None })
}

/// What one more turn of the loop takes on each operand. The difference of two runs leaves out the rest.
fn instructions(program: &Path) -> Result<Rows> {
    let row = |operand: &str| {
        let (mut counts, mut answers) = (Vec::new(), Vec::new());
        for contender in CONTENDERS {
            let count = |turns: u64| {
                valgrind::total(Command::new(program).args([contender, "loop", operand, &turns.to_string()]))
            };
            let ((_, short), (answer, long)) = (count(TURNS)?, count(2 * TURNS)?);
            counts.push((long - short) as f64 / TURNS as f64);
            answers.push(answer);
        }
        ensure!(answers.iter().all(|answer| *answer == answers[0]), "the loops disagree: {answers:?}");
        Ok((operand.to_owned(), counts))
    };
    OPERANDS.into_iter().map(row).collect()
}

/// Each nested operation, with the bytes a level for each contender.
fn stacks(program: &Path) -> Result<Rows> {
    let mut rows = Rows::new();
    for contender in CONTENDERS {
        for (at, line) in tools::output(Command::new(program).args([contender, "stack"]))?.lines().enumerate()
        {
            let (name, bytes) =
                line.split_once('\t').with_context(|| format!("`debug-cost` printed {line:?}"))?;
            if at == rows.len() {
                rows.push((name.to_owned(), Vec::new()));
            }
            rows[at].1.push(bytes.parse()?);
        }
    }
    ensure!(!rows.is_empty(), "`debug-cost` measured no stack");
    Ok(rows)
}
