//! Single operations.

mod counts;
mod targets;

use anyhow::{Result, ensure};
use probe::enums::PLAIN;
use probe::{Op, stats};

use self::counts::{Count, Counts, LIMITED, OURS, PEERS};
use crate::assembly::Function;
use crate::chart::Panel;
use crate::report::{Report, Table, verdicts};

const SIZES: [usize; 2] = [6, 40];
const ENCODINGS: [&str; 3] = ["nan", "offset", "tagged"];
const HAND: &str = "by hand";
const CRATES: [&str; 4] = ["boxing", "enum-ptr", "nanoval", "nanbox 0.2"];

fn with_niche(encoding: &str) -> String {
    format!("{encoding}+niche")
}

pub fn run() -> Result<Report> {
    let counts = Counts::measure(&[OURS, PEERS], true)?;
    let mut targets = vec![
        targets::limits(&counts),
        targets::niche_limits(&counts),
        targets::niche(&counts),
        targets::view(&counts),
    ];
    targets.extend(ENCODINGS.map(|encoding| targets::hand(&counts, encoding)));
    targets.extend(ENCODINGS.map(|encoding| targets::peers(&counts, encoding)));
    Ok(Report {
        tables: SIZES.map(|variants| table(&counts, variants)).into(),
        targets,
        panel: Some(panel(&counts)),
    })
}

/// Fails if an instruction limit is exceeded.
pub fn check() -> Result<()> {
    ensure!(cfg!(target_arch = "x86_64"), "the instruction limits are for x86-64");
    let counts = Counts::measure(&[LIMITED], false)?;
    let targets = [targets::limits(&counts), targets::niche_limits(&counts)];
    print!("{}", verdicts(&targets));
    ensure!(targets.iter().all(|target| target.met), "an instruction limit is exceeded");
    Ok(())
}

/// Every measured function, or only those that [`check`] counts.
pub fn functions(all: bool) -> Result<Vec<Function>> {
    let counts = Counts::measure(if all { &[OURS, PEERS] } else { &[LIMITED] }, false)?;
    let function = |Count { label, program, instructions, .. }| Function {
        title: format!("{}/{}/{}", label.contender, label.variants, label.op.name()),
        program,
        offset: label.offset,
        instructions,
    };
    Ok(counts.0.into_iter().map(function).collect())
}

fn panel(counts: &Counts) -> Panel {
    let mut panel = Panel::counts("Instructions a call, on 6 variants", &["nanbox", "by hand", "plain enum"]);
    let limited = targets::LIMITS.map(|(op, _)| op);
    for op in limited.into_iter().chain([Op::IntAdd, Op::MatchWorst, Op::EqInt]) {
        panel.row(op.name(), ["nan", HAND, PLAIN].map(|name| counts.of(name, 6, op) as f64).into());
    }
    panel
}

fn table(counts: &Counts, variants: usize) -> Table {
    let mut columns = [&ENCODINGS[..], &[HAND, PLAIN], &CRATES].concat();
    columns.retain(|name| counts.get(name, variants, Op::IsFloat).is_some());
    let mut table = Table::new(&format!("{variants} variants"), &columns);
    for &op in Op::ALL {
        let cell =
            |name: &&str| match (counts.get(name, variants, op), counts.get(&with_niche(name), variants, op))
            {
                (None, _) => "–".to_owned(),
                (Some(count), Some(niche)) => format!("{} / {}", count.instructions, niche.instructions),
                (Some(count), None) if count.label.comparable => count.instructions.to_string(),
                (Some(count), None) => format!("({})", count.instructions),
            };
        table.row(op.name(), columns.iter().map(cell));
    }
    let time = |name: &str| {
        let times: Option<Vec<f64>> =
            Op::ALL.iter().map(|&op| counts.get(name, variants, op)?.time).collect();
        times.map(|times| format!("{:.2}", stats::geometric_mean(times)))
    };
    let cell = |name: &&str| match (time(name), time(&with_niche(name))) {
        (Some(time), Some(niche)) => format!("{time} / {niche}"),
        (time, _) => time.unwrap_or_else(|| "–".to_owned()),
    };
    table.row("time ÷ enum's", columns.iter().map(cell));
    table
}
