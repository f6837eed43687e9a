//! Common call sites, in instructions and branches.

use anyhow::{Context, Result};

use crate::assembly::Function;
use crate::report::{Report, Table, Target};
use crate::tools::Build;
use crate::valgrind::{self, Cost};

const BUILD: Build = Build::release("sites");
const CONTENDERS: [&str; 5] = ["enum", "packed", "derived", "accessors", "by hand"];
const ALONE: &str = "clone an int";
const ELSEWHERE: &str = "clone an int, the enum being cloned elsewhere";

struct Call {
    site: String,
    contender: String,
    offset: isize,
    /// Each figure is the largest over the operands.
    cost: Cost,
}

fn measure() -> Result<Vec<Call>> {
    let mut calls: Vec<Call> = Vec::new();
    for (line, cost) in valgrind::calls(&BUILD.program()?, &[])? {
        let fields: Option<[&str; 3]> = line.split('\t').collect::<Vec<_>>().try_into().ok();
        let [site, contender, offset] = fields.with_context(|| format!("`sites` printed {line:?}"))?;
        match calls.iter_mut().find(|call| call.site == site && call.contender == contender) {
            Some(Call { cost: worst, .. }) => {
                worst.instructions = worst.instructions.max(cost.instructions);
                worst.branches = worst.branches.max(cost.branches);
                worst.indirect_jumps = worst.indirect_jumps.max(cost.indirect_jumps);
            }
            None => calls.push(Call {
                site: site.into(),
                contender: contender.into(),
                offset: offset.parse()?,
                cost,
            }),
        }
    }
    Ok(calls)
}

pub fn functions() -> Result<Vec<Function>> {
    let program = BUILD.program()?;
    let function = |Call { site, contender, offset, cost }| Function {
        title: format!("{contender}/{site}"),
        program: program.clone(),
        offset,
        instructions: cost.instructions,
    };
    Ok(measure()?.into_iter().map(function).collect())
}

pub fn run() -> Result<Report> {
    let calls = measure()?;
    let cost = |site: &str, contender: &str| {
        let call = calls.iter().find(|call| call.site == site && call.contender == contender);
        call.map(|call| call.cost).with_context(|| format!("`sites` has no `{site}` for {contender}"))
    };
    let mut table = Table::new("instructions / branches / indirect jumps", CONTENDERS);
    for Call { site, .. } in calls.iter().filter(|call| call.contender == CONTENDERS[0]) {
        let cell = |Cost { instructions, branches, indirect_jumps }| {
            format!("{instructions} / {branches} / {indirect_jumps}")
        };
        table.row(site, CONTENDERS.map(|contender| cost(site, contender).map_or("–".to_owned(), cell)));
    }

    let no_more = |goal: &str, cost: Cost, other: Cost| Target {
        goal: goal.to_owned(),
        met: cost.instructions <= other.instructions,
        measured: format!("{} instructions against {}", cost.instructions, other.instructions),
    };
    let mut targets = vec![no_more(
        "packed: cloning the enum elsewhere adds nothing to the clone of an int",
        cost(ELSEWHERE, "packed")?,
        cost(ALONE, "packed")?,
    )];
    for site in [ALONE, ELSEWHERE] {
        let goal = format!("derived, {site}: no more than by hand");
        targets.push(no_more(&goal, cost(site, "derived")?, cost(ALONE, "by hand")?));
    }
    for site in ["match two floats", "match two ints"] {
        let goal = format!("packed, {site}: no more than with accessors");
        targets.push(no_more(&goal, cost(site, "packed")?, cost(site, "accessors")?));
    }
    for (site, operands) in [("match two floats", 2), ("match two ints", 2), ("six identical arms", 1)] {
        let Cost { branches, indirect_jumps, .. } = cost(site, "packed")?;
        targets.push(Target {
            goal: format!("packed, {site}: at most one branch for each operand, and no jump table"),
            met: branches <= operands && indirect_jumps == 0,
            measured: format!("branches: {branches}, indirect jumps: {indirect_jumps}"),
        });
    }
    Ok(Report { tables: vec![table], targets, panel: None })
}
