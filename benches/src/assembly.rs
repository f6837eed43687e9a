//! Shows the machine code behind a count.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use probe::call::CHECKPOINT;

use crate::tools;

/// A function whose call was counted.
pub struct Function {
    pub title: String,
    pub program: PathBuf,
    /// See [`probe::call::offset`].
    pub offset: isize,
    pub instructions: u64,
}

/// Prints each function whose title contains one of `patterns`.
pub fn print(functions: &[Function], patterns: &[&str]) -> Result<()> {
    let mut listings = HashMap::new();
    for Function { title, program, offset, instructions } in functions {
        if patterns.iter().any(|pattern| title.contains(pattern)) {
            if !listings.contains_key(program) {
                listings.insert(program, disassemble(program)?);
            }
            let code = function(&listings[program], *offset).context("objdump did not list the function")?;
            println!("{title}: {instructions} executed\n{code}\n");
        }
    }
    ensure!(!listings.is_empty(), "no title matches; they look like `{}`", functions[0].title);
    Ok(())
}

fn disassemble(program: &Path) -> Result<String> {
    tools::output(Command::new("objdump").args(["-d", "-C", "-Mintel", "--no-show-raw-insn"]).arg(program))
}

fn function(listing: &str, offset: isize) -> Option<String> {
    let heading = listing.lines().find(|line| line.ends_with(&format!("<{CHECKPOINT}>:")))?;
    let address = isize::from_str_radix(heading.split(' ').next()?, 16).ok()? + offset;
    let (_, rest) = listing.split_once(&format!("\n{address:016x} <"))?;
    let lines =
        rest.lines().skip(1).take_while(|line| !line.is_empty()).filter(|line| !line.ends_with("int3"));
    // A jump within the function needs no name beside its address.
    let own_name = format!(" <{}+", rest.split_once(">:\n")?.0);
    Some(lines.filter_map(|line| line.split(&own_name).next()).collect::<Vec<_>>().join("\n"))
}
