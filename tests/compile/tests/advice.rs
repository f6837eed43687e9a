//! Tests each error by doing what it says.
//!
//! The cases are in `advice/*.txt`, with a blank line between them. A case is a mistaken program, then the
//! words of its error, and then one edit for each fix that the error offers, in the error's order:
//!
//! ```text
//! #[derive(NanBox)] enum Value { Count(u64) }
//! ! `Count` needs 64 bits and 48 are free
//! > only for larger values | Count => #[nanbox(bits = 48, spill)] Count
//! > panics | Count => #[nanbox(bits = 48)] Count
//! ```
//!
//! A fix quotes the error, and then has edits that each replace the first match. The edit `+alloc` turns that
//! feature on. The edited program must compile, unless the next line is `!!` with the words of another error,
//! whose fixes follow with `>>`. An error that offers a fix which no line quotes fails the test, and so does one
//! that comes back.

#[path = "../advice/harness/case.rs"]
mod case;
#[path = "../advice/harness/compiler.rs"]
mod compiler;
#[path = "../marked/package.rs"]
mod package;

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use case::Step;
use compiler::{Errors, Program};

/// About four lines of a terminal.
const LONGEST_MESSAGE: usize = 400;

#[test]
fn every_fix_leads_to_a_program_that_compiles() {
    let mut cases = Vec::new();
    for entry in fs::read_dir(Path::new(package::ROOT).join("advice")).unwrap() {
        let path = entry.unwrap().path();
        if path.is_file() {
            cases.extend(case::read(&path));
        }
    }
    assert!(!cases.is_empty());
    let mut programs = BTreeSet::new();
    cases.iter().for_each(|case| collect(case, &mut programs));
    let (errors, mut failures) = (compiler::compile(&programs), Vec::new());
    cases.iter().for_each(|case| judge(case, &[], &errors, &mut failures));
    assert!(failures.is_empty(), "\n{}", failures.join("\n\n"));
}

fn collect<'a>(step: &'a Step, programs: &mut BTreeSet<&'a Program>) {
    programs.insert(&step.program);
    step.fixes.iter().for_each(|fix| collect(fix, programs));
}

/// `earlier` has the errors whose fixes led to this step.
fn judge(step: &Step, earlier: &[&str], errors: &Errors<'_>, failures: &mut Vec<String>) {
    let found = errors.get(&step.program).map_or(&[][..], Vec::as_slice);
    let mut fail =
        |why: &str| failures.push(format!("{}: {why}\n{}\n{found:#?}", step.place, step.program.source));
    let (error, words) = match (found, &step.says) {
        ([], None) => return,
        (_, None) => return fail("the fix does not compile"),
        ([error], Some(words)) => (error, words),
        (_, Some(_)) => return fail("expected one error"),
    };
    if !error.contains(words) {
        fail("the error has other words");
    } else if earlier.contains(&error.as_str()) {
        fail("the advice goes in a circle");
    } else if error.chars().count() > LONGEST_MESSAGE {
        fail("the error is too long");
    } else if let Err(why) = quotes_every_fix(step, error) {
        fail(&why);
    }
    let earlier = [earlier, &[error]].concat();
    step.fixes.iter().for_each(|fix| judge(fix, &earlier, errors, failures));
}

/// The fixes of an error come after its first colon, with "or" between them.
fn quotes_every_fix(step: &Step, error: &str) -> Result<(), String> {
    let (_, offered) = error.split_once(": ").ok_or("the error offers no fix")?;
    let mut quotes = step.fixes.iter().map(|fix| &fix.quote).peekable();
    for offer in offered.split(". Or ").flat_map(|offer| offer.split(", or ")) {
        let first = quotes
            .next()
            .filter(|quote| offer.contains(*quote))
            .ok_or(format!("no edit tries \"{offer}\""))?;
        while quotes.next_if_eq(&first).is_some() {}
    }
    quotes.next().map_or(Ok(()), |quote| Err(format!("the error does not offer \"{quote}\"")))
}
