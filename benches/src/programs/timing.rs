//! Times several builds of an interpreter on one script.
//!
//! Where a hot loop falls within a cache line can change its time by more than packing does. So each build
//! is linked at every offset that a function can have in a line, and the rounds pair every offset of one
//! build with every offset of another.

use std::fmt::{self, Display};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use probe::stats;

use crate::Scale;
use crate::report::Target;
use crate::tools::{self, Build};

/// Functions are aligned to 16 bytes, and a cache line has 64.
const OFFSETS: [usize; 4] = [0, 16, 32, 48];
/// An address for the code that is clear of the sections before it.
const CODE_START: usize = 0x10_0000;
/// In a shorter run, starting the process and the scheduler's noise would show.
const SHORTEST_RUN: f64 = 0.3;

/// One build of an interpreter, linked at each of the [`OFFSETS`].
pub struct Interpreter(Vec<PathBuf>);

impl Interpreter {
    pub fn build(build: Build) -> Result<Self> {
        let link = |offset| {
            let start = format!("-Clink-arg=-Wl,--section-start=.text={:#x}", CODE_START + offset);
            let built = Build { arguments: &["--bin", build.package, "--", &start], ..build }.program()?;
            let copy = tools::scratch("interpreters")?
                .join(format!("{}-{}-{offset}", build.package, build.features));
            std::fs::copy(built, &copy)?;
            Ok(copy)
        };
        OFFSETS.into_iter().map(link).collect::<Result<_>>().map(Self)
    }

    /// One of the executables, for what does not depend on the offset.
    pub fn any(&self) -> &Path {
        &self.0[0]
    }
}

/// The processor seconds of each interpreter in each round. Every run must print what the script's
/// `expect:` comments say.
pub fn time(interpreters: &[Interpreter], script: &Path, scale: Scale) -> Result<Vec<Vec<f64>>> {
    let source =
        std::fs::read_to_string(script).with_context(|| format!("cannot read {}", script.display()))?;
    let lines = source.lines().filter_map(|line| line.split_once(" expect: "));
    let expected: String = lines.map(|(_, output)| format!("{output}\n")).collect();
    ensure!(!expected.is_empty(), "{} expects no output", script.display());

    let count = OFFSETS.len();
    tools::interleave(interpreters.len(), scale.pick(count * count, count), |at, round| {
        // The first interpreter is the baseline. The others move on by one offset after each of its cycles.
        let shift = if at == 0 { 0 } else { round / count };
        let program = &interpreters[at].0[(round + shift) % count];
        let printed = tools::output(Command::new(program).arg(script))?;
        ensure!(printed == expected, "{} on {} printed\n{printed}", program.display(), script.display());
        Ok(())
    })
}

pub fn long_enough(seconds: impl IntoIterator<Item = f64>) -> Target {
    let shortest = seconds.into_iter().fold(f64::INFINITY, f64::min);
    Target {
        goal: format!("Every run takes at least {SHORTEST_RUN} s"),
        met: shortest >= SHORTEST_RUN,
        measured: format!("{shortest:.2} s"),
    }
}

/// The ratios of the rounds. Displays as their median, with their quartiles.
pub struct Ratios(pub Vec<f64>);

impl Ratios {
    pub fn median(&self) -> f64 {
        stats::median(self.0.clone())
    }
}

impl Display for Ratios {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [low, high] = [0.25, 0.75].map(|fraction| stats::quantile(self.0.clone(), fraction));
        write!(f, "{:.2} ({low:.2}–{high:.2})", self.median())
    }
}
