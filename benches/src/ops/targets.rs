//! Judges the counts.

use probe::Op;

use super::counts::Counts;
use super::{CRATES, ENCODINGS, HAND, SIZES, with_niche};
use crate::report::Target;

/// For the six-variant enum in the default encoding, on x86-64.
pub const LIMITS: [(Op, u64); 8] = [
    (Op::IsFloat, 4),
    (Op::BoxFloat, 5),
    (Op::BoxInt, 4),
    (Op::AsInt, 7),
    (Op::FloatAdd, 10),
    (Op::CloneInt, 6),
    (Op::CloneRc, 14),
    (Op::DropInt, 5),
];

/// Each test through `view()`, with its direct form.
const BY_MATCH: [(Op, Op); 3] =
    [(Op::IsFloatByMatch, Op::IsFloat), (Op::AsIntByMatch, Op::AsInt), (Op::AsStrByMatch, Op::AsStr)];

/// A name, a count, and the most that it may be.
type Bound = (String, u64, u64);

fn judge(goal: impl Into<String>, bounds: impl IntoIterator<Item = Bound>) -> Target {
    let bounds: Vec<Bound> = bounds.into_iter().collect();
    let misses = bounds.iter().filter(|(_, count, most)| count > most);
    let misses: Vec<String> =
        misses.map(|(name, count, most)| format!("{name} ({count} > {most})")).collect();
    Target::in_every_case(goal, bounds.len(), &misses)
}

/// Too many cases to list, and the tables show them: names only the worst.
fn summarise(goal: String, bounds: impl IntoIterator<Item = Bound>) -> Target {
    let bounds: Vec<Bound> = bounds.into_iter().collect();
    let misses: Vec<&Bound> = bounds.iter().filter(|(_, count, most)| count > most).collect();
    let mut target = judge(goal, bounds.clone());
    if let Some((name, count, most)) = misses.iter().max_by_key(|(_, count, most)| count - most)
        && misses.len() > 4
    {
        let held = bounds.len() - misses.len();
        target.measured = format!("holds in {held} of {}; worst is {name} ({count} > {most})", bounds.len());
    }
    target
}

fn layouts() -> impl Iterator<Item = (&'static str, usize)> {
    ENCODINGS.into_iter().flat_map(|encoding| SIZES.map(|variants| (encoding, variants)))
}

pub fn limits(counts: &Counts) -> Target {
    let limits = LIMITS.map(|(op, most)| format!("{} {most}", op.name())).join(", ");
    let bounds = LIMITS.map(|(op, most)| (op.name().to_owned(), counts.of("nan", 6, op), most));
    judge(format!("`nan`, 6 variants, at most: {limits}"), bounds)
}

fn niche_bounds(counts: &Counts, ops: &[Op]) -> Vec<Bound> {
    let bounds = layouts().flat_map(|(encoding, variants)| {
        ops.iter().map(move |&op| {
            let name = format!("{} in `{encoding}` on {variants}", op.name());
            let most = counts.of(encoding, variants, op) + op.accesses();
            (name, counts.of(&with_niche(encoding), variants, op), most)
        })
    });
    bounds.collect()
}

pub fn niche_limits(counts: &Counts) -> Target {
    let goal = "In those operations, in every layout, `niche` adds at most one instruction for each value read or made";
    judge(goal, niche_bounds(counts, &LIMITS.map(|(op, _)| op)))
}

pub fn niche(counts: &Counts) -> Target {
    summarise("It adds no more in any operation".to_owned(), niche_bounds(counts, Op::ALL))
}

pub fn view(counts: &Counts) -> Target {
    let bounds = layouts().flat_map(|(encoding, variants)| {
        BY_MATCH.map(|(by_match, direct)| {
            let name = format!("{} in `{encoding}` on {variants}", direct.name());
            (name, counts.of(encoding, variants, by_match), counts.of(encoding, variants, direct))
        })
    });
    summarise("A test through `view()` takes no more than the direct test".to_owned(), bounds)
}

pub fn hand(counts: &Counts, encoding: &str) -> Target {
    let bounds = SIZES.into_iter().flat_map(|variants| {
        Op::ALL.iter().map(move |&op| {
            let name = format!("{} on {variants}", op.name());
            (name, counts.of(encoding, variants, op), counts.of(HAND, variants, op))
        })
    });
    summarise(format!("`{encoding}` takes no more than the hand-written box"), bounds)
}

pub fn peers(counts: &Counts, encoding: &str) -> Target {
    let bounds = Op::ALL.iter().filter_map(|&op| {
        let peers = CRATES.iter().filter_map(|name| counts.get(name, 6, op));
        let best = peers.filter(|count| count.label.comparable).min_by_key(|count| count.instructions)?;
        let name = format!("{} against `{}`", op.name(), best.label.contender);
        Some((name, counts.of(encoding, 6, op), best.instructions))
    });
    summarise(format!("`{encoding}` takes no more than any crate that does the same work safely"), bounds)
}
